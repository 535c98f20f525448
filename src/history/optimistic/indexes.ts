import { MentionIndex } from './mentions.js';
import type { QueuedEdit } from './queue.js';
import { QueueIndex } from './queue-index.js';
import type { Step } from './step.js';

/** The caches that all versions of one `Optimistic` share. Each is filled when it is first asked. */
export interface Indexes {
  readonly queue: QueueIndex;
  readonly edits: MentionIndex<string, QueuedEdit<unknown>>;
  readonly past: MentionIndex<number, Step<unknown>>;
  readonly future: MentionIndex<number, Step<unknown>>;
}

export function newIndexes(): Indexes {
  const [edits, past, future] = [0, 1, 2].map(() => new MentionIndex<never, never>());
  return { queue: new QueueIndex(), edits: edits!, past: past!, future: future! };
}
