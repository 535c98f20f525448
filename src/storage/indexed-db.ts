/// <reference lib="dom" />
// The database behind `indexedDbLog`: its schema, its connection and its transactions.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { OutdatedError, UnavailableError } from './errors.js';

interface Schema extends DBSchema {
  entries: { key: number; value: unknown };
  /** Whole logs that were set aside. An error stands in for a record that the browser has lost. */
  damaged: { key: number; value: unknown[] };
}

export type Database = IDBPDatabase<Schema>;

export const STORES: ['entries', 'damaged'] = ['entries', 'damaged'];

/**
 * Versions 1 and 2 have the same stores, and their records are read as they are. Upgrading locks out
 * tabs that still run their code, which would take a record that does not count for an entry.
 */
const DATABASE_VERSION = 3;

/** A request that waits behind a blocked one gets no event at all. */
const OPENING_TIMEOUT = 5000;

export const hasIndexedDb = (): boolean => typeof indexedDB !== 'undefined';

/** One connection, which is opened on demand. */
export class Connection {
  /** The database, while it is open. */
  current: Database | undefined;
  /** Rejected while the request is blocked, so that retries do not pile up behind it. */
  private opening: Promise<Database> | undefined;

  /** `onChange` is called when the connection is lost, and when a blocked one opens after all. */
  constructor(
    private readonly name: string,
    private readonly onChange: () => void,
  ) {}

  async open(): Promise<Database> {
    if (!hasIndexedDb()) throw new UnavailableError('IndexedDB is not available here.');
    return this.current ?? (this.opening ??= this.request());
  }

  close(): void {
    this.current?.close();
    this.current = this.opening = undefined;
  }

  private request(): Promise<Database> {
    const subject = `The IndexedDB database ${JSON.stringify(this.name)}`;
    const opening = new Promise<Database>((resolve, reject) => {
      let wasBlocked = false;
      const onBlocked = (): void => {
        wasBlocked = true;
        reject(new Error(`${subject} is blocked. Close or reload the other tabs of this site.`));
      };
      const onLost = (): void => {
        this.close();
        this.onChange();
      };
      const timer = setTimeout(onBlocked, OPENING_TIMEOUT);
      void connect(this.name, subject, onBlocked, onLost)
        .then((database) => {
          if (this.opening === opening) this.current = database;
          else database.close();
          resolve(database);
        }, reject)
        .then(() => {
          clearTimeout(timer);
          if (this.opening === opening) this.opening = undefined;
          if (wasBlocked) this.onChange();
        });
    });
    return opening;
  }
}

async function connect(
  name: string,
  subject: string,
  onBlocked: () => void,
  onLost: () => void,
): Promise<Database> {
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
    blocked: onBlocked,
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

function hasOurStores({ objectStoreNames }: Database): boolean {
  return STORES.every((store) => objectStoreNames.contains(store));
}

type Mode = 'readonly' | 'readwrite';
export type Transaction<M extends Mode> = IDBPTransaction<Schema, typeof STORES, M>;

/** The database stays locked until `work` has no request left, or calls `commit`. */
export async function transact<M extends Mode, T>(
  database: Database,
  mode: M,
  work: (transaction: Transaction<M>) => Promise<T>,
): Promise<T> {
  const transaction = database.transaction(STORES, mode, { durability: 'strict' });
  const [result] = await Promise.all([work(transaction), transaction.done]);
  return result;
}

/** Commits the requests that `send` makes before it returns. The browser ends that without the page. */
export function transactAtOnce<M extends Mode, T>(
  database: Database,
  mode: M,
  send: (transaction: Transaction<M>) => Promise<T>,
): Promise<T> {
  return transact(database, mode, (transaction) => {
    const result = send(transaction);
    transaction.commit();
    return result;
  });
}
