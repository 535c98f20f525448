// An object or an array as its difference from the one that it replaced, where that is shorter.
import type { Fields } from '../../keys/kinds.js';
import { type DataRecord, PATCH, recordOf, SPLICE } from '../records.js';

/** About how many characters a patch takes beyond its names and values. */
const PATCH_OVERHEAD = 20;
/** An array, or an unchanged copy of an object, is written whole unless that wastes this much. */
const SMALL = 120;

/** About how many characters a cell takes. */
function weightOf(value: unknown): number {
  return typeof value === 'string' ? value.length + 3 : 5;
}

/** `fields` are those of `base`, and `whole` is the record of the object that replaced it. */
export function patchOf(base: object, fields: Fields, whole: DataRecord): DataRecord | undefined {
  const before = Object.keys(fields);
  const removed: string[] = [];
  const names: string[] = [];
  const cells: unknown[] = [base];
  let saved = 0;
  let next = 0;
  for (let i = 0; i < whole.names.length; i++) {
    const name = whole.names[i]!;
    // A name that is out of its old order is removed, and added again at the end.
    if (before[next] !== name && (isField(fields, name) || !isArrayIndex(name))) {
      while (next < before.length && before[next] !== name) removed.push(before[next++]!);
    }
    const stays = before[next] === name;
    if (stays) next++;
    if (stays && Object.is(fields[name], whole.cells[i])) {
      saved += weightOf(name) + weightOf(whole.cells[i]);
    } else {
      names.push(name);
      cells.push(whole.cells[i]);
    }
  }
  while (next < before.length) removed.push(before[next++]!);
  for (const name of removed) saved -= weightOf(name);
  // A copy that equals its original suggests that the original was changed in place first.
  const least = names.length + removed.length === 0 ? SMALL : PATCH_OVERHEAD;
  return saved > least ? recordOf(PATCH, cells, removed.concat(names)) : undefined;
}

function isField(object: object, name: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, name);
}

/** Such names come first and in ascending order, whenever they were added. */
function isArrayIndex(name: string): boolean {
  return String(Number(name) >>> 0) === name && Number(name) < 2 ** 32 - 1;
}

/** The cells are the base, how many items it keeps at its start and at its end, and the new items. */
export function spliceOf(base: unknown[], items: unknown[]): DataRecord | undefined {
  const shorter = Math.min(base.length, items.length);
  // A hole in the base would stay one.
  const keeps = (from: number, to: number): boolean =>
    Object.is(base[from], items[to]) && from in base;
  let [head, tail, saved] = [0, 0, 0];
  while (head < shorter && keeps(head, head)) saved += weightOf(items[head++]);
  while (head + tail < shorter && keeps(base.length - 1 - tail, items.length - 1 - tail)) {
    saved += weightOf(items[items.length - ++tail]);
  }
  if (saved <= SMALL) return undefined;
  const start: unknown[] = [base, head, tail];
  return recordOf(SPLICE, start.concat(items.slice(head, items.length - tail)));
}
