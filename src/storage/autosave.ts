import type { Fields } from '../keys/kinds.js';
import { SerializationError } from '../serialize/error.js';
import { DamagedLogError, OutdatedError, toError, UnavailableError } from './errors.js';
import { Listeners } from './listeners.js';
import type { Log } from './log.js';
import {
  type AutosaveOptions,
  type AutosaveStore,
  checkArguments,
  type NoInference,
  type ReduxStore,
} from './options.js';
import { TaskQueue } from './task-queue.js';
import { Turn } from './turn.js';

/**
 * - `'opening'`: the first load has not ended.
 * - `'saving'`: the store has changes that are not durable yet.
 * - `'saved'`: it has none.
 * - `'failed'`: the last load or save failed. It is tried again, unless the log cannot work here.
 * - `'damaged'`: the log cannot be read, or was deleted. Nothing is written until `recover()`.
 * - `'outdated'`: a newer version has written the log. Nothing is written any more.
 */
export type SaverStatus = 'opening' | 'saving' | 'saved' | 'failed' | 'damaged' | 'outdated';

/** What {@link autosave} returns. Its functions may be called without the object. */
export interface Saver {
  /** Resolves when the first load has ended, well or badly. It never rejects. O(1). */
  readonly ready: Promise<void>;
  /** Whether the store is saved. O(top-level fields). */
  readonly status: SaverStatus;
  /** The cause of `'failed'`, `'damaged'` or `'outdated'`. Otherwise `undefined`. O(1). */
  readonly error: Error | undefined;
  /** Calls `listener` when `status` or `error` changes. The result unsubscribes. O(1). */
  readonly subscribe: (listener: () => void) => () => void;
  /**
   * Takes in other tabs' entries, saves, and resolves when that is durable. Otherwise it rejects with
   * the cause. O(changes × log n).
   */
  readonly flush: () => Promise<void>;
  /** Flushes, and releases the store and the log even if that fails. O(changes × log n). */
  readonly close: () => Promise<void>;
  /** Sets a damaged log aside, and saves the present state. Otherwise it only flushes. O(n). */
  readonly recover: () => Promise<void>;
  /** Closes the saver and deletes the log. Other tabs do not write it back. O(size of the log). */
  readonly clear: () => Promise<void>;
}

/**
 * Loads a store from a log, saves each later change to it, and takes in what other tabs save there.
 * If an earlier saver of the store is closing, this one waits for it, and goes on from there.
 * O(n) to load, and amortized O(changes × log n) for each save.
 *
 * @example
 * import { autosave, memoryLog } from 'evermap/storage';
 * import { createStore } from 'zustand/vanilla';
 *
 * const saver = autosave(createStore(() => ({ count: 0 })), { log: memoryLog() });
 * await saver.ready;
 * saver.status; // 'saved'
 */
export function autosave<S extends object>(
  store: AutosaveStore<S> | ReduxStore<S>,
  options: AutosaveOptions<NoInference<S>>,
): Saver {
  return new Autosaver(store as AutosaveStore<Fields>, options);
}

const FIRST_RETRY_DELAY = 100;
const MAX_RETRY_DELAY = 30_000;

/** Decides when to synchronize, runs one task at a time, and reports how each one went. */
class Autosaver implements Saver {
  readonly ready: Promise<void>;
  error: Error | undefined;

  private readonly log: Log;
  private readonly turn: Turn;
  private reported: SaverStatus = 'opening';
  private readonly listeners = new Listeners();
  private leaveStore: (() => void) | undefined;
  private leaveLog: (() => void) | undefined;
  private readonly tasks = new TaskQueue();
  /** A save that has not started. All changes until it does are saved by it, as one entry. */
  private nextSave: Promise<void> | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private retryDelay = FIRST_RETRY_DELAY;
  /** The result of `close` or `clear`, once one was called. */
  private ending: Promise<void> | undefined;

  constructor(store: AutosaveStore<Fields>, options: AutosaveOptions<Fields>) {
    checkArguments(store, options);
    this.log = options.log;
    this.turn = new Turn(store, options);
    this.leaveLog = this.log.subscribe?.(() => this.saveSoon());
    this.leaveStore = store.subscribe(() => this.onChange());
    this.ready = this.flush().catch(() => undefined);
  }

  /** Redux Toolkit may tell subscribers of an edit a frame late, so this looks at the store itself. */
  get status(): SaverStatus {
    if (this.reported === 'saved' && !this.ending && this.turn.synchronizer.replica.hasUnsaved) {
      this.reported = 'saving';
      // Not at once, because React reads this while it renders.
      void Promise.resolve().then(() => this.listeners.notify());
      this.onChange();
    }
    return this.reported;
  }

  readonly subscribe = (listener: () => void): (() => void) => this.listeners.add(listener);

  readonly flush = (): Promise<void> => {
    if (this.ending) return refuseClosed();
    this.turn.synchronizer.saveIfLeaving();
    return (this.nextSave ??= this.tasks.run(() => {
      this.nextSave = undefined;
      return this.save(false);
    }));
  };

  readonly recover = (): Promise<void> =>
    this.ending ? refuseClosed() : this.tasks.run(() => this.save(true));

  readonly close = (): Promise<void> => this.ending ?? this.end(() => this.save(false));

  readonly clear = (): Promise<void> =>
    this.end(async () => {
      await this.turn.earlier;
      await this.log.delete();
      this.report('saved');
    });

  private onChange(): void {
    const { synchronizer } = this.turn;
    const { replica } = synchronizer;
    replica.noteLazySlices();
    synchronizer.saveIfLeaving();
    if (this.error) {
      // An edit may have removed a value that cannot be serialized. No edit cures another failure.
      if (this.error instanceof SerializationError) this.saveSoon();
    } else if (replica.hasUnsaved) {
      if (this.reported === 'saved') this.report('saving');
      this.saveSoon();
    }
  }

  /** A failure shows in `status`. */
  private saveSoon(): void {
    this.flush().catch(() => undefined);
  }

  private async save(replaceDamaged: boolean): Promise<void> {
    if (this.reported === 'outdated') throw this.error!;
    clearTimeout(this.retry);
    try {
      await this.turn.begin();
      const { synchronizer } = this.turn;
      const hasWritten = await synchronizer.save(replaceDamaged);
      // The edit is durable before its checkpoint starts, and stays so if the checkpoint fails.
      if (hasWritten && !this.ending) void this.tasks.run(() => synchronizer.compact());
    } catch (cause) {
      throw this.fail(toError(cause));
    }
    this.retryDelay = FIRST_RETRY_DELAY;
    const { hasUnsaved } = this.turn.synchronizer.replica;
    if (hasUnsaved) this.saveSoon();
    this.report(hasUnsaved ? 'saving' : 'saved');
  }

  private fail(error: Error): Error {
    if (error instanceof OutdatedError) this.report('outdated', error);
    else if (error instanceof DamagedLogError) this.report('damaged', error);
    else {
      if (!this.ending && !(error instanceof UnavailableError)) this.scheduleRetry();
      this.report('failed', error);
    }
    return error;
  }

  private scheduleRetry(): void {
    // The jitter parts two processes that refuse each other because they started together.
    this.retry = setTimeout(() => this.saveSoon(), this.retryDelay * (1 - Math.random() / 2));
    // In Node, a log that stays out of reach must not keep the process alive for ever.
    (this.retry as { unref?(): void }).unref?.();
    this.retryDelay = Math.min(2 * this.retryDelay, MAX_RETRY_DELAY);
  }

  private end(lastStep: () => Promise<void>): Promise<void> {
    clearTimeout(this.retry);
    if (!this.ending) this.turn.synchronizer.saveIfLeaving();
    this.leaveStore?.();
    this.leaveStore = undefined;
    this.ending = this.tasks.run(() => lastStep().finally(() => this.closeLog()));
    this.turn.end(this.ending);
    return this.ending;
  }

  /** This comes after the last write, because a log tells other tabs only of a subscriber's entries. */
  private async closeLog(): Promise<void> {
    this.leaveLog?.();
    this.leaveLog = undefined;
    await this.log.close?.();
  }

  private report(status: SaverStatus, error?: Error): void {
    if (status === this.reported && error === this.error) return;
    this.reported = status;
    this.error = error;
    this.listeners.notify();
  }
}

function refuseClosed(): Promise<never> {
  return Promise.reject(new Error('The saver is closed.'));
}
