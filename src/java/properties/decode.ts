// The encodings that work without `TextDecoder`, which jsdom and Hermes lack, and the way to the rest.
import { describe, IllegalArgumentException, refuse } from '../../errors.js';

/** Gives `undefined` for bytes that are not valid. */
export type Decoder = (bytes: Uint8Array) => string | undefined;

// A global of browsers and Node alike, which the ECMAScript typings leave out.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

/** The characters of Windows-1252 from 0x80 to 0x9F. Some Node versions decode them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decoderFor(encoding: string): Decoder {
  if (typeof encoding !== 'string') refuse('encoding', 'a string', encoding);
  const name = encoding.toLowerCase().replace(/[-_\s]/g, '');
  // To `TextDecoder`, these names mean Windows-1252.
  if (/^(?:(?:iso)?88591(?::1987)?|(?:csiso)?latin1|l1|(?:cp|ibm)819|isoir100)$/.test(name))
    return latin1;
  if (/^(?:(?:us)?ascii|ansix3\.41968)$/.test(name)) return ascii;
  if (name === 'windows1252' || name === 'cp1252') return windows1252;
  if (name === 'utf8') return utf8;
  if (name === 'utf16le' || name === 'utf16be') return utf16(name === 'utf16le');
  if (name === 'utf16') return utf16InEitherOrder;
  const decoder = nativeDecoder(encoding);
  if (decoder) return decoder;
  throw new IllegalArgumentException(
    `No TextDecoder here knows the encoding, ${describe(encoding)}. Check the name, or decode the bytes and pass the text.`,
  );
}

export function latin1(bytes: Uint8Array): string {
  return fromCodes(bytes.length, (i) => bytes[i]!);
}

function ascii(bytes: Uint8Array): string | undefined {
  return bytes.every((byte) => byte < 0x80) ? latin1(bytes) : undefined;
}

export function windows1252(bytes: Uint8Array): string {
  return latin1(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
}

export function utf16(littleEndian: boolean): Decoder {
  return (bytes) => {
    if (bytes.length % 2 !== 0) return undefined;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return fromCodes(bytes.length / 2, (i) => view.getUint16(2 * i, littleEndian));
  };
}

/** Java takes UTF-16 without a mark as big-endian, and `TextDecoder` as little-endian. */
function utf16InEitherOrder(bytes: Uint8Array): string | undefined {
  return utf16(isLittleEndian(bytes))(bytes);
}

/** Separators and line ends are ASCII, whose high byte in UTF-16 is zero. */
export function isLittleEndian(bytes: Uint8Array): boolean {
  let lead = 0;
  for (let i = 0; i + 1 < bytes.length; i += 2) {
    if (bytes[i + 1] === 0 && bytes[i]! < 0x80) lead++;
    if (bytes[i] === 0 && bytes[i + 1]! < 0x80) lead--;
  }
  return lead > 0;
}

export function utf8(bytes: Uint8Array): string | undefined {
  return (nativeDecoder('utf-8') ?? utf8ByEscapes)(bytes);
}

/** The language has a strict decoder of its own, for the escapes in a URL. */
function utf8ByEscapes(bytes: Uint8Array): string | undefined {
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16)}`;
  try {
    return decodeURIComponent(latin1(bytes).replace(/[%\x80-\xff]/g, escape));
  } catch {
    return undefined;
  }
}

function nativeDecoder(encoding: string): Decoder | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    return (bytes) => {
      try {
        return decoder.decode(bytes);
      } catch {
        return undefined;
      }
    };
  } catch {
    return undefined;
  }
}

function fromCodes(length: number, codeAt: (index: number) => number): string {
  const chunk = 8192; // Well within the number of arguments that a call can take.
  let text = '';
  for (let start = 0; start < length; start += chunk) {
    const codes: number[] = [];
    for (let i = start; i < Math.min(length, start + chunk); i++) codes.push(codeAt(i));
    text += String.fromCharCode(...codes);
  }
  return text;
}
