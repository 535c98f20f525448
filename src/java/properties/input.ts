// What `Properties.load` takes, and how it finds the encoding of bytes. It never guesses between code
// pages: bytes that are not plainly UTF-8 or Western are refused, with the line that shows it.
import { checkOptions, describe, IllegalArgumentException, refuse } from '../../errors.js';
import { checkNotNull } from '../checks.js';
import {
  type Decoder,
  decoderFor,
  isLittleEndian,
  latin1,
  utf16,
  utf8,
  windows1252,
} from './decode.js';
import { propertyLines } from './parse.js';
import { hasUtf8, isMostlyUtf8, isWestern } from './western.js';

/** How `Properties.load` reads bytes. */
export interface LoadOptions {
  /** A name that `TextDecoder` knows. `'iso-8859-1'` reads exactly as Java's `load` does. O(1). */
  readonly encoding?: string;
}

/** The most characters or bytes that `load` takes. */
const MAX_INPUT = 0x4000000; // 64 MiB

const LINE_END = /\r\n|\r|\n/;

export function readText(input: unknown, options: LoadOptions = {}): string {
  checkNotNull(input, 'input');
  checkOptions(options, 'encoding');
  const { encoding } = options;
  const content = typeof input === 'string' ? input : bytesOf(input);
  if (content.length > MAX_INPUT) {
    throw new IllegalArgumentException(
      `The input is ${content.length} long; the limit is ${MAX_INPUT}.`,
    );
  }
  if (typeof content !== 'string') return decode(content, encoding);
  if (encoding !== undefined) refuse('input', 'bytes, if it has an encoding', input);
  // Reading a file as UTF-8 text leaves its byte-order mark in.
  return content.replace(/^\ufeff/, '');
}

/** Goes by tags, since the bytes may come from another realm. */
function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  if (Object.prototype.toString.call(input).endsWith('ArrayBuffer]')) {
    return new Uint8Array(input as ArrayBuffer);
  }
  throw new TypeError(`load() takes text or bytes; got ${describe(input)}.`);
}

function decode(bytes: Uint8Array, encoding: string | undefined): string {
  const named = encoding === undefined ? undefined : decoderFor(encoding);
  if (named === latin1) return latin1(bytes);

  // A byte-order mark is surer than a name.
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new IllegalArgumentException('Line 1 is marked as UTF-32. Save the file as UTF-8.');
  }
  if (startsWith(0xff, 0xfe)) return strictly(utf16(true), bytes.subarray(2), 'UTF-16');
  if (startsWith(0xfe, 0xff)) return strictly(utf16(false), bytes.subarray(2), 'UTF-16');
  if (startsWith(0xef, 0xbb, 0xbf)) return strictly(utf8, bytes.subarray(3), 'UTF-8');
  return named ? strictly(named, bytes, encoding!) : detect(bytes);
}

function strictly(decoder: Decoder, bytes: Uint8Array, name: string): string {
  const text = decoder(bytes);
  if (text !== undefined) return text;
  const isWide = /^utf-?16/i.test(name);
  const line = isWide
    ? decoder(bytes.subarray(0, -1))?.split(LINE_END).length
    : linesOf(bytes).findIndex((line) => decoder(line) === undefined) + 1;
  throw new IllegalArgumentException(
    `Line ${line || 1} is not valid ${name}. Fix that line, or name the file's actual encoding.`,
  );
}

function detect(bytes: Uint8Array): string {
  const text = utf8(bytes);
  const raw = text ?? latin1(bytes);
  // These encodings can pass for ASCII.
  const sign = /^\0?[^\0]\0[^\0]\0|\0[=:\n]\0|\x1b\$[@B)]/.exec(raw); // eslint-disable-line no-control-regex
  if (!sign) return text ?? detectLegacy(bytes, raw);
  if (sign[0].includes('\0')) {
    const name = isLittleEndian(bytes) ? 'utf-16le' : 'utf-16be';
    refuseLine(1, 'looks like UTF-16 without a byte-order mark', name);
  }
  const line = raw.slice(0, sign.index).split(LINE_END).length;
  return refuseLine(line, 'has an escape of ISO 2022', 'iso-2022-jp');
}

/** Reads bytes that are not all UTF-8. What a comment says does not matter, but it is evidence. */
function detectLegacy(bytes: Uint8Array, raw: string): string {
  const holdsProperty = propertyLines(raw);
  const lines = raw
    .split(LINE_END)
    .map((text, i) => ({ text, number: i + 1 }))
    .filter(({ text }) => /[\x80-\xff]/.test(text))
    .map((line) => ({ ...line, asUtf8: utf8(bytesOfLine(line.text)) }));
  const properties = lines.filter(({ number }) => holdsProperty.has(number));
  if (properties.length === 0) return raw;

  const foreign = lines.find(
    ({ text, asUtf8 }) => asUtf8 === undefined && !isWestern(windows1252(bytesOfLine(text))),
  );
  const stray = properties.find(({ asUtf8 }) => asUtf8 === undefined);
  const isUtf8 = properties.some(({ text }) => hasUtf8(text));
  if (isUtf8 && !stray && !foreign) {
    const decoded = raw.split(LINE_END);
    for (const { number, asUtf8 } of properties) decoded[number - 1] = asUtf8!;
    return decoded.join('\n');
  }
  if (isUtf8 && stray && (!foreign || isMostlyUtf8(raw))) {
    throw new IllegalArgumentException(
      `Line ${stray.number} is not valid UTF-8, though other text in the file is. Fix that line, ` +
        "or name the file's encoding, as in load(bytes, { encoding: 'windows-1252' }).",
    );
  }
  if (foreign) refuseLine(foreign.number, 'is neither UTF-8 nor Western text', 'windows-1251');
  return windows1252(bytes);
}

function refuseLine(number: number, cause: string, example: string): never {
  throw new IllegalArgumentException(
    `Line ${number} ${cause}. Name the file's encoding, as in load(bytes, { encoding: '${example}' }).`,
  );
}

/** No encoding but UTF-16 uses the bytes of a line end within a character. */
function linesOf(bytes: Uint8Array): Uint8Array[] {
  return latin1(bytes).split(LINE_END).map(bytesOfLine);
}

function bytesOfLine(line: string): Uint8Array {
  return Uint8Array.from(line, (character) => character.charCodeAt(0));
}
