import { refuse } from '../errors.js';
import type { Fields } from '../keys/kinds.js';
import type { DamagedLogError } from './errors.js';
import { loadReader } from './load-reader.js';
import { type LockFreeAccess, lockFreeAccessOf, type MakeOffer } from './lock-free.js';
import type { Log, LogEntry, LogWrite } from './log.js';
import { LogCursor, type PreparedWrite } from './log-cursor.js';
import type { AutosaveOptions, AutosaveStore } from './options.js';
import { Replica, type Snapshot } from './replica.js';

/** What a transaction does beyond saving the unsaved edits. */
type Goal = 'save' | 'checkpoint' | 'short entry' | 'recover';

/** A write, and what to commit once it is durable. */
interface PendingWrite {
  readonly type: LogWrite['type'];
  readonly entry: PreparedWrite;
  readonly snapshot: Snapshot;
  /** The store's state when the snapshot was taken. */
  readonly state: Fields;
}

/**
 * Brings a store and a log into agreement. One transaction reads what others have saved, rebases the
 * unsaved edits on it, and writes the result. Either nobody can write in between, or the write does
 * not count if somebody did, so there is no leader.
 */
export class Synchronizer {
  readonly replica: Replica;
  private readonly cursor: LogCursor;
  /** Writes that may have been stored, each built on the one before. The next read tells. */
  private unconfirmed: PendingWrite[] = [];
  /** Of a lock-free log, once the store has taken in all that was read. */
  private offer: MakeOffer | undefined;

  constructor(
    private readonly store: AutosaveStore<Fields>,
    private readonly options: AutosaveOptions<Fields>,
  ) {
    const { version = 0, types, comparators, equivalences } = options;
    this.replica = new Replica(store, options);
    this.cursor = new LogCursor(version, { types, comparators, equivalences });
  }

  get hasRead(): boolean {
    return this.cursor.lastKey > 0;
  }

  /** Whether `log` holds all that was read so far, or a later checkpoint of it. */
  async continuesIn(log: Log): Promise<boolean> {
    const { cursor } = this;
    return (
      cursor.isFoundIn(await read(log, cursor.lastKey)) || cursor.continuesIn(await read(log, 0))
    );
  }

  /** Goes on under a later saver, whose options differ in these two at most. */
  resume({ log, migrate }: AutosaveOptions<Fields>): void {
    Object.assign(this.options, { log, migrate });
    this.offer = undefined;
  }

  /** Tells whether it wrote an entry. */
  save(replaceDamaged: boolean): Promise<boolean> {
    return this.transact(replaceDamaged ? 'recover' : 'save');
  }

  /** A page that is being closed gets no more answers, so its write waits for no earlier one. */
  saveIfLeaving(): void {
    const { offer } = this;
    if (!offer || !lockFreeAccessOf(this.options.log)?.isLeaving) return;
    const last = this.unconfirmed.at(-1);
    if (last ? last.state === this.store.getState() : !this.replica.hasUnsaved) return;
    last?.entry.assume();
    // The save that follows reports a failure, if the page lives.
    const write = async (): Promise<unknown> => this.send(offer, this.plan('append'));
    write().catch(() => undefined);
  }

  /**
   * Keeps the log cheap to read. It writes a checkpoint if the entries have outgrown the last one, and
   * an empty entry after a long one, since each save reads the last entry again. It never fails.
   */
  async compact(): Promise<void> {
    const { cursor } = this;
    // A disk may have room for entries and none for a checkpoint. The next save reports any other cause.
    if (cursor.hasOutgrownCheckpoint) await this.transact('checkpoint').catch(() => undefined);
    if (cursor.hasOutgrownCheckpoint) cursor.postponeCheckpoint();
    if (cursor.endsInLongEntry) await this.transact('short entry').catch(() => undefined);
  }

  private async transact(goal: Goal): Promise<boolean> {
    const access = lockFreeAccessOf(this.options.log);
    try {
      return await (access
        ? this.transactLockFree(access, goal)
        : this.transactLocked(goal, this.startFor(goal)));
    } catch (error) {
      // The cursor is asked, because a user's log may reject with an error of its own.
      const { missingReader } = this.cursor;
      if (!missingReader) throw error;
      this.cursor.missingReader = undefined;
      await loadReader(missingReader, this.store.getState());
      return this.transact(goal);
    }
  }

  private startFor(goal: Goal): number {
    return goal === 'recover' ? 0 : this.cursor.key;
  }

  private async transactLocked(goal: Goal, from: number): Promise<boolean> {
    let needsWholeLog = false;
    let plan: PendingWrite | undefined;
    const key = await this.options.log.update(from, (entries) => {
      needsWholeLog = from > 0 && !this.cursor.isFoundIn(entries);
      if (needsWholeLog) return undefined;
      plan = this.decide(goal, this.takeIn(entries), entries.length === 0);
      return plan && { type: plan.type, text: plan.entry.text };
    });
    if (needsWholeLog) return this.transactLocked(goal, 0);
    if (!plan) return false;
    if (typeof key !== 'number')
      refuse("result of a log's update", 'the key of the new entry', key);
    return this.confirm(plan, key);
  }

  private async transactLockFree(access: LockFreeAccess, goal: Goal): Promise<boolean> {
    // Mostly nobody else has written, so the first try does without a read.
    if (this.offer && goal !== 'recover' && this.unconfirmed.length === 0) {
      const plan = this.decide(goal);
      if (plan && this.confirm(plan, await this.send(this.offer, plan))) return true;
      // A checkpoint takes long, so it could lose to a busy tab again and again.
      if (goal === 'checkpoint') return false;
    }
    for (;;) {
      const { entries, offer } = await this.readNews(access, this.startFor(goal));
      const damage = this.takeIn(entries);
      if (!damage) this.offer = offer;
      const plan = this.decide(goal, damage, entries.length === 0);
      if (!plan) return false;
      if (this.confirm(plan, await this.send(offer, plan, entries.at(-1)?.key ?? 0))) return true;
      if (goal === 'checkpoint') return false;
    }
  }

  private async readNews(access: LockFreeAccess, from: number): ReturnType<LockFreeAccess['read']> {
    const writes = this.unconfirmed.length;
    const result = await access.read(from);
    // A read says nothing of a write that started after it.
    const isStale = this.unconfirmed.length !== writes;
    const needsWholeLog =
      from > 0 && (this.cursor.key === 0 || !this.cursor.isFoundIn(result.entries));
    return isStale || needsWholeLog ? this.readNews(access, 0) : result;
  }

  private send(
    offer: MakeOffer,
    { type, entry }: PendingWrite,
    after = this.cursor.lastKey,
  ): Promise<number | undefined> {
    const follows = this.unconfirmed.at(-2)?.entry.id;
    return offer({ type, text: entry.text, id: entry.id, after, follows });
  }

  /** Tells whether the answer settles everything. If not, the next read does. */
  private confirm(plan: PendingWrite, key: number | undefined): boolean {
    if (key === undefined || this.unconfirmed.length > 1) return false;
    plan.entry.commit(key);
    plan.snapshot.commit();
    this.unconfirmed = [];
    return true;
  }

  private takeIn(entries: readonly LogEntry[]): DamagedLogError | undefined {
    const { cursor } = this;
    this.offer = undefined;
    const damage = cursor.read(entries);
    // Taken for another tab's, a write whose answer was lost would bring back what was reverted since.
    this.unconfirmed.find(({ entry }) => entry.id === cursor.ids.lastOwn)?.snapshot.commit();
    this.unconfirmed = [];
    if (cursor.news) {
      this.replica.takeIn(cursor.news);
      cursor.news = undefined;
    }
    return damage;
  }

  private decide(goal: Goal, damage?: DamagedLogError, isEmpty = false): PendingWrite | undefined {
    const { cursor } = this;
    if (damage && goal !== 'recover') throw damage;
    if (damage) return this.plan(isEmpty ? 'replace' : 'recover');
    if (goal === 'checkpoint' && cursor.hasOutgrownCheckpoint) return this.plan('replace');
    const needsEntry =
      cursor.needsCheckpoint ||
      this.replica.hasUnsaved ||
      (goal === 'short entry' && cursor.endsInLongEntry);
    return needsEntry ? this.plan('append') : undefined;
  }

  private plan(wanted: LogWrite['type']): PendingWrite {
    const type = wanted === 'append' && this.cursor.needsCheckpoint ? 'replace' : wanted;
    const snapshot = this.replica.snapshot();
    const entry = this.cursor.prepare(snapshot.state, type !== 'append');
    const plan = { type, entry, snapshot, state: this.store.getState() };
    this.unconfirmed.push(plan);
    return plan;
  }
}

async function read(log: Log, from: number): Promise<readonly LogEntry[]> {
  let found = (await lockFreeAccessOf(log)?.read(from))?.entries as readonly LogEntry[] | undefined;
  if (!found) await log.update(from, (entries) => void (found = entries));
  return found!;
}
