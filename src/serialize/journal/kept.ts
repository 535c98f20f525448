// A checkpoint numbers its records anew. It also lists the numbers that they had before, so that a
// reader which has those objects goes on with them, and `diff` still reports only what changed.
//
// The list has three numbers for each run of records: how many records come between the last run
// and this one, how far its first old number is from the end of the last run's, and its length.
// A run of length 0 says that the next record is a new version of the linked map with that old number.
import {
  isLinked,
  ofThisCopy,
  restorePositions,
  savePositions,
} from '../../persistent/structure.js';
import { isPersistentMap } from '../collections.js';
import { applyDelta, deltaWithin } from '../delta.js';
import { malformed } from '../error.js';
import type { Numbering } from '../numbering.js';
import type { Reuse } from '../read/builders.js';
import type { AnyPersistentMap } from '../records.js';

export function listKept(checkpoint: Numbering, before: Numbering): number[] {
  const runs: number[] = [];
  let [nextIndex, nextOld] = [0, 1];
  for (let index = 0; index < checkpoint.values.length; index++) {
    const value = checkpoint.values[index];
    if (value === undefined) continue;
    // Most objects come in the order that they had, which spares a lookup.
    const old = before.values[nextOld - 1] === value ? nextOld : before.numberOf(value);
    const named = old ?? oldRelativeOf(value, checkpoint, before);
    if (named === undefined) continue;
    const length = old === undefined ? 0 : 1;
    const goesOn = length > 0 && runs.at(-1)! > 0 && index === nextIndex && named === nextOld;
    if (goesOn) runs[runs.length - 1]!++;
    else runs.push(index - nextIndex, named - nextOld, length);
    nextIndex = index + length;
    nextOld = named + length;
  }
  return runs;
}

/** Only the first version of a map in the checkpoint needs one. The records relate the others to it. */
function oldRelativeOf(
  value: unknown,
  checkpoint: Numbering,
  before: Numbering,
): number | undefined {
  if (!isPersistentMap(value) || !isLinked(value)) return undefined;
  const relative = checkpoint.maps.relativeOf(value) === value && before.maps.relativeOf(value);
  return relative ? before.numberOf(relative) : undefined;
}

/** How many of the reader's last maps are looked at for a relative, and how many are compared. */
export const RECENT_MAPS = 64;
const COMPARED_MAPS = 2;
/** A map of up to this size is as quick to compare without shared nodes. */
export const SMALL_MAP = 31;

export class KeptValues implements Reuse {
  private readonly runs: number[];
  private nextRun = 0;
  /** The run in hand has the records from `start` up to `end`. Add `shift` for their old numbers. */
  private start = 1;
  private end = 1;
  private shift = 0;
  /** The record in hand. */
  private number = 0;
  private readonly relatives = new Map<number, unknown>();
  private recentMaps: AnyPersistentMap[] | undefined;

  /** Old numbers from `commonEnd` on are of entries that this reader does not have. */
  constructor(
    runs: unknown,
    private readonly before: Numbering,
    private readonly commonEnd: number,
  ) {
    const isValid = Array.isArray(runs) && runs.length % 3 === 0 && runs.every(Number.isInteger);
    this.runs = isValid
      ? (runs as number[])
      : malformed('a checkpoint has a broken list of objects');
  }

  /** The numbers must ascend from call to call. */
  valueFor(number: number): unknown {
    const { runs } = this;
    this.number = number;
    while (number >= this.end && this.nextRun < runs.length) {
      const gap = runs[this.nextRun++]!;
      this.shift += runs[this.nextRun++]! - gap;
      this.start = this.end + gap;
      this.end = this.start + runs[this.nextRun++]!;
      if (this.end === this.start) this.relatives.set(this.start, this.oldValueFor(this.start));
    }
    return this.start <= number && number < this.end ? this.oldValueFor(number) : undefined;
  }

  share<M>(map: M): M {
    return shareNodes(map, () => this.lastMaps(), COMPARED_MAPS);
  }

  relative(): unknown {
    return this.relatives.get(this.number);
  }

  private oldValueFor(number: number): unknown {
    const old = number + this.shift;
    return old < this.commonEnd ? this.before.values[old - 1] : undefined;
  }

  private lastMaps(): AnyPersistentMap[] {
    if (this.recentMaps) return this.recentMaps;
    const maps: AnyPersistentMap[] = [];
    const { values } = this.before;
    for (let i = values.length - 1; i >= 0 && maps.length < RECENT_MAPS; i--) {
      const value = values[i];
      if (isPersistentMap(value)) maps.push(ofThisCopy(value));
    }
    return (this.recentMaps = maps);
  }
}

/** As `remade`, but a linked map keeps its positions. */
export function shareNodes<M>(map: M, bases: () => AnyPersistentMap[], most: number): M {
  const built = map as AnyPersistentMap;
  const shared = remade(built, bases, most);
  if (shared === built || !isLinked(built) || !isLinked(shared)) return shared as M;
  return (restorePositions(shared, savePositions(built, shared, built)) ?? shared) as M;
}

/**
 * Remakes `built` from one of the `bases`, if one of the first `most` of its size is close to it.
 * Without shared nodes, every later comparison with the reader's own version would take O(n).
 */
function remade(
  built: AnyPersistentMap,
  bases: () => AnyPersistentMap[],
  most: number,
): AnyPersistentMap {
  if (built.size <= SMALL_MAP) return built;
  const limit = built.size / 4;
  const isNear = (other: AnyPersistentMap): boolean =>
    built.isAlike(other) && Math.abs(other.size - built.size) < limit;
  for (const base of bases().filter(isNear).slice(0, most)) {
    const delta = deltaWithin(limit, base, built);
    if (delta) return applyDelta(base, delta) as AnyPersistentMap;
  }
  return built;
}
