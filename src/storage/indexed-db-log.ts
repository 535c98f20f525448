/// <reference lib="dom" />
import {
  type DBSchema,
  deleteDB,
  type IDBPDatabase,
  type IDBPObjectStore,
  type IDBPTransaction,
  openDB,
  unwrap,
} from 'idb';
import { refuse } from '../errors.js';
import { OutdatedError } from './errors.js';
import { Listeners } from './listeners.js';
import type { Log, LogEntry, LogWrite } from './log.js';

interface Schema extends DBSchema {
  entries: { key: number; value: { readonly text: string } };
  /** Whole logs that were set aside. An error stands in for a record that the browser has lost. */
  damaged: { key: number; value: unknown[] };
}

type Stores = ['entries', 'damaged'];
type Transaction = IDBPTransaction<Schema, Stores, 'readwrite'>;
type EntryStore = IDBPObjectStore<Schema, Stores, 'entries', 'readwrite'>;

const STORES: Stores = ['entries', 'damaged'];

/**
 * Version 1 has the same stores, and was written by the code that apps copied from evermap's first
 * example. Upgrading locks out tabs that still run that code, which cannot read today's entries.
 */
const DATABASE_VERSION = 2;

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
  private connection: Promise<IDBPDatabase<Schema>> | undefined;
  private otherTabs: BroadcastChannel | undefined;

  constructor(private readonly name: string) {}

  async update(
    from: number,
    decide: (entries: readonly LogEntry[]) => LogWrite | undefined,
  ): Promise<number | undefined> {
    const written = await this.transact(async (transaction) => {
      const entries = transaction.objectStore('entries');
      const write = decide((await readRecords(entries, from)).map(toEntry));
      if (!write) return undefined;
      if (write.type === 'recover') {
        const records = (await readRecords(entries, 0)).map(([, record]) => record);
        await transaction.objectStore('damaged').add(records);
      }
      // The new entry goes in first, so that a throw cannot leave the log empty.
      const key = await entries.add({ text: write.text });
      if (write.type !== 'append') await entries.delete(IDBKeyRange.upperBound(key, true));
      return key;
    });
    if (written !== undefined) this.announce();
    return written;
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
      Promise.all(STORES.map((store) => transaction.objectStore(store).clear())),
    );
    this.announce();
    await this.close();
    await new Promise((resolve, reject) => {
      deleteDB(this.name, { blocked: resolve }).then(resolve, reject);
    });
  }

  private async transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    try {
      const database = await (this.connection ??= connect(this.name, () => this.disconnect()));
      const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' });
      const [result] = await Promise.all([work(transaction), transaction.done]);
      return result;
    } catch (error) {
      // A browser may drop a connection without any event, so every retry gets a new one.
      await this.close();
      throw error;
    }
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

async function connect(name: string, onLost: () => void): Promise<IDBPDatabase<Schema>> {
  if (typeof indexedDB === 'undefined') throw new Error('IndexedDB is not available here.');
  const subject = `The IndexedDB database ${JSON.stringify(name)}`;
  let isForeign = false;

  const database = await openDB<Schema>(name, DATABASE_VERSION, {
    upgrade(old, oldVersion, _, transaction) {
      // If the upgrade fails, so does `openDB`.
      transaction.done.catch(() => undefined);
      if (oldVersion === 0) {
        for (const store of STORES) old.createObjectStore(store, { autoIncrement: true });
      }
      isForeign = !hasOurStores(old);
      if (isForeign) transaction.abort();
    },
    blocking: onLost,
    terminated: onLost,
  }).catch((cause: Error) => {
    if (isForeign) return undefined;
    if (cause.name !== 'VersionError') throw cause;
    throw new OutdatedError(`${subject} belongs to a newer release, or to other code.`, { cause });
  });

  if (database && hasOurStores(database)) return database;
  database?.close();
  throw new Error(`${subject} holds other data. Choose another name.`);
}

function hasOurStores({ objectStoreNames }: IDBPDatabase<Schema>): boolean {
  return STORES.every((store) => objectStoreNames.contains(store));
}

function openChannel(name: string, onMessage: () => void): BroadcastChannel | undefined {
  if (typeof BroadcastChannel === 'undefined') return undefined;
  const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(`evermap:${name}`);
  channel.onmessage = onMessage;
  // In Node, under a polyfill of IndexedDB, an open channel would keep the process alive.
  channel.unref?.();
  return channel;
}

/** The records from a key on. An error stands in for each record that the browser has lost. */
async function readRecords(store: EntryStore, from: number): Promise<[number, unknown][]> {
  const range = IDBKeyRange.lowerBound(from);
  const [keys, all] = await Promise.all([store.getAllKeys(range), orLost(store.getAll(range))]);
  const records = Array.isArray(all)
    ? all
    : await Promise.all(keys.map((key) => orLost(store.get(key))));
  return keys.map((key, i) => [key, records[i]]);
}

/**
 * Chromium keeps a large value in a file of its own, and reports a `NotReadableError` if that file
 * is gone. That is damage, where any other error may pass. Left alone, it aborts the transaction.
 */
function orLost<T>(result: Promise<T>): Promise<T | Error> {
  const request = unwrap(result);
  const isLost = (): boolean => request.error?.name === 'NotReadableError';
  request.addEventListener('error', (event) => {
    if (!isLost()) return;
    event.preventDefault();
    event.stopPropagation();
  });
  return result.catch((error: Error) => {
    if (isLost()) return error;
    throw error;
  });
}

function toEntry([key, record]: [number, unknown]): LogEntry {
  if (record instanceof Error) return { key, text: record };
  const text = (record as { text?: unknown } | null | undefined)?.text;
  return { key, text: typeof text === 'string' ? text : new TypeError('The record has no text.') };
}
