import { unflatten } from 'devalue';
import { isObject, isPlainObject } from '../../keys/kinds.js';
import { familyOf } from '../../persistent/brand.js';
import { open, TAG } from './envelope.js';
import { malformed } from './error.js';
import { type Fields, isMapKind, kindOf, KINDS, type Reading } from './kinds.js';
import { readMap } from './map-reader.js';
import { codecOf, registered, type SerializeOptions } from './options.js';

export function read(text: string, options: SerializeOptions): unknown {
  const table = open(text);
  const reading: Reading = { options, list: listReader(text.length), expect };
  const root: unknown = unflatten(table, {
    [TAG]: (record: unknown) => readRecord(record, reading),
  });
  return Array.isArray(root) && root.length === 2 ? root[1] : malformed('it holds no value');
}

function readRecord(record: unknown, reading: Reading): unknown {
  if (!isPlainObject(record)) malformed('a record has no fields');
  const { kind } = record;
  if (isMapKind(kind)) return readMap(kind, record, reading);
  if (kind === 'object') return readObject(record, reading);
  if (kind === 'registered') {
    return codecOf(registered(reading.options, 'types', record.name)).decode(record.data);
  }
  return (KINDS.get(kind) ?? malformed('a record is of an unknown kind')).read(record, reading);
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
