const POLYNOMIAL = 0xedb88320;

let tables: [low: Int32Array, high: Int32Array] | undefined;

/** The remainder of each byte, after `bits` more steps of the division. */
function remainders(bits: number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, remainder) => {
    for (let bit = 0; bit < bits; bit++) {
      remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    }
    return remainder;
  });
}

/**
 * The CRC-32 of a text in UTF-16LE, as eight hex digits. That encoding needs no conversion, and lets
 * one step take both bytes of a character.
 */
export function checksumOf(text: string): string {
  const [low, high] = (tables ??= [remainders(16), remainders(8)]);
  let crc = -1;
  for (let i = 0; i < text.length; i++) {
    crc ^= text.charCodeAt(i);
    crc = (crc >>> 16) ^ low[crc & 0xff]! ^ high[(crc >>> 8) & 0xff]!;
  }
  return (~crc >>> 0).toString(16).padStart(8, '0');
}
