import { gzipSync } from 'node:zlib';

/** Gives a changed text its checksum, which zlib puts near the end of a gzip file. */
export function resealed(text) {
  const body = text.slice(0, text.lastIndexOf(',"sum":'));
  const zipped = gzipSync(Buffer.from(body, text.startsWith('{"journal":1') ? 'utf16le' : 'utf8'));
  const sum = zipped.readUInt32LE(zipped.length - 8);
  return `${body},"sum":"${sum.toString(16).padStart(8, '0')}"}`;
}
