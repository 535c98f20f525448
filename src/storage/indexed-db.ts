/// <reference lib="dom" />
// The database behind `indexedDbLog`: its schema, opening it, and reading its records.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { OutdatedError } from './errors.js';

interface Schema extends DBSchema {
  entries: { key: number; value: { readonly text: string } };
  /** Whole logs that were set aside. An error stands in for a record that the browser has lost. */
  damaged: { key: number; value: unknown[] };
}

type Stores = ['entries', 'damaged'];
export type Database = IDBPDatabase<Schema>;
export type Transaction = IDBPTransaction<Schema, Stores, 'readwrite'>;

export const STORES: Stores = ['entries', 'damaged'];

/**
 * Version 1 has the same stores, and was written by the code that apps copied from evermap's first
 * example. Upgrading locks out tabs that still run that code, which cannot read today's entries.
 */
const DATABASE_VERSION = 2;

export async function connect(name: string, onLost: () => void): Promise<Database> {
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

function hasOurStores({ objectStoreNames }: Database): boolean {
  return STORES.every((store) => objectStoreNames.contains(store));
}

/** The keys of the records that the browser has lost, each with the error that says so. */
export type Lost = ReadonlyMap<number, Error>;

/**
 * Chromium keeps a large value in a file of its own, and reports a `NotReadableError` if that file is
 * gone. That is permanent damage, whereas any other error may pass.
 */
export function isLoss(error: unknown): error is Error {
  return (error as Error | undefined)?.name === 'NotReadableError';
}

/** Each read has its own transaction, because Chromium cannot commit one that met a lost record. */
export async function findLost(database: Database): Promise<Lost> {
  const lost = new Map<number, Error>();
  for (const key of await database.getAllKeys('entries')) {
    await database.get('entries', key).catch((error: unknown) => {
      if (!isLoss(error)) throw error;
      lost.set(key, error);
    });
  }
  return lost;
}

/** The records from a key on. Its error stands in for each one that is `lost`. */
export async function readRecords(
  transaction: Transaction,
  from: number,
  lost: Lost | undefined,
): Promise<[key: number, record: unknown][]> {
  const store = transaction.objectStore('entries');
  const range = IDBKeyRange.lowerBound(from);
  const [keys, all] = await Promise.all([store.getAllKeys(range), !lost && store.getAll(range)]);
  const records =
    all || (await Promise.all(keys.map(async (key) => lost?.get(key) ?? store.get(key))));
  return keys.map((key, i) => [key, records[i]]);
}
