/** Adds a field to a hash, so that every bit of both reaches every bit of the result. */
export function mix(hash: number, field: number): number {
  return scramble((Math.imul(hash, 31) + scramble(field)) | 0);
}

/** The last step of MurmurHash3: one to one, and each bit flips about half of the result's. */
function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
