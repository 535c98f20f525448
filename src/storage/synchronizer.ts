import { refuse } from '../errors.js';
import type { Fields } from './fields.js';
import type { Log, LogEntry, LogWrite } from './log.js';
import { LogCursor } from './log-cursor.js';
import type { AutosaveOptions, AutosaveStore } from './options.js';
import { Replica } from './replica.js';

/** What a transaction does beyond saving the unsaved edits. */
type Goal = 'save' | 'checkpoint' | 'short entry' | 'recover';

/** A write, and what to call with its key once it is durable. */
interface Plan {
  readonly write: LogWrite;
  commit(key: number): void;
}

/**
 * Brings a store and a log into agreement. One transaction reads what others have saved, rebases the
 * unsaved edits on it, and writes the result. Nobody can write in between, so there is no leader.
 */
export class Synchronizer {
  readonly replica: Replica;
  private readonly cursor: LogCursor;
  private readonly log: Log;
  /** The write that is under way, or the last one if the log reported a failure. */
  private unconfirmed: Plan | undefined;

  constructor(store: AutosaveStore<Fields>, options: AutosaveOptions<Fields>) {
    const { log, version = 0, types, comparators, equivalences } = options;
    this.replica = new Replica(store, options);
    this.cursor = new LogCursor(version, { types, comparators, equivalences });
    this.log = log;
  }

  /** Tells whether it wrote an entry. */
  save(replaceDamaged: boolean): Promise<boolean> {
    return replaceDamaged ? this.transact('recover', 0) : this.transact('save', this.cursor.key);
  }

  /**
   * Keeps the log cheap to read. It writes a checkpoint if the entries have outgrown the last one, and
   * an empty entry after a long one, since each save reads the last entry again. It never fails.
   */
  async compact(): Promise<void> {
    const { cursor } = this;
    // A disk may have room for entries and none for a checkpoint. The next save reports any other cause.
    if (cursor.hasOutgrownCheckpoint) {
      await this.transact('checkpoint', cursor.key).catch(() => cursor.postponeCheckpoint());
    }
    if (cursor.endsInLongEntry)
      await this.transact('short entry', cursor.key).catch(() => undefined);
  }

  private async transact(goal: Goal, from: number): Promise<boolean> {
    let needsWholeLog = false;
    const key = await this.log.update(from, (entries) => {
      this.confirmIfStored(entries);
      needsWholeLog = from > 0 && !this.cursor.isFoundIn(entries);
      if (needsWholeLog) return undefined;
      // If `decide` throws, it has still moved the cursor past the place of the old write.
      this.unconfirmed = undefined;
      this.unconfirmed = this.decide(entries, goal);
      return this.unconfirmed?.write;
    });
    if (needsWholeLog) return this.transact(goal, 0);
    if (!this.unconfirmed) return false;
    if (typeof key !== 'number')
      refuse("result of a log's update", 'the key of the new entry', key);
    this.confirm(key);
    return true;
  }

  /**
   * A connection can break after the write and before its answer. Taken for another tab's, that entry
   * would bring back an edit that the user has reverted since.
   */
  private confirmIfStored(entries: readonly LogEntry[]): void {
    const stored = entries.find(({ text }) => text === this.unconfirmed?.write.text);
    if (stored) this.confirm(stored.key);
  }

  private confirm(key: number): void {
    this.unconfirmed?.commit(key);
    this.unconfirmed = undefined;
  }

  private decide(entries: readonly LogEntry[], goal: Goal): Plan | undefined {
    const { cursor, replica } = this;
    const damage = cursor.read(entries);
    if (cursor.news) {
      replica.takeIn(cursor.news);
      cursor.news = undefined;
    }
    if (damage && goal !== 'recover') throw damage;

    let type: LogWrite['type'];
    if (damage) type = entries.length > 0 ? 'recover' : 'replace';
    else if (cursor.needsCheckpoint || (goal === 'checkpoint' && cursor.hasOutgrownCheckpoint))
      type = 'replace';
    else if (replica.hasUnsaved || (goal === 'short entry' && cursor.endsInLongEntry))
      type = 'append';
    else return undefined;

    const snapshot = replica.snapshot();
    const entry = cursor.prepare(snapshot.state, type !== 'append');
    const commit = (key: number): void => {
      entry.commit(key);
      snapshot.commit();
    };
    return { write: { type, text: entry.text }, commit };
  }
}
