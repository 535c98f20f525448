import { describe, IllegalArgumentException } from '../../errors.js';
import { PersistentHashSet } from '../../persistent/index.js';
import { checkItems } from '../checks.js';
import type { JavaSet as SetContract } from '../interfaces/collections.js';
import { contentOf, optionsFrom } from '../sources.js';
import { KeySet } from '../views/map-views.js';
import { FixedMap, isFixed } from './java-map.js';
import { wrap, wrappingOf } from './wrappers.js';

/** Java's `Set` interface. */
export type JavaSet<T> = SetContract<T>;

/** The factories of Java's `Set`. Their sets are unmodifiable, and refuse null even in a lookup. */
export const JavaSet = {
  /**
   * A set of these elements. A repeated one is an error. O(n).
   *
   * @example
   * JavaSet.of('a', 'b').contains('b'); // true
   */
  of<T>(this: void, ...items: T[]): JavaSet<T> {
    const set = new KeySet(new FixedMap<T, true>([]), true);
    for (const item of items) {
      if (set.add(item)) continue;
      throw new IllegalArgumentException(
        `Each element may occur once, but ${describe(item)} is repeated.`,
      );
    }
    return wrap('unmodifiable', set);
  },

  /** A set of the elements that `items` has now, or `items` if these factories made it. O(n). */
  copyOf<T>(this: void, items: Iterable<T>): JavaSet<T> {
    checkItems(items);
    const inner = wrappingOf(items)?.target as Partial<KeySet<T, true>> | undefined;
    if (inner?.$present && isFixed(inner.$map)) return items as JavaSet<T>;
    const { map } = PersistentHashSet.from<T>(contentOf(items), optionsFrom(items));
    return wrap('unmodifiable', new KeySet(new FixedMap(map), true));
  },
};
