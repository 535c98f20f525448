// A reader that has missed a checkpoint cannot use the next one's list of kept objects. It reads that
// checkpoint once, finds which of the new objects have a twin in its own state, and reads it again
// with the twins in their places.
//
// The search goes from the root down, by name and by key. Content alone would not do: of the many
// equal `[]` in a table, each has to be paired with the one in its own row.
import { reuseMovedItems } from '../../changes/moved-items.js';
import { Repeats } from '../../changes/repeats.js';
import { isAnyHistory } from '../../history/index.js';
import { type Fields, isObject, isPlainObject } from '../../keys/kinds.js';
import { alikeMaps, fieldOf, MAX_DEPTH } from '../../paths/containers.js';
import {
  isLinked,
  isNumberedLike,
  type Linked,
  ofThisCopy,
  originOf,
  savePositions,
  withOriginOf,
} from '../../persistent/structure.js';
import { isJavaCollection, isPersistentMap } from '../collections.js';
import { malformed } from '../error.js';
import type { SerializeOptions } from '../options.js';
import type { Reuse } from '../read/builders.js';
import type { AnyPersistentMap } from '../records.js';
import { Describer } from '../write/describer.js';
import { RECENT_MAPS, shareNodes, SMALL_MAP } from './kept.js';

/** How many of the state's maps are compared with one that has no partner, as a history's first. */
const COMPARED_MAPS = 8;

type Match = (part: unknown, oldPart: unknown) => boolean;

/** Two objects are twins if their records have the very same cells, or twins. None has two twins. */
export class Twins implements Reuse {
  /** The old object that stood in the place of each new one. */
  private readonly partners = new Map<unknown, object>();
  /** The new twin of each old object that has one. */
  private readonly twins = new Map<unknown, object>();
  private readonly oldMaps: AnyPersistentMap[] = [];
  private readonly prints = new Repeats<number>();
  private readonly describer: Describer;
  /** The partner of the record in hand. */
  private partner: object | undefined = undefined;
  /** What the record in hand gave at the first reading. */
  private value: unknown = undefined;
  /** For the origin of some new linked maps, an old map that they are taken to be versions of. */
  private readonly relatives = new Map<unknown, Linked<unknown>>();
  private readonly takenOrigins = new Set<unknown>();

  /** @param values What the records of the checkpoint gave. The last is its state. */
  constructor(
    private readonly values: unknown[],
    oldState: unknown,
    options: SerializeOptions,
  ) {
    const refuse = (): never => malformed('an object has no record');
    this.describer = new Describer(options, { refuse, sharesBuffer: () => true });
    this.match(values.at(-1), oldState, 0);
  }

  valueFor(number: number): unknown {
    const value = (this.value = this.values[number - 1]);
    this.partner = this.partners.get(value);
    return isObject(value) && this.twins.get(this.partner) === value ? this.partner : undefined;
  }

  share<M>(map: M): M {
    const bases = (): AnyPersistentMap[] =>
      isPersistentMap(this.partner)
        ? [ofThisCopy(this.partner)]
        : this.oldMaps.slice(0, RECENT_MAPS);
    return shareNodes(map, bases, COMPARED_MAPS);
  }

  relative(): unknown {
    const map = this.value as AnyPersistentMap;
    return isLinked(map) ? this.relatives.get(originOf(map)) : undefined;
  }

  /** Only the first partner of a value counts, so an object on a cycle has no twin. */
  private match(value: unknown, old: unknown, depth: number): boolean {
    if (!isObject(value) || !isObject(old)) return Object.is(value, old);
    if (!this.partners.has(value) && depth < MAX_DEPTH && !isJavaCollection(value)) {
      this.partners.set(value, old);
      const match: Match = (part, oldPart) => this.match(part, oldPart, depth + 1);
      try {
        if (this.matchParts(value, old, match) && !this.twins.has(old)) this.twins.set(old, value);
      } catch {
        // A codec or a comparator may refuse these values. Then the new object is taken.
      }
    }
    return this.twins.get(old) === value;
  }

  private matchParts(value: object, old: object, match: Match): boolean {
    if (isAnyHistory(value)) {
      // Its other states share their rows with these, and each would cost a pass over all rows.
      for (const name of ['present', 'confirmed'])
        match((value as object as Fields)[name], (old as Fields)[name]);
      return false;
    }
    const [a, b] = [this.describer.describe(value), this.describer.describe(old)];
    if (a.kind !== b.kind) return false;
    if (a.kind !== 'sparse') this.matchByPlace(value, old, match);
    if (isPersistentMap(value) && isLinked(value) && !this.matchPositions(value, old)) return false;
    const areSame = (parts: readonly unknown[], others: readonly unknown[]): boolean =>
      parts.length === others.length && parts.every((part, i) => match(part, others[i]));
    return areSame(a.names, b.names) && areSame(a.cells, b.cells);
  }

  /** Pairs two origins, one to one, so that the checkpoint's maps stay related as they were saved. */
  private matchPositions(map: Linked<unknown>, old: object): boolean {
    if (!map.isAlike(old)) return false;
    const [origin, oldOrigin] = [originOf(map), originOf(old)];
    if (!origin || !oldOrigin) return origin === oldOrigin;
    const areFree = !this.relatives.has(origin) && !this.takenOrigins.has(oldOrigin);
    if (areFree && isNumberedLike(map, old)) {
      this.relatives.set(origin, old);
      this.takenOrigins.add(oldOrigin);
    }
    const relative = this.relatives.get(origin);
    return relative !== undefined && savePositions(withOriginOf(map, relative), old).length === 0;
  }

  /** Finds the twins inside a container that has changed, whose cells no longer line up. */
  private matchByPlace(value: object, old: object, match: Match): void {
    if (Array.isArray(value) && Array.isArray(old)) {
      const moved: unknown[] = value.slice();
      reuseMovedItems(old, value, moved, () => true, this.prints);
      value.forEach((item, i) => moved[i] !== item && match(item, moved[i]));
      value.forEach((item, i) => match(item, old[i]));
    } else if (value instanceof Map && old instanceof Map) {
      value.forEach((part, key) => match(part, old.get(key)));
    } else if (isPlainObject(value)) {
      for (const name of Object.keys(value)) match(value[name], fieldOf(old as Fields, name));
    } else {
      const [base, map] = alikeMaps(old, value) ?? [];
      if (!base || !map) return;
      if (base.size > SMALL_MAP) this.oldMaps.push(base as AnyPersistentMap);
      let keys: typeof base | undefined;
      map.forEach((part, key) => {
        if (isObject(key)) match(key, (keys ??= base.mapValues((_, oldKey) => oldKey)).get(key));
        match(part, base.get(key));
      });
    }
  }
}
