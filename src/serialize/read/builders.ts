// How each kind of record becomes a value. A table has one builder for all of its rows.
import type { Fields } from '../../keys/kinds.js';
import { copyFields } from '../../paths/fields.js';
import { twinOf } from '../../persistent/structure.js';
import { fromBase64 } from '../base64.js';
import { readBuffer, readError, readRegExp, tagOf } from '../built-ins.js';
import { classOf, isCodec, reviveInstance } from '../classes.js';
import { COLLECTIONS, isMapKind } from '../collections.js';
import { lacking, malformed, tooNew } from '../error.js';
import { registered, type SerializeOptions } from '../options.js';
import { ARRAY, DELTA, OBJECT, PATCH, SPLICE, VALUE } from '../records.js';
import { readTemporal } from '../temporal.js';
import { readDelta, readWholeMap, related } from './maps.js';
import { applyPatch, applySplice, isCount } from './patches.js';
import type { Shells } from './shells.js';

/** It must not keep `cells`, which a table uses again for its next row. */
export type Build = (cells: unknown[]) => unknown;

interface Head {
  readonly kind: string;
  readonly names: string[];
  /** The number of cells. */
  readonly width: number;
  readonly isTable: boolean;
}

interface Context {
  readonly options: SerializeOptions;
  readonly shells: Shells;
  readonly reuse: Reuse | undefined;
}

const TYPED_ARRAYS = /^((Ui|I)nt(8|16|32)|Uint8Clamped|Float(16|32|64)|Big(Ui|I)nt64)Array$/;

/** Whether a record of this kind can give a Java collection. */
export function mayBeMutable(kind: string): boolean {
  return kind === 'encoded' || COLLECTIONS.has(kind);
}

export function builderOf(head: Head, { options, shells, reuse }: Context): Build {
  const { kind, names } = head;
  switch (kind) {
    case OBJECT:
      return fieldsBuilder(head);
    case 'bare':
      return withFields(head, (fields) => Object.setPrototypeOf(fields, null));
    case ARRAY:
      return (cells) => cells.slice();
    case 'sparse':
      return readSparse;
    case VALUE:
      return (cells) => cells[0];
    case PATCH:
      return (cells) => applyPatch(cells[0], names, cells.slice(1));
    case SPLICE:
      return (cells) => applySplice(cells[0], cells[1], cells[2], cells.slice(3));
    case DELTA:
      return (cells) => twinOf(related(readDelta(cells), reuse?.relative()));
    case 'shell':
      return (cells) => shells.make(cells[0]);
    case 'fill':
      return (cells) => shells.fill(cells[0], cells[1]);
    case 'encoded':
      return (cells) => readRegistered(cells[0], cells[1], options);
    case 'instance': {
      const fieldsOf = fieldsBuilder(head, 1);
      return (cells) => readRegistered(cells[0], fieldsOf(cells), options);
    }
    case 'Error':
      return withFields(head, (fields) => readAnyError(fields, options));
    case 'Buffer':
      return withFields(head, readBuffer);
    case 'RegExp':
      return withFields(head, readRegExp);
    case 'Date':
      return (cells) => new Date(cells[0] as number);
    case 'Temporal':
      return readTemporal;
    case 'Map':
      return (cells) => new Map(pairsOf(cells));
    case 'Set':
      return (cells) => new Set(cells);
    case 'URL':
    case 'URLSearchParams':
      return (cells) => construct(kind, cells[0]);
    case 'ArrayBuffer':
      return (cells) => fromBase64(cells[0]);
    case 'view':
      return readView;
  }
  if (isMapKind(kind)) {
    return (cells) => {
      const map = readWholeMap(kind, cells, options);
      return twinOf(reuse ? related(reuse.share(map), reuse.relative()) : map);
    };
  }
  // The checksum was right, so this is no damage.
  const collection =
    COLLECTIONS.get(kind) ??
    tooNew(`The text has a record of the kind ${JSON.stringify(kind)}, from a later release.`);
  return withFields(head, (fields) => collection.read(fields));
}

/** Makes a plain object of the cells from `start` on. */
function fieldsBuilder({ names, width, isTable }: Head, start = 0): (cells: unknown[]) => Fields {
  if (start + names.length !== width) malformed('an object has more or fewer names than values');
  if (!isTable)
    return (cells) => Object.fromEntries(names.map((name, i) => [name, cells[start + i]]));

  // Copies of a parsed object get its compact layout. It also has each name as its own, so that an
  // assignment to `__proto__` sets no prototype.
  const blank = Object.fromEntries(names.map((name) => [name, null]));
  const template = JSON.parse(JSON.stringify(blank)) as Fields;
  return (cells) => {
    const object = copyFields(template);
    for (let i = 0; i < names.length; i++) object[names[i]!] = cells[start + i];
    return object;
  };
}

function withFields(head: Head, read: (fields: Fields) => unknown): Build {
  const fieldsOf = fieldsBuilder(head);
  return (cells) => read(fieldsOf(cells));
}

/** A class may have gained or lost its codec since the text was written. */
export function readRegistered(name: unknown, data: unknown, options: SerializeOptions): unknown {
  const entry = registered(options, 'types', name);
  return isCodec(entry) ? entry.decode(data) : reviveInstance(entry, data);
}

export function readAnyError(fields: Fields, options: SerializeOptions): Error {
  if (!('name' in fields)) return readError(fields);
  return readError(fields, classOf(registered(options, 'types', fields.name)).prototype as object);
}

function pairsOf(cells: unknown[]): [unknown, unknown][] {
  if (cells.length % 2 !== 0) malformed('a list of pairs has an odd length');
  return Array.from({ length: cells.length / 2 }, (_, i) => [cells[2 * i], cells[2 * i + 1]]);
}

function readSparse([length, ...cells]: unknown[]): unknown[] {
  if (!isCount(length)) malformed('a sparse array has no length');
  // The highest index turns the array into a dictionary. Setting a length alone may allocate it all.
  const array: unknown[] = [];
  array[2 ** 32 - 2] = undefined;
  Reflect.deleteProperty(array, 2 ** 32 - 2);
  array.length = length;
  for (const [index, item] of pairsOf(cells)) {
    if (!isCount(index) || index >= length) malformed('a sparse array has a wrong index');
    array[index] = item;
  }
  return array;
}

function readView([type, buffer, byteOffset, length]: unknown[]): unknown {
  const isValid =
    TYPED_ARRAYS.test(String(type)) && tagOf(Object(buffer) as object) === 'ArrayBuffer';
  return isValid
    ? construct(type as string, buffer, byteOffset, length)
    : malformed('a typed array is broken');
}

/** Not every engine has every one of these classes. */
function construct(name: string, ...parts: unknown[]): unknown {
  const Class = Reflect.get(globalThis, name) as (new (...parts: unknown[]) => unknown) | undefined;
  return Class ? new Class(...parts) : lacking(name);
}

/** What the reader of a checkpoint already has. */
export interface Reuse {
  /** The value to take in place of the record with this number, if there is one. */
  valueFor(number: number): unknown;
  /** An equal map that shares its nodes with one of the reader's, or `map` itself. */
  share<M>(map: M): M;
  /** The reader's own version of the linked map in hand, if it is known to have one. */
  relative(): unknown;
}
