/** Families of keys. Each maps an index below `count` to a key. */
import { javaException } from './step.js';

/** Spread out, and on both sides of zero. */
export const integers = (index, count) => (index - (count >> 1)) * 1021;

/** "Aa" and "BB" have one hash, so all strings of as many such pieces collide. */
export const collidingStrings = (index, count) =>
  index
    .toString(2)
    .padStart(Math.ceil(Math.log2(count)), '0')
    .replace(/./g, (bit) => (bit === '0' ? 'Aa' : 'BB'));

/** Pairs of strings that differ only in case. */
export const words = (index) => `${index % 2 ? 'K' : 'k'}${index >> 1}`;

/** Pairs of equal objects, whose text shows which of the two a map has kept. */
export const objects = (index) => new Token(index >> 1, `o${index >> 1}${index % 2 ? "'" : ''}`);

export const comparableObjects = (index) =>
  Object.assign(objects(index), {
    compareTo(other) {
      if (other instanceof Token) return this.id - other.id;
      throw javaException(other === null ? 'NullPointerException' : 'ClassCastException');
    },
  });

/** Objects with and without an order share buckets with each other, and with small integers. */
export const mixed = (index, count) =>
  [objects, comparableObjects, collidingStrings, (i) => i >> 2][(index + (index >> 2)) % 4](
    index,
    count,
  );

const IDS_PER_HASH = 10;

export class Token {
  constructor(id, text) {
    this.id = id;
    this.text = text;
  }

  equals(other) {
    return other instanceof Token && other.id === this.id;
  }

  hashCode() {
    return Math.floor(this.id / IDS_PER_HASH);
  }

  toString() {
    return this.text;
  }
}
