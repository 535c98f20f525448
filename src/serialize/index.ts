import { open } from './envelope.js';
import { explained } from './error.js';
import type { SerializeOptions } from './options.js';
import { read } from './reader.js';
import { checkNotSpread, noteLoaded } from './spread.js';
import { Writer } from './writer.js';

export { SerializationError } from './error.js';
export { type EntryInfo, Journal, type PreparedEntry } from './journal/journal.js';
export type { SerializeOptions, TypeCodec } from './options.js';

/**
 * Writes a value, with the maps, sets and histories anywhere in it, as JSON text. Related versions
 * are written as differences. O(the memory that the value takes).
 *
 * @throws SerializationError for functions, symbols, views, weak maps and all that is unregistered.
 */
export function serialize(value: unknown, options: SerializeOptions = {}): string {
  return explained('The value cannot be serialized', () => {
    checkNotSpread(value);
    return new Writer(options).write(value);
  });
}

/**
 * Reads what {@link serialize} wrote. Related versions share structure again. `T` is not checked.
 * O(n log n) in the length of the text.
 *
 * @throws SerializationError for a damaged text, a newer format or an unregistered name.
 */
export function deserialize<T = unknown>(text: string, options: SerializeOptions = {}): T {
  return explained('The text is malformed', () => {
    const [, value] = read(open(text), text.length, options);
    noteLoaded(value);
    return value as T;
  });
}
