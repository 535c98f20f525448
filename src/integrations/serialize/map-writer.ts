import type { Link } from '../../core/sequence.js';
import { forEach } from '../../core/trie/read.js';
import { PersistentHashMap } from '../../persistent/hash-map.js';
import { PersistentLinkedMap } from '../../persistent/linked-map.js';
import { PersistentTreeMap } from '../../persistent/tree-map.js';
import { type AnyPersistentMap, DeltaFinder } from './deltas.js';
import type { Fields } from './kinds.js';
import type { SerializeOptions } from './options.js';
import { writeEquivalence, writeOrder } from './rules.js';

/** Writes persistent maps, each in full or as a difference from one that it wrote before. */
export class MapWriter {
  private readonly deltas = new DeltaFinder();
  /** The user's map for each map of this copy of the package. Mostly they are the same. */
  private readonly originals = new Map<AnyPersistentMap, AnyPersistentMap>();

  constructor(private readonly options: SerializeOptions) {}

  /** A map becomes a possible base only after `visit`, so never for a map that is inside it. */
  write(original: AnyPersistentMap, visit: (fields: Fields) => void): void {
    const map = ofThisCopy(original);
    const delta = this.deltas.find(map);
    const origin = delta
      ? { base: this.originals.get(delta.base), removed: delta.removed }
      : { rules: this.rulesOf(map) };

    let entries: Fields;
    if (map instanceof PersistentLinkedMap) {
      const links = (delta?.contents ?? []) as Link<unknown, unknown>[];
      if (!delta) forEach<unknown, Link<unknown, unknown>>(map.root, (link) => links.push(link));
      entries = linkFields(links.sort((a, b) => a.position - b.position));
    } else {
      entries = {
        keys: delta?.keys ?? [...map.keys()],
        values: delta?.contents ?? [...map.values()],
      };
    }
    visit({ size: map.size, ...origin, ...entries });
    this.deltas.add(map);
    this.originals.set(map, original);
  }

  private rulesOf(map: AnyPersistentMap): unknown {
    return 'comparator' in map
      ? writeOrder(map.comparator, this.options)
      : writeEquivalence(map.equivalence, this.options);
  }
}

/** Positions are written as runs, each a first position and a count. */
function linkFields(links: Link<unknown, unknown>[]): Fields {
  const runs: number[] = [];
  for (const [i, { position }] of links.entries()) {
    if (links[i - 1]?.position === position - 1) runs[runs.length - 1]!++;
    else runs.push(position, 1);
  }
  return { keys: links.map(({ key }) => key), values: links.map(({ value }) => value), runs };
}

/** The nodes of another copy of the package may be laid out otherwise, so its maps are rebuilt. */
function ofThisCopy(map: AnyPersistentMap): AnyPersistentMap {
  if ('comparator' in map) return PersistentTreeMap.from(map);
  return 'order' in map ? PersistentLinkedMap.from(map) : PersistentHashMap.from(map);
}
