import { frozen } from '../cached.js';
import type { PendingEdit } from './queue.js';

interface Edits {
  readonly size: number;
  forEach(visit: (edit: { readonly pending: PendingEdit }) => void): void;
}

/**
 * The `pending` array of one queue, made on the first read. It is no `WeakMap`, because a weak table
 * would carry each of a sender's short-lived arrays into the garbage collector's old generation.
 */
export class PendingList {
  private list: PendingEdit[] | undefined;

  /**
   * @param all The edits of an earlier queue. It is not frozen, since engines copy such an array faster.
   * @param answered How many of them have been answered since, from the front.
   */
  constructor(
    private readonly queue: Edits,
    private all?: PendingEdit[],
    private readonly answered = 0,
  ) {}

  read(): PendingEdit[] {
    if (!this.all) {
      const all: PendingEdit[] = (this.all = []);
      this.queue.forEach((edit) => all.push(edit.pending));
    }
    return (this.list ??= frozen(this.all.slice(this.answered)));
  }

  /** The list of a queue that has all the same edits but the first. */
  withoutFirst(rest: Edits): PendingList {
    if (!this.all || rest.size === 0) return new PendingList(rest);
    return new PendingList(rest, this.all, this.answered + 1);
  }
}
