import { PersistentLinkedMap } from '../persistent/linked-map.js';
import { ofThisCopy } from '../persistent/structure.js';
import { type AnyPersistentMap, type Delta, DeltaFinder } from './deltas.js';
import type { Fields } from './kinds.js';
import type { SerializeOptions } from './options.js';
import { writeEquivalence, writeOrder } from './rules.js';

/** Writes persistent maps, each in full or as a difference from one that it wrote before. */
export class MapWriter {
  private readonly deltas: DeltaFinder;
  /** The user's map for each map of this copy of the package. Mostly they are the same. */
  private readonly originals = new Map<unknown, AnyPersistentMap>();

  /** The maps of `earlier` serve as bases too, and `earlier` stays as it is. */
  constructor(
    private readonly options: SerializeOptions,
    private readonly earlier?: MapWriter,
  ) {
    this.deltas = new DeltaFinder(earlier?.deltas);
  }

  /**
   * A map becomes a possible base only after `visit`, so never for a map that is inside it. `hint`
   * is what stood in the place of this map before, if that is known.
   */
  write(original: AnyPersistentMap, visit: (fields: Fields) => void, hint?: unknown): void {
    const map = ofThisCopy(original);
    const delta = this.deltas.find(map, this.originalOf(hint) === hint ? hint : undefined);
    const origin = delta
      ? { base: this.originalOf(delta.base), removed: delta.removed }
      : { rules: this.rulesOf(map) };

    const { keys, values } = delta ?? { keys: [...map.keys()], values: [...map.values()] };
    let entries: Fields = { keys, values };
    if (map instanceof PersistentLinkedMap) {
      entries = delta ? inOrder(map, delta) : { keys, values, runs: runsOf(map.positions()) };
    }
    visit({ size: map.size, ...origin, ...entries });
    this.add(original, map);
  }

  /** Lets later maps build on `original`. */
  add(original: AnyPersistentMap, map = ofThisCopy(original)): void {
    this.deltas.add(map);
    this.originals.set(map, original);
  }

  private originalOf(map: unknown): AnyPersistentMap | undefined {
    return this.originals.get(map) ?? this.earlier?.originalOf(map);
  }

  private rulesOf(map: AnyPersistentMap): unknown {
    return 'comparator' in map
      ? writeOrder(map.comparator, this.options)
      : writeEquivalence(map.equivalence, this.options);
  }
}

function inOrder(map: PersistentLinkedMap<unknown, unknown>, delta: Delta): Fields {
  const entries = delta.keys
    .map((key, i) => ({ key, value: delta.values[i], position: map.positionOf(key)! }))
    .sort((a, b) => a.position - b.position);
  return {
    keys: entries.map(({ key }) => key),
    values: entries.map(({ value }) => value),
    runs: runsOf(entries.map(({ position }) => position)),
  };
}

/** Positions are written as runs, each a first position and a count. */
function runsOf(positions: number[]): number[] {
  const runs: number[] = [];
  for (const [i, position] of positions.entries()) {
    if (positions[i - 1] === position - 1) runs[runs.length - 1]!++;
    else runs.push(position, 1);
  }
  return runs;
}
