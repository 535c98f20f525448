/** The greatest length that `shortCopy` makes: a trie node of 8 entries. */
export const SHORT = 19;

/**
 * An array of 3 to `SHORT` slots that starts as `s` does, and ends in `y` and `z`. The engine
 * allocates a literal inline, while `slice` and `toSpliced` are calls that cost more than copying so
 * few slots.
 */
export function shortCopy(s: unknown[], length: number, y: unknown, z: unknown): unknown[] {
  // prettier-ignore
  switch (length) {
    case 3: return [s[0], y, z];
    case 4: return [s[0], s[1], y, z];
    case 5: return [s[0], s[1], s[2], y, z];
    case 6: return [s[0], s[1], s[2], s[3], y, z];
    case 7: return [s[0], s[1], s[2], s[3], s[4], y, z];
    case 8: return [s[0], s[1], s[2], s[3], s[4], s[5], y, z];
    case 9: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], y, z];
    case 10: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], y, z];
    case 11: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], y, z];
    case 12: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], y, z];
    case 13: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], y, z];
    case 14: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], y, z];
    case 15: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], y, z];
    case 16: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], s[13], y, z];
    case 17: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], s[13], s[14], y, z];
    case 18: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], s[13], s[14], s[15], y, z];
    default: return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], s[13], s[14], s[15], s[16], y, z];
  }
}
