// The records of a persistent map: whole, or as a delta. In both, the values are the last cells.
import { isPlainObject } from '../../keys/kinds.js';
import { ABSENT, type Columns, columnsOf, ofThisCopy } from '../../persistent/structure.js';
import type { SerializeOptions } from '../options.js';
import { type AnyPersistentMap, type DataRecord, DELTA, NO_NAMES, recordOf } from '../records.js';
import { rulesOf } from '../rules.js';
import type { Found } from './delta-finder.js';

export function wholeMapRecord(
  kind: string,
  map: AnyPersistentMap,
  options: SerializeOptions,
): DataRecord {
  const cells = withEntries([rulesOf(ofThisCopy(map), options)], columnsOf(map));
  // Rows that hold their own keys differ, because their keys do.
  return { kind, names: NO_NAMES, cells, hasDistinctObjects: cells[1] !== null };
}

export function deltaRecord({ base, delta }: Found, size: number): DataRecord {
  const moves = delta.moves.flatMap(({ count, next }) =>
    next === ABSENT ? [count] : [count, next],
  );
  const head: unknown[] = [base, size, delta.removed.length, moves.length];
  return recordOf(DELTA, withEntries(head.concat(delta.removed, moves), delta));
}

/** Where the record of a map, or a delta, has the first cell after its head. */
function headLengthOf({ kind, cells }: DataRecord): number {
  return kind === DELTA ? 4 + (cells[2] as number) + (cells[3] as number) : 1;
}

/** A linked map's positions go between the head and the entries, after their count. */
export function withPositions(record: DataRecord, positions: unknown[]): DataRecord {
  if (positions.length === 0) return record;
  const end = headLengthOf(record);
  const head = record.cells.slice(0, end);
  const cells = head.concat([positions.length], positions, record.cells.slice(end));
  // The search that rows are spared would have to find the relative.
  const hasDistinctObjects = record.hasDistinctObjects && positions[0] === null;
  return { ...record, cells, hasDistinctObjects };
}

export function hasPositions(record: DataRecord): boolean {
  return typeof record.cells[headLengthOf(record)] === 'number';
}

/** Rows mostly hold their own key. Then the name of that field stands in for all the keys. */
function withEntries(head: unknown[], entries: Columns): unknown[] {
  const field = keyFieldOf(entries);
  return head.concat([field ?? null], field === undefined ? entries.keys : [], entries.values);
}

function keyFieldOf({ keys, values }: Columns): string | undefined {
  const [first] = values;
  if (!isPlainObject(first)) return undefined;
  const field = Object.keys(first).find((name) => Object.is(first[name], keys[0]));
  if (field === undefined) return undefined;
  for (let i = 1; i < keys.length; i++) {
    if (!holds(values[i], field, keys[i])) return undefined;
  }
  return field;
}

/** Whether `row` will be saved with `key` in `field`. This is quicker than `propertyIsEnumerable`. */
function holds(row: unknown, field: string, key: unknown): boolean {
  if (!isPlainObject(row)) return false;
  for (const name in row) {
    if (name !== field) continue;
    return Object.prototype.hasOwnProperty.call(row, name) && Object.is(row[name], key);
  }
  return false;
}
