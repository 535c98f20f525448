/**
 * The one three-way merge. A change that led `from` one state `to` another is made again `onto` a
 * third, which others have changed. Undo, `rebase` and `merge3` differ only in their rules:
 *
 *     from  { a: 1, b: 1, c: 1 }      onto           { a: 1, b: 9, c: 9 }
 *     to    { a: 2, b: 2, c: 1 }      `onto` wins    { a: 2, b: 9, c: 9 }      conflict and held: b
 *                                     `to` wins      { a: 2, b: 2, c: 9 }
 *
 * Only the differences between `from` and `to` are walked, so the cost is that of the change.
 */
import { classify } from '../keys/classify.js';
import { type Fields, isPlainObject } from '../keys/kinds.js';
import {
  alikeMaps,
  type Entries,
  fieldOf,
  mapBehind,
  MAX_DEPTH,
  namesOfEither,
  withMapBehind,
} from '../paths/containers.js';
import { FieldsBuilder } from '../paths/fields-builder.js';
import {
  ABSENT,
  isLinked,
  listDifferences,
  ofThisCopy,
  replaceKey,
} from '../persistent/structure.js';
import type { ChangePath } from './deep-diff.js';
import { type Held, HeldParts, holdBoth, PLACE, WHOLE } from './held.js';
import { mergeOrder, type Winner } from './merge-order.js';
import { Repeats } from './repeats.js';
import { deepEquals, sameAsJson, sameContent } from './same-content.js';

export interface MergeRules {
  /** Whether to go into containers, and to compare other values by content and not by identity. */
  readonly deep: boolean;
  readonly winner: Winner;
  /** Whether a row that `to` lacks is removed even if it was changed in `onto`. */
  readonly removesChangedRows?: boolean;
}

export interface Merged<T> {
  readonly value: T;
  /** The places that are now known to be held. */
  readonly held: Held | undefined;
  /** Where `onto` won, and so the change was not made. */
  readonly conflicts: ChangePath[];
}

/** Makes the change between `from` and `to` on `onto`, except at the places that are `held`. */
export function merge<T>(from: T, to: T, onto: T, rules: MergeRules, held?: Held): Merged<T> {
  const walk = new Merge(rules);
  const [value, nowHeld] = walk.value(from, to, onto, held, false);
  return { value: value as T, held: nowHeld, conflicts: walk.conflicts };
}

type Outcome = [value: unknown, held: Held | undefined];

class Merge {
  readonly conflicts: ChangePath[] = [];
  /** The steps to the place that is being merged, and the containers of `from` around it. */
  private readonly path: unknown[] = [];
  private readonly around: unknown[] = [];
  private readonly repeats = new Repeats<Outcome>();

  constructor(private readonly rules: MergeRules) {}

  /** Any of the three values may be `ABSENT`. `isEntry` tells a map's entry from an object's field. */
  value(
    from: unknown,
    to: unknown,
    onto: unknown,
    held: Held | undefined,
    isEntry: boolean,
  ): Outcome {
    const { deep, winner, removesChangedRows } = this.rules;
    if (Object.is(from, to)) return [onto, held];
    if (removesChangedRows && to === ABSENT && (isEntry || areContainers(from, from)))
      return [to, held];
    const isFree = !held?.whole && !held?.inside;
    if (isFree && Object.is(from, onto)) return [to, held];

    const merged = deep && !held?.whole && this.inside(from, to, onto, held);
    if (merged) return merged;

    if (winner === 'to') {
      const hasNoTarget = from !== ABSENT && onto === ABSENT && isEntry;
      const isInsideOther = areContainers(from, to) && !areContainers(from, onto);
      const isDropped =
        hasNoTarget || isInsideOther || deepEquals(from, to) || deepEquals(to, onto);
      return [isDropped ? onto : to, held];
    }
    const isUntouched = (mine: unknown): boolean =>
      deep ? sameAsJson(...asSent(mine, onto, isEntry)) : Object.is(mine, onto);
    if (isFree && isUntouched(from)) return [to, held];
    if (deep && sameContent(from, to)) return [onto, held];
    if (!isUntouched(to)) this.conflicts.push([...this.path]);
    return [onto, held?.whole ? held : holdBoth(held, WHOLE)];
  }

  /** Gives `undefined` unless the three are containers of one kind. */
  private inside(
    from: unknown,
    to: unknown,
    onto: unknown,
    held: Held | undefined,
  ): Outcome | undefined {
    // A value that contains itself is taken whole the second time round.
    if (this.around.length === MAX_DEPTH || this.around.includes(from)) return undefined;
    const { conflicts, repeats } = this;
    const known = repeats.find(from, to, onto, held);
    if (known) return known;
    const areObjects = isPlainObject(from) && isPlainObject(to) && isPlainObject(onto);
    const maps = areObjects ? undefined : this.mapsOf(from, to, onto);
    if (!areObjects && !maps) return undefined;

    const [start, count] = [repeats.steps, conflicts.length];
    const parts = new HeldParts(held, maps?.[0]);
    this.around.push(from);
    const value = areObjects
      ? this.fields(from, to, onto, parts)
      : withMapBehind(onto, this.entries(...maps!, parts));
    this.around.pop();
    const outcome: Outcome = [value, parts.held];
    // A conflict is listed under each path that leads to it.
    return conflicts.length > count ? outcome : repeats.note(start, outcome, from, to, onto, held);
  }

  /** If `onto` has become a map of another kind, that is a change of the whole, which may win. */
  private mapsOf(
    from: unknown,
    to: unknown,
    onto: unknown,
  ): [Entries, Entries, Entries] | undefined {
    const pair = alikeMaps(from, to);
    if (!pair || classify(onto) !== classify(from)) return undefined;
    const third: Entries = ofThisCopy(mapBehind(onto)!);
    return this.rules.winner === 'to' || pair[0].isAlike(third) ? [...pair, third] : undefined;
  }

  private part(
    step: unknown,
    from: unknown,
    to: unknown,
    onto: unknown,
    parts: HeldParts,
  ): unknown {
    this.repeats.steps++;
    const known = parts.at(step);
    this.path.push(step);
    const [value, held] = this.value(from, to, onto, known, parts.areEntries);
    this.path.pop();
    if (held !== known) parts.set(step, held!);
    return value;
  }

  private fields(from: Fields, to: Fields, onto: Fields, parts: HeldParts): Fields {
    const result = new FieldsBuilder(onto);
    for (const name of namesOfEither(from, to)) {
      const was = fieldOf(from, name);
      const wanted = fieldOf(to, name);
      if (Object.is(was, wanted)) this.repeats.steps++;
      else result.write(name, this.part(name, was, wanted, fieldOf(onto, name), parts));
    }
    return result.build();
  }

  private entries(from: Entries, to: Entries, onto: Entries, parts: HeldParts): Entries {
    const result = onto.toBuilder();
    for (const [key, reported, wanted] of listDifferences(from, to, 'positions')) {
      // A key that gave way to an equal one is reported twice. It is dealt with as the addition.
      if (wanted === ABSENT && to.has(key)) continue;
      const was = reported === ABSENT ? from.lookup(key) : reported;
      const old = onto.lookup(key);
      const value = this.part(key, was, wanted, old, parts);
      if (was !== reported && old !== ABSENT && value !== ABSENT) replaceKey(result, key, value);
      else if (!Object.is(value, old)) result.write(key, value);
    }
    const merged = result.build();
    if (!isLinked(from) || !isLinked(to) || !isLinked(onto)) return merged;

    return mergeOrder({ from, to, onto, merged: merged as typeof onto }, this.rules.winner, {
      isHeld: (key) => parts.at(key)?.place === true,
      hold: (key, isConflict) => {
        parts.set(key, holdBoth(parts.at(key), PLACE)!);
        if (isConflict) this.conflicts.push([...this.path, key]);
      },
    });
  }
}

function areContainers(a: unknown, b: unknown): boolean {
  return (isPlainObject(a) && isPlainObject(b)) || alikeMaps(a, b) !== undefined;
}

/** JSON drops a field that is `undefined`, so a server's echo that lacks one has not changed it. */
function asSent(a: unknown, b: unknown, isEntry: boolean): [unknown, unknown] {
  return isEntry ? [a, b] : [a === ABSENT ? undefined : a, b === ABSENT ? undefined : b];
}
