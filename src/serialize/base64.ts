// React Native's engine had no `btoa` or `atob` before 0.74, and has no `Buffer`.
import { malformed } from './error.js';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** A multiple of three, and few enough bytes for their digits to be the arguments of one call. */
const CHUNK = 6144;

export function toBase64(buffer: ArrayBuffer): string {
  const bytes = new Uint8Array(buffer);
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    const codes: number[] = [];
    for (let i = start; i < start + CHUNK && i < bytes.length; i += 3) {
      const bits = (bytes[i]! << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
      for (let shift = 18; shift >= 0; shift -= 6)
        codes.push(DIGITS.charCodeAt((bits >> shift) & 63));
    }
    text += String.fromCharCode(...codes);
  }
  const length = Math.ceil((4 * bytes.length) / 3);
  return text.slice(0, length) + '='.repeat(text.length - length);
}

let digitValues: Int8Array | undefined;

export function fromBase64(text: unknown): ArrayBuffer {
  if (typeof text !== 'string' || text.length % 4 !== 0) malformed('a buffer is not in base64');
  digitValues ??= Int8Array.from({ length: 128 }, (_, code) =>
    DIGITS.indexOf(String.fromCharCode(code)),
  );
  const length = text.length - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
  const bytes = new Uint8Array(Math.floor((3 * length) / 4));
  for (let i = 0, filled = 0, bits = 0; i < length; i++) {
    const digit = digitValues[text.charCodeAt(i)] ?? -1;
    if (digit < 0) malformed('a buffer is not in base64');
    bits = (bits << 6) | digit;
    // Each digit but the first of its four completes a byte.
    if (i % 4 > 0) bytes[filled++] = bits >> (6 - 2 * (i % 4));
  }
  return bytes.buffer;
}
