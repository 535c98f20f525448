import { checkNotNewer, checkText, isSealed, parseJson, seal } from './envelope.js';
import { explained, malformed, SerializationError } from './error.js';
import { readLegacyValue } from './legacy/reader.js';
import { Numbering } from './numbering.js';
import { addAllReaders } from './optional/all.js';
import type { SerializeOptions } from './options.js';
import { readRecords } from './read/reader.js';
import { checkNotSpread, noteLoaded } from './spread.js';
import { writeRecords } from './write/writer.js';

export { SerializationError } from './error.js';
export type { EntryInfo, PreparedEntry, PrepareOptions } from './journal/journal.js';
export { Journal } from './optional/all.js';
export type { SerializeOptions, TypeCodec } from './options.js';

const NEWEST = 4;

/**
 * Writes a value, with the maps, sets and histories anywhere in it, as JSON text. Related versions
 * are written as differences. O(the memory that the value takes).
 *
 * @throws SerializationError for functions, symbols, views, weak maps and unregistered classes.
 */
export function serialize(value: unknown, options: SerializeOptions = {}): string {
  return explained('The value cannot be serialized', () => {
    checkNotSpread(value);
    const { body, isFormat4 } = writeRecords(value, options);
    return seal({ evermap: isFormat4 ? 4 : 3 }, body).text;
  });
}

/**
 * Reads what {@link serialize} wrote, in this or an earlier release. Related versions share
 * structure again. `T` is not checked. O(n log n) in the length of the text.
 *
 * @throws SerializationError for a damaged text, a newer format or an unregistered name.
 */
export function deserialize<T = unknown>(text: string, options: SerializeOptions = {}): T {
  addAllReaders();
  return explained('The text is malformed', () => {
    const value = read(text, options);
    noteLoaded(value);
    return value as T;
  });
}

function read(text: unknown, options: SerializeOptions): unknown {
  checkText(text);
  const line = text.trim();
  const { evermap: version, journal, table, tables, records, sum } = parseJson(line);
  checkNotNewer(version, NEWEST);
  if (journal !== undefined) malformed('it is an entry of a log, which a Journal reads');
  if (version === 1 || version === 2) return readLegacyValue(table, text.length, options);
  if (version !== 3 && version !== 4)
    malformed('it has no format version, so serialize() did not write it');

  // A text that was indented, or stored as parsed JSON, is checked in the form that it was written in.
  const asWritten = (): string => JSON.stringify({ tables, records }).slice(1, -1);
  if (!isSealed(line, sum) && seal({ evermap: version }, asWritten()).sum !== sum) {
    throw new SerializationError('The text is damaged: it does not match its own checksum.');
  }
  return readRecords({ tables, records }, new Numbering(), options);
}
