// Where the simulated server keeps its rows. It is in IndexedDB so that all tabs have one server.
import { type DBSchema, type IDBPTransaction, openDB } from 'idb';
import type { Product, Row } from './products';
import { indexInSample, sampleProduct } from './sample';

interface Schema extends DBSchema {
  /** How many products of the sample it started with. */
  settings: { key: 'size'; value: number };
  /** Only the rows that differ from the sample, by SKU. */
  rows: { key: string; value: Row };
  /** What each edit and delivery touched. The key is its revision. */
  events: { key: number; value: { skus: string[]; isDelivery: boolean } };
  /** What each edit was answered, by its id. */
  answers: { key: string; value: { reason?: string } };
}

const STORES = ['settings', 'rows', 'events', 'answers'] as const;

export type Transaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

export async function transact<T>(task: (tx: Transaction) => Promise<T>): Promise<T> {
  const database = await openDB<Schema>('evermap-stock-server', 1, {
    upgrade(created) {
      for (const name of STORES) created.createObjectStore(name, { autoIncrement: true });
    },
  });
  try {
    const tx = database.transaction(STORES, 'readwrite');
    const [result] = await Promise.all([task(tx), tx.done]);
    return result;
  } finally {
    database.close();
  }
}

export const readSize = (tx: Transaction) => tx.objectStore('settings').get('size');

export async function readRow(tx: Transaction, sku: string): Promise<Row> {
  const index = indexInSample(sku);
  const isInSample = index >= 0 && index < ((await readSize(tx)) ?? 0);
  return (
    (await tx.objectStore('rows').get(sku)) ?? [sku, isInSample ? sampleProduct(index) : undefined]
  );
}

export const readRows = (tx: Transaction, skus: Iterable<string>) =>
  Promise.all([...skus].map((sku) => readRow(tx, sku)));

export const writeRow = (tx: Transaction, sku: string, product: Product | undefined) =>
  tx.objectStore('rows').put([sku, product], sku);

export async function lastRevision(tx: Transaction) {
  return (await tx.objectStore('events').openKeyCursor(null, 'prev'))?.key ?? 0;
}
