// The outer JSON of a serialized value and of a journal's entry, with its checksum and length limit.
import { describe } from '../errors.js';
import { checksumOf } from './checksum.js';
import { malformed, SerializationError, tooNew } from './error.js';

const MAX_LENGTH = 2 ** 28;

/** These would end a `<script>` element or a line. `JSON.stringify` escapes lone surrogates. */
const UNSAFE = [
  ['<', '\\u003C'],
  ['\u2028', '\\u2028'],
  ['\u2029', '\\u2029'],
] as const;

/**
 * Writes one line of JSON with the fields of `head`, then those that are already JSON in `body`, and
 * then the field `sum`: the checksum of all before it.
 */
export function seal(head: object, body: string): { text: string; sum: string } {
  let json = `${JSON.stringify(head).slice(0, -1)},${body}`;
  for (const [character, escape] of UNSAFE) {
    if (json.includes(character)) json = json.replaceAll(character, escape);
  }
  const sum = checksumOf(json);
  const text = json + ending(sum);
  checkText(text);
  return { text, sum };
}

/** Whether `line` is as {@link seal} wrote it, given its parsed field `sum`. */
export function isSealed(line: string, sum: unknown, checksum = checksumOf): sum is string {
  return typeof sum === 'string' && sum === checksum(line.slice(0, -ending(sum).length));
}

function ending(sum: string): string {
  return `,"sum":"${sum}"}`;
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
  tooNew(`The text has format version ${version}, which is newer than ${newest}.`);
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
