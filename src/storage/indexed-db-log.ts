/// <reference lib="dom" />
import { deleteDB } from 'idb';
import { refuse } from '../errors.js';
import {
  connect,
  type Database,
  findLost,
  isLoss,
  type Lost,
  readRecords,
  STORES,
  type Transaction,
} from './indexed-db.js';
import { Listeners } from './listeners.js';
import type { Log, LogEntry, LogWrite } from './log.js';

type Decide = (entries: readonly LogEntry[]) => LogWrite | undefined;

/**
 * A log in the IndexedDB database `name`, which it needs for itself. It tells other tabs and workers
 * of each entry. O(1): the database is opened on first use.
 */
export function indexedDbLog(name: string): Log {
  if (typeof name !== 'string' || name === '') refuse('database name', 'a non-empty string', name);
  return new IndexedDbLog(name);
}

class IndexedDbLog implements Log {
  private readonly listeners = new Listeners();
  private connection: Promise<Database> | undefined;
  private otherTabs: BroadcastChannel | undefined;

  constructor(private readonly name: string) {}

  async update(from: number, decide: Decide): Promise<number | undefined> {
    let hasRead = false;
    const attempt = (lost?: Lost): Promise<number | undefined> =>
      this.transact(async (transaction) => {
        const records = await readRecords(transaction, from, lost);
        hasRead = true;
        const write = decide(records.map(toEntry));
        return write && store(transaction, write, lost);
      });
    const key = await attempt().catch(async (error: unknown) => {
      if (hasRead || !isLoss(error)) throw error;
      return attempt(await findLost(await this.connect()));
    });
    if (key !== undefined) this.announce();
    return key;
  }

  subscribe(listener: () => void): () => void {
    const remove = this.listeners.add(listener);
    this.otherTabs ??= openChannel(this.name, () => this.listeners.notify());
    return () => {
      remove();
      if (this.listeners.size > 0) return;
      this.otherTabs?.close();
      this.otherTabs = undefined;
    };
  }

  async close(): Promise<void> {
    const { connection } = this;
    this.connection = undefined;
    await connection?.then((database) => database.close()).catch(() => undefined);
  }

  async delete(): Promise<void> {
    // A connection that stays open delays the deletion of a database, but not that of its records.
    await this.transact((transaction) =>
      Promise.all(STORES.map((name) => transaction.objectStore(name).clear())),
    );
    this.announce();
    await this.close();
    await new Promise((resolve, reject) => {
      deleteDB(this.name, { blocked: resolve }).then(resolve, reject);
    });
  }

  private async transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    try {
      const database = await this.connect();
      const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' });
      const [result] = await Promise.all([work(transaction), transaction.done]);
      return result;
    } catch (error) {
      // A browser may drop a connection without any event, so every retry gets a new one.
      await this.close();
      throw error;
    }
  }

  private connect(): Promise<Database> {
    return (this.connection ??= connect(this.name, () => this.disconnect()));
  }

  /** The database is being deleted or upgraded, or the browser has closed the connection. */
  private disconnect(): void {
    void this.close().then(() => this.listeners.notify());
  }

  private announce(): void {
    this.otherTabs?.postMessage('written');
    this.listeners.notifyIfShared();
  }
}

/** Makes a write, and returns the key of its entry. */
async function store(
  transaction: Transaction,
  { type, text }: LogWrite,
  lost?: Lost,
): Promise<number> {
  if (type === 'recover') {
    const records = await readRecords(transaction, 0, lost);
    await transaction.objectStore('damaged').add(records.map(([, record]) => record));
  }
  const entries = transaction.objectStore('entries');
  // The new entry goes in first, so that a throw cannot leave the log empty.
  const key = await entries.add({ text });
  if (type !== 'append') await entries.delete(IDBKeyRange.upperBound(key, true));
  return key;
}

function openChannel(name: string, onMessage: () => void): BroadcastChannel | undefined {
  if (typeof BroadcastChannel === 'undefined') return undefined;
  const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(`evermap:${name}`);
  channel.onmessage = onMessage;
  // In Node, under a polyfill of IndexedDB, an open channel would keep the process alive.
  channel.unref?.();
  return channel;
}

function toEntry([key, record]: [number, unknown]): LogEntry {
  if (record instanceof Error) return { key, text: record };
  const text = (record as { text?: unknown } | null | undefined)?.text;
  return { key, text: typeof text === 'string' ? text : new TypeError('The record has no text.') };
}
