// Reads formats 1 and 2 of `serialize`, and format 1 of a journal. Nothing writes them any more.
import type { Reading } from './maps.js';
import { unflatten } from 'devalue';
import { UndoHistory } from '../../history/index.js';
import { type Fields, isPlainObject } from '../../keys/kinds.js';
import { twinOf } from '../../persistent/structure.js';
import { fromBase64 } from '../base64.js';
import { readBuffer, readRegExp } from '../built-ins.js';
import { COLLECTIONS, isMapKind } from '../collections.js';
import { denseList, malformed } from '../error.js';
import { MUTABLE, type Numbering } from '../numbering.js';
import type { SerializeOptions } from '../options.js';
import { readAnyError, readRegistered } from '../read/builders.js';
import { applyPatch, applySplice, isCount } from '../read/patches.js';
import { readMap } from './maps.js';
import { checkTable, TAG } from './table.js';

/** Reads the table of a text of `length` characters. */
export function readLegacyValue(
  table: unknown,
  length: number,
  options: SerializeOptions,
): unknown {
  return readTable(table, { options, list: listReader(length) })[1];
}

/** Reads the table of a journal's entry, and adds its new objects to `numbering`. */
export function readLegacyEntry(
  table: unknown,
  length: number,
  options: SerializeOptions,
  numbering: Numbering,
): unknown {
  const earlier = (number: unknown): unknown => numbering.valueAt(isCount(number) ? number : NaN);
  const [listing, state] = readTable(table, { options, list: listReader(length) }, { earlier });
  const [objects, heights] = Array.isArray(listing) ? (listing as unknown[]) : [];
  const isValid =
    Array.isArray(objects) &&
    Array.isArray(heights) &&
    objects.length === heights.length &&
    objects.length <= length;
  if (!isValid) malformed('it has no list of its objects');
  // This format gives no number to what may change in place.
  for (let i = 0; i < objects.length; i++) {
    if (heights[i] !== MUTABLE) numbering.add(objects[i], Number(heights[i]) || 0);
  }
  return state;
}

/** Returns the root of the table: a list of objects, and the value. */
function readTable(
  table: unknown,
  reading: Reading,
  revivers?: Record<string, (payload: unknown) => unknown>,
): [unknown, unknown] {
  checkTable(table);
  const root: unknown = unflatten(table, {
    [TAG]: (record: unknown) => readRecord(record, reading),
    // devalue's own decoder needs `atob`.
    ArrayBuffer: fromBase64,
    ...revivers,
  });
  const isPair = Array.isArray(root) && root.length === 2;
  return isPair ? (root as [unknown, unknown]) : malformed('it holds no value');
}

function readRecord(record: unknown, reading: Reading): unknown {
  if (!isPlainObject(record)) malformed('a record has no fields');
  const { kind } = record;
  const { options, list } = reading;
  if (isMapKind(kind)) return twinOf(readMap(kind, record, reading));
  if (kind === 'UndoHistory' && !('seams' in record)) return readHistory(record, reading);
  switch (kind) {
    case 'object':
      return readPatch(
        { ...record, base: record.bare ? Object.create(null) : {}, removed: [] },
        reading,
      );
    case 'patch':
      return readPatch(record, reading);
    case 'splice':
      return applySplice(record.base, record.head, record.tail, list(record.values));
    case 'registered':
      return readRegistered(record.name, record.data, options);
    case 'Error':
      return readAnyError(record, options);
    case 'Buffer':
      return readBuffer(record);
    case 'RegExp':
      return readRegExp(record);
    default:
      return (COLLECTIONS.get(kind) ?? malformed('a record is of an unknown kind')).read(record);
  }
}

function readPatch({ base, removed, keys, values }: Fields, { list }: Reading): unknown {
  const [names, items] = [list(keys), list(values)];
  if (names.length !== items.length) malformed('an object has more or fewer names than values');
  return applyPatch(base, list(removed).concat(names), items);
}

/** A history without changes from outside is a list of states. */
function readHistory({ states, index, limit }: Fields, { list }: Reading): unknown {
  const all = list(states);
  const isValid = typeof index === 'number' && index in all && all.length - 1 <= Number(limit);
  if (!isValid) malformed('a history has no present, or more steps than its limit');
  return UndoHistory.fromStates(all, index, limit as number);
}

/** An item takes at least two characters, so a text cannot ask for more work than its length. */
function listReader(budget: number): Reading['list'] {
  return (list) => {
    budget -= Array.isArray(list) ? list.length : 0;
    if (budget < 0) malformed('its lists are longer than the text can hold');
    return denseList(list);
  };
}
