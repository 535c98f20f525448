/**
 * Finds the pending edits at a path, so that news from the server need not replay all of them.
 *
 * It is a cache, made on first use. Edits are only ever added to it, and one counts only while the
 * queue in question holds it, so all the versions that descend from one queue share one index.
 */
import { childOf, emptyLike } from '../changes/children.js';
import type { DeepChange } from '../changes/deep-diff.js';
import { isLinked } from '../persistent/linked/order.js';
import type { PersistentMap } from '../persistent/map.js';
import type { PendingEdit, Queue, QueuedEdit } from './queue.js';

/**
 * How a change from the server meets the pending edits: not at all, at a place that one of them
 * overwrites whole, or in a way that only replaying them can tell.
 */
export type Meeting = 'free' | 'overwritten' | 'tangled';

class Place {
  /** The edits that replace this place, that change something in it, and that change its order. */
  readonly whole: PendingEdit[] = [];
  readonly inside: PendingEdit[] = [];
  readonly order: PendingEdit[] = [];
  /** It has the key rules of the container at this place. */
  children: PersistentMap<unknown, Place> | undefined;
}

const indexes = /*#__PURE__*/ new WeakMap<object, QueueIndex>();

export class QueueIndex {
  private readonly root = new Place();
  private readonly moves: PendingEdit[] = [];
  private size = 0;
  /** False once a place has held containers with different key rules. */
  private isExact = true;

  static of<T>(queue: Queue<T>): QueueIndex {
    let index = indexes.get(queue);
    if (!index) {
      indexes.set(queue, (index = new QueueIndex()));
      for (const edit of queue.values()) index.add(edit);
    }
    return index;
  }

  /** Hands the index of `queue`, if it has one, on to a version with no new edit but `added`. */
  static handOn<T>(queue: Queue<T>, next: Queue<T>, added?: QueuedEdit<T>): void {
    const index = indexes.get(queue);
    // Once most of it is out of date, it is cheaper to start again.
    if (!index || index.size > 2 * next.size) return;
    if (added) index.add(added);
    indexes.set(next, index);
  }

  /** The edits of `queue` that undo or redo made. */
  movesIn<T>(queue: Queue<T>): QueuedEdit<T>[] {
    return this.moves.flatMap(({ id }) => queue.get(id) ?? []);
  }

  /** `state` is the one that `change` is made on. */
  meet<T>(queue: Queue<T>, state: T, change: DeepChange): Meeting {
    if (!this.isExact) return 'tangled';
    const { type, path } = change;
    let place: Place | undefined = this.root;
    let container: unknown = state;
    for (let depth = 0; depth < path.length; depth++) {
      if (holdsAny(queue, place.whole)) return 'overwritten';
      if (!place.children || !holdsAny(queue, place.inside)) return 'free';
      if (!place.children.isAlike(emptyLike(container))) return 'tangled';
      const isLast = depth === path.length - 1;
      if (isLast && type !== 'update' && holdsAny(queue, place.order)) return 'tangled';
      place = place.children.get(path[depth]);
      if (!place) return 'free';
      container = childOf(container, path[depth]);
    }
    if (holdsAny(queue, place.inside)) return 'tangled';
    if (!holdsAny(queue, place.whole)) return 'free';
    return type === 'update' ? 'overwritten' : 'tangled';
  }

  private add({ pending, ends, isMove }: QueuedEdit<unknown>): void {
    this.size++;
    if (isMove) this.moves.push(pending);
    for (const { type, path } of pending.changes) {
      let place = this.root;
      let container = ends[0];
      for (const [depth, step] of path.entries()) {
        const none = emptyLike<Place>(container);
        const children = place.children ?? none;
        this.isExact &&= children.isAlike(none);
        if (!this.isExact) return;
        note(place.inside, pending);
        if (depth === path.length - 1 && type !== 'update' && isLinked(none))
          note(place.order, pending);
        const child = children.get(step) ?? new Place();
        place.children = children.set(step, child);
        [place, container] = [child, childOf(container, step)];
      }
      // A move leaves the value alone.
      if (type !== 'move') note(place.whole, pending);
    }
  }
}

function note(edits: PendingEdit[], edit: PendingEdit): void {
  if (edits.at(-1) !== edit) edits.push(edit);
}

/** The newest are tried first, since they are the last to be answered. */
function holdsAny<T>(queue: Queue<T>, edits: PendingEdit[]): boolean {
  return edits.findLastIndex((edit) => queue.get(edit.id)?.pending === edit) >= 0;
}
