/** A seeded source of choices, so that a failure can be run again. */
export class Random {
  #state;

  constructor(seed) {
    this.#state = digest(String(seed)) || 1;
  }

  /** An integer from 0 up to but not including `bound`, by xorshift. */
  below(bound) {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  oneIn(times) {
    return this.below(times) === 0;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  pickByWeight(choices) {
    let rest = this.below(choices.reduce((sum, { weight }) => sum + weight, 0));
    return choices.find(({ weight }) => (rest -= weight) < 0);
  }

  /** An array of up to `maxLength` results of `create`. */
  some(maxLength, create) {
    return Array.from({ length: this.below(maxLength + 1) }, create);
  }
}

/** The 32-bit FNV-1a hash of a text. */
export function digest(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
