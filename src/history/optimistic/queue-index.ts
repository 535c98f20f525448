// Finds the pending edits at a path, so that news from the server need not replay all of them.
import { childOf, emptyLike } from '../../changes/children.js';
import type { DeepChange } from '../../changes/deep-diff.js';
import type { MapBuilder } from '../../persistent/index.js';
import { isLinked } from '../../persistent/structure.js';
import { MapIndex } from './map-index.js';
import type { Queue, QueuedEdit } from './queue.js';

/**
 * How a change from the server meets the pending edits: not at all, at a place that one of them
 * overwrites whole, or in a way that only replaying them can tell.
 */
export type Meeting = 'free' | 'overwritten' | 'tangled';

class PathNode {
  /** How many changes lead here or further in, replace this place, and change its order. */
  all = 0;
  whole = 0;
  order = 0;
  /** It has the key rules of the container at this place. */
  children: MapBuilder<unknown, PathNode> | undefined;
}

export class QueueIndex extends MapIndex<string, QueuedEdit<unknown>> {
  private root = new PathNode();
  private readonly moves = new Set<string>();
  /** False once a place has held containers with different key rules. */
  private isExact = true;

  /** The edits of `queue` that undo or redo made. */
  movesIn<T>(queue: Queue<T>): QueuedEdit<T>[] {
    if (queue.size === 0) return [];
    this.catchUp(queue);
    return Array.from(this.moves, (id) => queue.get(id)!);
  }

  /** `state` is the one that `change` is made on. */
  meet<T>(queue: Queue<T>, state: T, { type, path }: DeepChange): Meeting {
    if (queue.size === 0) return 'free';
    this.catchUp(queue);
    if (!this.isExact) return 'tangled';
    let place: PathNode | undefined = this.root;
    let container: unknown = state;
    for (let depth = 0; depth < path.length; depth++) {
      if (place.whole > 0) return 'overwritten';
      if (!place.children?.size) return 'free';
      if (!place.children.draft.isAlike(emptyLike(container))) return 'tangled';
      if (depth === path.length - 1 && type !== 'update' && place.order > 0) return 'tangled';
      place = place.children.get(path[depth]);
      if (!place) return 'free';
      container = childOf(container, path[depth]);
    }
    if (place.children?.size) return 'tangled';
    if (place.whole === 0) return 'free';
    return type === 'update' ? 'overwritten' : 'tangled';
  }

  protected reset(): void {
    [this.root, this.isExact] = [new PathNode(), true];
    this.moves.clear();
  }

  protected count(id: string, { pending, asked, move }: QueuedEdit<unknown>, by: 1 | -1): void {
    if (move) this.moves[by > 0 ? 'add' : 'delete'](id);
    for (const { type, path } of pending.changes) {
      let place = this.root;
      let container = asked.before;
      for (const [depth, step] of path.entries()) {
        const none = emptyLike<PathNode>(container);
        const children = place.children?.size ? place.children : none.toBuilder();
        this.isExact &&= children.draft.isAlike(none);
        if (!this.isExact) return;
        if (depth === path.length - 1 && type !== 'update' && isLinked(none)) place.order += by;
        const child = children.get(step) ?? new PathNode();
        if ((child.all += by) > 0) children.set(step, child);
        else children.delete(step);
        place.children = children;
        [place, container] = [child, childOf(container, step)];
      }
      // A move leaves the value alone.
      if (type !== 'move') place.whole += by;
    }
  }
}
