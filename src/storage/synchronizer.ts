import { refuse } from '../errors.js';
import type { Fields } from './fields.js';
import type { Log, LogEntry, LogWrite } from './log.js';
import { LogCursor, type PreparedWrite } from './log-cursor.js';
import type { AutosaveOptions, AutosaveStore } from './options.js';
import { Replica, type Snapshot } from './replica.js';

/** What a transaction does beyond saving the unsaved edits. */
type Goal = 'save' | 'checkpoint' | 'short entry' | 'recover';

/** A write, and what to commit once it is durable. */
interface Plan {
  readonly write: LogWrite;
  readonly entry: PreparedWrite;
  readonly snapshot: Snapshot;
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
      needsWholeLog = from > 0 && !this.cursor.isFoundIn(entries);
      if (needsWholeLog) return undefined;
      this.unconfirmed = this.decide(entries, goal);
      return this.unconfirmed?.write;
    });
    if (needsWholeLog) return this.transact(goal, 0);
    if (!this.unconfirmed) return false;
    if (typeof key !== 'number')
      refuse("result of a log's update", 'the key of the new entry', key);
    this.unconfirmed.entry.commit(key);
    this.unconfirmed.snapshot.commit();
    this.unconfirmed = undefined;
    return true;
  }

  private decide(entries: readonly LogEntry[], goal: Goal): Plan | undefined {
    const { cursor, replica } = this;
    const damage = cursor.read(entries);
    // Taken for another tab's, a write whose answer was lost would bring back what was reverted since.
    if (this.unconfirmed?.entry.id === cursor.ids.lastOwn) this.unconfirmed?.snapshot.commit();
    this.unconfirmed = undefined;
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
    return { write: { type, text: entry.text }, entry, snapshot };
  }
}
