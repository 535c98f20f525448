// The outer JSON of the format, and its limits. The writer checks its own text here too, so that it
// never gives out what the reader would refuse.
import { describe } from '../errors.js';
import { isObject } from '../keys/kinds.js';
import { malformed, SerializationError } from './error.js';

const NEWEST_VERSION = 2;
const MAX_LENGTH = 2 ** 28;
const SPARSE_ARRAY = -7;

/** How deep values may nest. */
export const MAX_DEPTH = 500;

/** The name of the one custom type in devalue's table. Its payload is a record. */
export const TAG = 'evermap';

export function seal(version: number, table: string): string {
  const text = `{"evermap":${version},"table":${table}}`;
  open(text);
  return text;
}

/** Returns devalue's table, in which entries refer to each other by index. */
export function open(text: unknown): unknown[] {
  checkText(text);
  const { evermap: version, journal, table } = parseJson(text.trim());
  checkNotNewer(version, NEWEST_VERSION);
  if (journal !== undefined) malformed('it is an entry of a log, which a Journal reads');
  if (version !== 1 && version !== 2) {
    malformed('it has no format version, so serialize() did not write it');
  }
  checkTable(table);
  return table;
}

export function checkText(text: unknown): asserts text is string {
  if (typeof text !== 'string') {
    throw new SerializationError(`Serialized text is needed; got ${describe(text)}.`);
  }
  if (text.length > MAX_LENGTH) {
    throw new SerializationError(
      `The text has ${text.length} characters; the limit is ${MAX_LENGTH}.`,
    );
  }
}

export function checkNotNewer(version: unknown, newest: number): void {
  if (typeof version !== 'number' || version <= newest) return;
  throw new SerializationError(
    `The text has format version ${version}, which is newer than ${newest}. Upgrade evermap.`,
  );
}

export function checkTable(table: unknown): asserts table is unknown[] {
  if (!Array.isArray(table)) malformed('it has no table of values');
  checkNesting(table);
}

export function parseJson(text: string): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    // JSON never holds this character, and UTF-16 read a byte at a time is half made of it.
    if (text.includes('\0'))
      malformed('it holds zero bytes, so it is damaged, or is UTF-16', error);
    if (/\n\{"journal":/.test(text)) {
      malformed('it holds several entries of a log, which a Journal reads a line at a time', error);
    }
    malformed('it is truncated, or is not JSON', error);
  }
  if (typeof parsed === 'string' && /^\{"(evermap|journal)":/.test(parsed)) {
    malformed('it went through JSON.stringify once more, so pass it through JSON.parse first');
  }
  return Object(parsed) as Record<string, unknown>;
}

export function tooDeep(): never {
  throw new SerializationError(`Values are nested too deeply; the limit is ${MAX_DEPTH} levels.`);
}

/** Follows the references in the order in which devalue will. */
function checkNesting(table: unknown[]): void {
  const [ENTERED, LEFT] = [1, 2];
  const states = new Uint8Array(table.length);

  function visit(index: number, depth: number): void {
    const entry = table[index];
    if (!isObject(entry) || states[index] === LEFT) return;
    if (states[index] === ENTERED) {
      if (!Array.isArray(entry) || entry[0] !== TAG) return;
      throw new SerializationError('A map, set, history or registered object contains itself.');
    }
    // Twice the limit leaves room for the records, which add levels of their own.
    if (depth > 2 * MAX_DEPTH) tooDeep();
    states[index] = ENTERED;
    for (const child of referencesIn(entry)) if (typeof child === 'number') visit(child, depth + 1);
    states[index] = LEFT;
  }

  visit(0, 0);
}

/** Other numbers in an entry are lengths, offsets and the indexes of a sparse array. */
function referencesIn(entry: object): unknown[] {
  if (!Array.isArray(entry)) return Object.values(entry);
  const parts: unknown[] = entry;
  const [head] = parts;
  if (head === SPARSE_ARRAY) return parts.filter((_, i) => i >= 3 && i % 2 === 1);
  return typeof head !== 'string' || [TAG, 'Map', 'Set', 'null'].includes(head) ? parts : [];
}
