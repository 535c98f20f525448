const POLYNOMIAL = 0xedb88320;

let remainders: Int32Array | undefined;

/** Eight tables in a row. Table `k` has the remainder of each byte when `k` zero bytes follow it. */
function makeRemainders(): Int32Array {
  return Int32Array.from({ length: 8 * 256 }, (_, index) => {
    let remainder = index & 0xff;
    for (let bit = 0; bit < 8 * (1 + (index >> 8)); bit++) {
      remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    }
    return remainder;
  });
}

/**
 * The CRC-32 of a text in UTF-16LE, as eight hex digits. That encoding needs no conversion. A step
 * takes four characters, whose lookups do not wait for each other.
 */
export function checksumOf(text: string): string {
  const table = (remainders ??= makeRemainders());
  let crc = -1;
  let i = 0;
  for (; i + 4 <= text.length; i += 4) {
    const a = crc ^ text.charCodeAt(i) ^ (text.charCodeAt(i + 1) << 16);
    const c = text.charCodeAt(i + 2);
    const d = text.charCodeAt(i + 3);
    crc =
      table[0x700 + (a & 0xff)]! ^
      table[0x600 + ((a >>> 8) & 0xff)]! ^
      table[0x500 + ((a >>> 16) & 0xff)]! ^
      table[0x400 + (a >>> 24)]! ^
      table[0x300 + (c & 0xff)]! ^
      table[0x200 + (c >>> 8)]! ^
      table[0x100 + (d & 0xff)]! ^
      table[d >>> 8]!;
  }
  for (; i < text.length; i++) {
    crc ^= text.charCodeAt(i);
    crc = (crc >>> 16) ^ table[0x100 + (crc & 0xff)]! ^ table[(crc >>> 8) & 0xff]!;
  }
  return hexOf(~crc >>> 16) + hexOf(~crc & 0xffff);
}

function hexOf(half: number): string {
  return half.toString(16).padStart(4, '0');
}
