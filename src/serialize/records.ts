// What the writer and the reader of today's formats agree on. docs/formats.md is the specification.
//
// A text is a list of records, one for each object. A record comes after all that it refers to, so
// neither side recurses, and the last record is the value itself.
import { isObject } from '../keys/kinds.js';
import type {
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentTreeMap,
} from '../persistent/index.js';

export type AnyPersistentMap =
  | PersistentHashMap<unknown, unknown>
  | PersistentLinkedMap<unknown, unknown>
  | PersistentTreeMap<unknown, unknown>;

export interface DataRecord {
  readonly kind: string;
  /** The names of the last cells. Many kinds have none. */
  readonly names: readonly string[];
  readonly cells: unknown[];
  /** Whether it is known that no object occurs twice among the cells. */
  readonly hasDistinctObjects: boolean;
}

/** The part of a text that holds its records. */
export interface Body {
  readonly tables?: unknown;
  readonly records?: unknown;
}

// The kinds that fill small journal entries have short names.
export const OBJECT = 'o';
export const ARRAY = 'a';
export const VALUE = 'v';
export const PATCH = 'p';
export const SPLICE = 's';
export const DELTA = 'd';

/** Marks a column that lists each distinct cell once. */
export const DICTIONARY = 'dictionary';

export const NO_NAMES: readonly string[] = [];

/** A string of this length gets a record of its own, so that it is written only once. */
const LONG_STRING = 64;

export function needsRecord(value: unknown): value is object | string {
  return typeof value === 'string' ? value.length >= LONG_STRING : isObject(value);
}

/** Whether the first cell is a value that the record stands for or changes, and not a part of it. */
export function hasBase(kind: string): boolean {
  return kind === PATCH || kind === DELTA || kind === SPLICE || kind === VALUE;
}

/** Most records are of these kinds, which need none of the checks for collections. */
export function isPlainKind(kind: string): boolean {
  return kind === OBJECT || kind === ARRAY || kind === 'Date';
}

export function recordOf(kind: string, cells: unknown[], names = NO_NAMES): DataRecord {
  return { kind, names, cells, hasDistinctObjects: false };
}

export function recordOfFields(kind: string, fields: object): DataRecord {
  return recordOf(kind, Object.values(fields), Object.keys(fields));
}
