// Finds the pending edits and the steps in which an id stands.
import { neighboursAt } from '../../changes/children.js';
import { type ChangePath, deepDiff } from '../../changes/deep-diff.js';
import { textsIn } from '../../changes/substitute.js';
import type { PersistentMap } from '../../persistent/index.js';
import { ABSENT } from '../../persistent/structure.js';
import { cached } from '../cached.js';
import type { Effect } from './effect.js';
import { MapIndex } from './map-index.js';
import type { QueuedEdit } from './queue.js';
import type { Step } from './step.js';

/** One change of an effect. */
interface Mention {
  readonly path: ChangePath;
  /** The rows beside one that it adds, removes or moves, which say where that goes. */
  readonly neighbours: ChangePath[];
  /** The strings and numbers in all that, and in its values. A number is also the name of a field, so all are text. */
  readonly texts: Set<string>;
}

export const mentionsOf = /*#__PURE__*/ cached(({ before, after }: Effect<unknown>) =>
  deepDiff(before, after).map(({ type, ...change }): Mention => {
    const { path } = change;
    const keys =
      type === 'update' ? [] : [...neighboursAt(before, path), ...neighboursAt(after, path)];
    const neighbours = keys.filter((key) => key !== ABSENT).map((key) => path.with(-1, key));
    return { path, neighbours, texts: textsIn([keys, Object.values(change)]) };
  }),
);

type Mentioner = QueuedEdit<unknown> | Step<unknown>;

function textsOf(owner: Mentioner): Set<string>[] {
  const isEdit = 'asked' in owner;
  const effects = new Set(isEdit ? [owner.asked, ...owner.effects] : owner.effects);
  return [
    ...(isEdit ? (owner.move?.steps.flatMap(textsOf) ?? []) : [textsIn(owner.meta)]),
    ...[...effects].flatMap(mentionsOf).map(({ texts }) => texts),
  ];
}

export class MentionIndex<K, V extends Mentioner> extends MapIndex<K, V> {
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
    for (const text of new Set(textsOf(value).flatMap((texts) => [...texts]))) {
      const keys = this.keys.get(text) ?? new Set();
      keys[by > 0 ? 'add' : 'delete'](key);
      if (keys.size > 0) this.keys.set(text, keys);
      else this.keys.delete(text);
    }
  }
}
