import type { Log, LogEntry, LogWrite } from './log.js';

/** The key under which a log offers {@link LockFreeAccess}. No method of a user's log can have it. */
export const LOCK_FREE = Symbol('lock-free access');

/**
 * For storage that must not stay locked while a saver decides, because a browser may freeze or close
 * the page then. A saver reads, decides, and offers a write, which counts only if none came between.
 */
export interface LockFreeAccess {
  /** Whether the page is being closed, so that a write is lost unless it starts at once. */
  readonly isLeaving: boolean;
  /** Gives the entries from a key on, which is 0 or one that the log gave out. */
  read(from: number): Promise<{ entries: LogEntry[]; offer: MakeOffer }>;
}

export interface Offer extends LogWrite {
  readonly id: string;
  /** The key of the last entry that the writer knows, or 0. */
  readonly after: number;
  /** The id of an unanswered offer, if this one builds on it. */
  readonly follows: string | undefined;
}

/** Starts the write before it returns. Resolves to its key, or to `undefined` if it does not count. */
export type MakeOffer = (offer: Offer) => Promise<number | undefined>;

export function lockFreeAccessOf(log: Log): LockFreeAccess | undefined {
  return (log as { [LOCK_FREE]?: LockFreeAccess })[LOCK_FREE];
}
