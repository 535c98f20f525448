import type { PersistentMap } from '../persistent/index.js';
import { childOf, emptyLike } from './children.js';
import type { DeepChange } from './deep-diff.js';

/**
 * The places in a value that are known to have been changed from outside, in the shape of that value.
 *
 * Comparing values is not enough to know them. Tick a box, untick it, and let someone else tick it:
 * the first undo finds a tick that it did not make and leaves it, but the second would take that
 * tick for its own. So each merge hands on what it found. This is plain data, and is saved.
 */
export interface Held {
  /** The value itself. */
  readonly whole?: true;
  /** Its place in the order of a linked map. */
  readonly place?: true;
  /** Places inside it, by field or by key. For a map, these have the key rules of that map. */
  readonly inside?: PersistentMap<unknown, Held>;
}

export const WHOLE: Held = { whole: true };
export const PLACE: Held = { place: true };

/** The one place of `state` at which a change is made. */
export function heldAt(state: unknown, { type, path }: DeepChange, depth = 0): Held {
  if (depth === path.length) return type === 'move' ? PLACE : WHOLE;
  const inner = heldAt(childOf(state, path[depth]), { type, path } as DeepChange, depth + 1);
  return { inside: emptyLike<Held>(state).set(path[depth], inner) };
}

/** What is held inside one container, while a merge adds to it. */
export class HeldParts {
  readonly areEntries: boolean;
  private inside: PersistentMap<unknown, Held> | undefined;

  /** @param map The container, unless that is a plain object. */
  constructor(
    public held: Held | undefined,
    private readonly map: PersistentMap<unknown, unknown> | undefined,
  ) {
    this.areEntries = map !== undefined;
    // If the key rules of the container have changed since, nothing is known.
    this.inside =
      held?.inside && emptyLike<Held>(this.map).isAlike(held.inside) ? held.inside : undefined;
  }

  at(key: unknown): Held | undefined {
    return this.inside?.get(key);
  }

  set(key: unknown, part: Held): void {
    this.inside = (this.inside ?? emptyLike<Held>(this.map)).set(key, part);
    this.held = { ...this.held, inside: this.inside };
  }
}

/** The places of both. It costs the size of the smaller. */
export function holdBoth(a: Held | undefined, b: Held | undefined): Held | undefined {
  if (!a || !b || a === b) return a ?? b;
  if (!a.inside || !a.inside.isAlike(b.inside)) return { ...a, ...b };
  const [fewer, more] = a.inside.size < b.inside.size ? [a.inside, b.inside] : [b.inside, a.inside];
  const inside = more.withMutations((places) =>
    fewer.forEach((held, key) => places.set(key, holdBoth(places.get(key), held)!)),
  );
  return { ...a, ...b, inside };
}
