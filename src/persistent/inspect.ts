import { isMap } from './brand.js';

const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/**
 * The base of all that Node's `console.log` should show by content. A computed method name keeps a
 * class from being tree-shaken, so this one class has it for all the others.
 */
export abstract class Inspectable {
  /** The content, as `JSON.stringify` should write it. O(n). */
  abstract toJSON(): object;

  /** The name of the class, which also keeps Vue from proxying an instance. O(1). */
  abstract get [Symbol.toStringTag](): string;

  /** @internal Gives a native stand-in, which Node shows under this object's name. */
  [INSPECT](): object {
    // A map's builder is of no family.
    const standIn = isMap(this) || 'draft' in this ? new Map(this as never) : this.toJSON();
    return Object.defineProperty(standIn, Symbol.toStringTag, { value: this[Symbol.toStringTag] });
  }
}
