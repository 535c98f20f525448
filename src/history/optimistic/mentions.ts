// Finds the pending edits and the steps in which an id stands.
import { neighboursAt } from '../../changes/children.js';
import { type ChangePath, type DeepChange, deepDiff } from '../../changes/deep-diff.js';
import { forEachLeaf } from '../../changes/substitute.js';
import type { PersistentMap } from '../../persistent/map.js';
import { ABSENT } from '../../persistent/structure.js';
import { cached } from '../cached.js';
import type { Effect } from './effect.js';
import { MapIndex } from './map-index.js';
import type { QueuedEdit } from './queue.js';
import type { Step } from './step.js';

export interface Mentions {
  readonly changes: DeepChange[];
  /** The rows beside those that it adds, removes or moves, which say where they go. */
  readonly neighbours: ChangePath[];
}

export const mentionsOf = /*#__PURE__*/ cached(({ before, after }: Effect<unknown>): Mentions => {
  const changes = deepDiff(before, after);
  const neighbours = changes.flatMap(({ type, path }) => {
    if (type === 'update') return [];
    return [before, after]
      .flatMap((state) => neighboursAt(state, path))
      .filter((key) => key !== ABSENT)
      .map((key) => path.with(-1, key));
  });
  return { changes, neighbours };
});

type Mentioner = QueuedEdit<unknown> | Step<unknown>;

/** The strings and numbers that an edit or a step mentions. */
function leavesOf(owner: Mentioner, leaves = new Set<unknown>()): Set<unknown> {
  const add = (leaf: unknown): void => void leaves.add(leaf);
  if ('asked' in owner) owner.move?.steps.forEach((step) => leavesOf(step, leaves));
  else forEachLeaf(owner.meta, add);
  for (const effect of 'asked' in owner ? [owner.asked, ...owner.effects] : owner.effects) {
    const { changes, neighbours } = mentionsOf(effect);
    forEachLeaf([neighbours, changes.map((change) => Object.values(change).slice(1))], add);
  }
  return leaves;
}

export class MentionIndex<K, V extends Mentioner> extends MapIndex<K, V> {
  /** A number is also the name of a field, so all are filed as text. */
  private readonly keys = new Map<string, Set<K>>();

  /** The keys of the entries of `map` that may mention `id`. */
  find(map: PersistentMap<K, V>, id: string | number): K[] {
    this.catchUp(map);
    return [...(this.keys.get(String(id)) ?? [])];
  }

  protected reset(): void {
    this.keys.clear();
  }

  protected count(key: K, value: V, by: 1 | -1): void {
    for (const leaf of leavesOf(value)) {
      const keys = this.keys.get(String(leaf)) ?? new Set();
      keys[by > 0 ? 'add' : 'delete'](key);
      if (keys.size > 0) this.keys.set(String(leaf), keys);
      else this.keys.delete(String(leaf));
    }
  }
}
