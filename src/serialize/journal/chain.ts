// The checksums that tie the entries of a log together. They tell how an entry relates to the ones
// that a journal has, and how much a checkpoint's writer and its reader have in common.
import { SerializationError } from '../error.js';
import type { JournalEntry } from './entry.js';

/** A checkpoint names each of this many last entries, and ever fewer of those before. */
const NAMED_IN_FULL = 64;

export type EntryOrder = 'next' | 'repeated' | 'ahead' | 'behind' | 'unknown';

/** The entries of a journal since its last checkpoint. */
export class Chain {
  private readonly sums: string[] = [];
  /** After each entry, the number that the next record would get. */
  private readonly ends: number[] = [];

  /** @param replaced The entries that the checkpoint at the start of this chain names. */
  constructor(private readonly replaced: readonly (string | null)[] = []) {}

  get last(): string | null {
    return this.sums.at(-1) ?? null;
  }

  add(sum: string, end: number): void {
    this.sums.push(sum);
    this.ends.push(end);
  }

  /** The entries before the last one that a checkpoint names: the newest first, down to the oldest. */
  sample(): string[] {
    const sample: string[] = [];
    const last = this.sums.length - 1;
    for (let age = 1; age < last; age = age < NAMED_IN_FULL ? age + 1 : 2 * age) {
      sample.push(this.sums[last - age]!);
    }
    return last > 0 ? [...sample, this.sums[0]!] : sample;
  }

  /** Numbers below this one mean the same to this journal as they did to a checkpoint's writer. */
  commonEnd(checkpoint: JournalEntry): number {
    const named = new Set(namedBy(checkpoint));
    return this.ends[this.sums.findLastIndex((sum) => named.has(sum))] ?? 0;
  }

  orderOf(entry: JournalEntry): EntryOrder {
    const { last } = this;
    if (entry.after === last || (entry.isCheckpoint && last === null)) return 'next';
    if (entry.sum === last) return 'repeated';
    if (!entry.isCheckpoint) return 'unknown';
    const named = namedBy(entry);
    if (named.includes(last)) return 'ahead';
    // The writer's next entry after one of ours is named too, and is not ours: it went its own way.
    const ours = new Set([...this.replaced, ...this.sums]);
    const isBehind = named.slice(0, NAMED_IN_FULL + 1).some((sum) => sum !== null && ours.has(sum));
    return isBehind ? 'behind' : 'unknown';
  }

  checkFollows({ after, isCheckpoint, sum }: JournalEntry): void {
    const { last } = this;
    if (isCheckpoint || after === last) return;
    let reason = 'an entry is missing or repeated, or this one comes from another log';
    if (sum === last) reason = 'it is that very entry, repeated';
    else if (last === null) reason = 'the start of its log is missing';
    else if (after === null) reason = 'it starts a log, so it needs a new Journal';
    throw new SerializationError(`The entry does not follow the journal's last one: ${reason}.`);
  }
}

export function namedBy({
  after,
  seen = [],
}: Pick<JournalEntry, 'after' | 'seen'>): (string | null)[] {
  return [after, ...seen];
}
