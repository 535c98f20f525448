/// <reference lib="dom" />
import { deleteDB } from 'idb';
import { refuse } from '../errors.js';
import {
  Connection,
  type Database,
  hasIndexedDb,
  STORES,
  transact,
  transactAtOnce,
} from './indexed-db.js';
import {
  addOffer,
  addWrite,
  logEntriesOf,
  findLost,
  isLoss,
  type Lost,
  readLogEntries,
  readStoredRecords,
} from './indexed-db-records.js';
import { Listeners } from './listeners.js';
import { LOCK_FREE, type LockFreeAccess, type MakeOffer, type Offer } from './lock-free.js';
import type { Log, LogEntry, LogWrite } from './log.js';
import { Page, tabName } from './page.js';
import { Unanswered } from './unanswered.js';

/**
 * A log in the IndexedDB database `name`, which it needs for itself. It tells other tabs and workers
 * of each entry. O(1): the database is opened on first use.
 */
export function indexedDbLog(name: string): Log {
  if (typeof name !== 'string' || name === '') refuse('database name', 'a non-empty string', name);
  return new IndexedDbLog(name);
}

class IndexedDbLog implements Log, LockFreeAccess {
  private readonly listeners = new Listeners();
  private readonly connection: Connection;
  private readonly unanswered: Unanswered;
  /** Exists while the log has subscribers. */
  private page: Page | undefined;

  constructor(private readonly name: string) {
    this.connection = new Connection(name, () => this.listeners.notify());
    this.unanswered = new Unanswered(name);
  }

  get tab(): string | undefined {
    return tabName();
  }

  get isLeaving(): boolean {
    return this.page?.isLeaving ?? false;
  }

  /** An app that replaces `update`, say to encrypt, expects every entry to go through it. */
  get [LOCK_FREE](): LockFreeAccess | undefined {
    return this.update === IndexedDbLog.prototype.update ? this : undefined;
  }

  read(from: number): Promise<{ entries: LogEntry[]; offer: MakeOffer }> {
    return this.withDatabase(async (database, lost) => ({
      entries: logEntriesOf(
        await transactAtOnce(database, 'readonly', (tx) => readStoredRecords(tx, from, lost)),
      ),
      offer: (offer) => this.offer(database, offer, lost),
    }));
  }

  /** This holds the lock while it decides, since it promises to call `decide` only once. */
  async update(
    from: number,
    decide: (entries: readonly LogEntry[]) => LogWrite | undefined,
  ): Promise<number | undefined> {
    const key = await this.withDatabase((database, lost) =>
      transact(database, 'readwrite', async (tx) => {
        const write = decide(await readLogEntries(tx, from, lost));
        return write && addWrite(tx, write, lost);
      }),
    );
    if (key !== undefined) this.announce();
    return key;
  }

  subscribe(listener: () => void): () => void {
    // On a server, a log that outlives a request must not hold on to that request's store.
    if (!hasIndexedDb()) return () => undefined;
    const remove = this.listeners.add(listener);
    this.page ??= new Page(this.name, this.unanswered.prefix, () => {
      if (this.isLeaving) this.unanswered.leaveCopies();
      this.listeners.notify();
    });
    return () => {
      remove();
      if (this.listeners.size > 0) return;
      this.page?.close();
      this.page = undefined;
    };
  }

  close(): Promise<void> {
    // Savers that share this object keep the connection until the last of them has closed.
    if (this.listeners.size === 0) this.connection.close();
    return Promise.resolve();
  }

  async delete(): Promise<void> {
    for (const offer of this.unanswered.copies()) this.unanswered.deleteCopy(offer);
    // A connection that stays open delays the deletion of a database, but not that of its records.
    await this.withDatabase((database) =>
      transactAtOnce(database, 'readwrite', (tx) =>
        Promise.all(STORES.map((name) => tx.objectStore(name).clear())),
      ),
    );
    this.announce();
    this.connection.close();
    await new Promise((resolve, reject) => {
      deleteDB(this.name, { blocked: resolve }).then(resolve, reject);
    });
  }

  private async offer(database: Database, offer: Offer, lost?: Lost): Promise<number | undefined> {
    // On another connection, the same key may belong to a log that was started in this one's place.
    if (database !== this.connection.current) return undefined;
    try {
      const adding = addOffer(database, offer, lost);
      this.unanswered.add(offer);
      if (this.isLeaving) this.unanswered.leaveCopies();
      const key = await adding;
      if (key !== undefined) this.announce();
      return key;
    } catch (error) {
      this.connection.close();
      throw error;
    } finally {
      this.unanswered.remove(offer);
    }
  }

  private async offerCopies(database: Database): Promise<void> {
    for (const offer of this.unanswered.copies()) {
      if ((await addOffer(database, offer)) !== undefined) this.page?.tellOthers();
      this.unanswered.deleteCopy(offer);
    }
  }

  private async withDatabase<T>(work: (database: Database, lost?: Lost) => Promise<T>): Promise<T> {
    const database = await this.connection.open();
    // If that fails, as on a full disk, the log can still be read.
    await this.offerCopies(database).catch(() => undefined);
    try {
      return await work(database).catch(async (error: unknown) => {
        if (!isLoss(error)) throw error;
        return work(database, await findLost(database));
      });
    } catch (error) {
      // A browser may drop a connection without any event, so every retry gets a new one.
      this.connection.close();
      throw error;
    }
  }

  private announce(): void {
    this.page?.tellOthers();
    this.listeners.notifyIfShared();
  }
}
