import { unflatten } from 'devalue';
import { isObject, isPlainObject } from '../keys/kinds.js';
import { familyOf } from '../persistent/brand.js';
import { readBuffer, readError, readRegExp } from './built-ins.js';
import { classOf, isCodec, revive } from './classes.js';
import { TAG } from './envelope.js';
import { malformed } from './error.js';
import { type Fields, isMapKind, kindOf, KINDS, type Reading } from './kinds.js';
import { readMap } from './map-reader.js';
import { registered, type SerializeOptions } from './options.js';

/** What a journal's entry has beyond a serialized value: custom types, and kinds of record. */
interface Extension {
  readonly revivers?: Record<string, (payload: unknown) => unknown>;
  readonly kinds?: Record<string, (record: Fields, reading: Reading) => unknown>;
}

/** Reads a table that took `length` characters, and returns its root: a list and the value. */
export function read(
  table: unknown[],
  length: number,
  options: SerializeOptions,
  { revivers, kinds }: Extension = {},
): [unknown, unknown] {
  const reading: Reading = { options, list: listReader(length), expect };
  const root: unknown = unflatten(table, {
    [TAG]: (record: unknown) => readRecord(record, reading, kinds),
    ...revivers,
  });
  const isPair = Array.isArray(root) && root.length === 2;
  return isPair ? (root as [unknown, unknown]) : malformed('it holds no value');
}

function readRecord(record: unknown, reading: Reading, kinds: Extension['kinds']): unknown {
  if (!isPlainObject(record)) malformed('a record has no fields');
  const { kind } = record;
  if (isMapKind(kind)) return readMap(kind, record, reading);
  if (kinds && Object.hasOwn(kinds, kind as string)) return kinds[kind as string]!(record, reading);
  switch (kind) {
    case 'object':
      return readObject(record, reading);
    case 'registered':
      return readRegistered(record, reading);
    case 'Error':
      return 'name' in record ? readRegistered(record, reading) : readError(record);
    case 'Buffer':
      return readBuffer(record);
    case 'RegExp':
      return readRegExp(record);
    default:
      return (KINDS.get(kind) ?? malformed('a record is of an unknown kind')).read(record, reading);
  }
}

function readRegistered(record: Fields, { options }: Reading): unknown {
  const entry = registered(options, 'types', record.name);
  if (record.kind === 'Error') return readError(record, classOf(entry).prototype as object);
  return isCodec(entry) ? entry.decode(record.data) : revive(entry, record.data);
}

function readObject({ keys, values, bare }: Fields, { list }: Reading): object {
  const [names, items] = [list(keys), list(values)];
  if (names.length !== items.length) malformed('an object has more or fewer names than values');
  const object = Object.fromEntries(names.map((name, i) => [name, items[i]])) as object;
  return bare ? (Object.setPrototypeOf(object, null) as object) : object;
}

/** An item takes at least two characters, so a text cannot ask for more work than its length. */
function listReader(budget: number): Reading['list'] {
  return (list) => {
    if (!Array.isArray(list)) malformed('a record lacks one of its lists');
    budget -= list.length;
    if (budget < 0) malformed('its lists are longer than the text can hold');
    for (let i = 0; i < list.length; i++) if (!(i in list)) malformed('a list has a hole');
    return list as unknown[];
  };
}

function expect<T>(value: unknown, kind: string): T {
  const matches =
    isObject(value) && !isPlainObject(value) && familyOf(value) && kindOf(value) === kind;
  return matches ? (value as T) : malformed(`a record lacks its ${kind}`);
}
