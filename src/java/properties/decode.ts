import { IllegalArgumentException } from '../../errors.js';

// A global of browsers and Node alike, which the ECMAScript typings leave out.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

/** The characters of Windows-1252 from 0x80 to 0x9F. Some Node versions decode them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads bytes as people save them: by their byte-order mark, else as UTF-8, else as Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe)) return decodeUtf16(bytes, true);
  if (startsWith(0xfe, 0xff)) return decodeUtf16(bytes, false);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (startsWith(0xef, 0xbb, 0xbf)) throw damaged('UTF-8');
    return fromCodes(bytes.length, (i) => {
      const byte = bytes[i]!;
      return byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
    });
  }
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  if (bytes.length % 2 !== 0) throw damaged('UTF-16');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return fromCodes(bytes.length / 2 - 1, (i) => view.getUint16(2 * i + 2, littleEndian));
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

function damaged(encoding: string): Error {
  return new IllegalArgumentException(
    `The bytes are marked as ${encoding}, but are not valid ${encoding}. Save the file again.`,
  );
}
