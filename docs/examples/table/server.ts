// Stands in for a server. Replace these functions with your own requests.
import { type DeepChange, deepDiff, deepPatch } from 'evermap';
import {
  lastRevision,
  readRow,
  readRows,
  readSize,
  transact,
  type Transaction,
  writeRow,
} from './database';
import { quote } from './format';
import type { Field, Product } from './products';
import { indexInSample, sampleRows } from './sample';
import type { Products } from './stock';

export const DELIVERY_SIZE = 100;

/** The milliseconds that a request takes, and the chances of a rejection and of a delivery. */
export const behavior = { delay: 900, rejections: 0.1, deliveries: 0.25 };

async function request<T>(handle: (tx: Transaction) => Promise<T>) {
  await new Promise((resolve) => setTimeout(resolve, behavior.delay));
  return transact(handle);
}

/** All products. The first request decides how many there are. */
export async function fetchProducts(wanted: number) {
  const { size, rows, revision } = await request(async (tx) => {
    const size = (await readSize(tx)) ?? wanted;
    await tx.objectStore('settings').put(size, 'size');
    return { size, rows: await tx.objectStore('rows').getAll(), revision: await lastRevision(tx) };
  });
  const bySku = new Map([...sampleRows(size), ...rows]);
  return { products: [...bySku.values()].filter((product) => product !== undefined), revision };
}

/** Gives the reason if the edit is rejected, and in any case its rows as they are now. */
export const sendEdit = (id: string, changes: DeepChange[]) =>
  request(async (tx) => {
    // A tab may close before it has saved the answer. The edit then comes again, and gets the same.
    const answer = (await tx.objectStore('answers').get(id)) ?? (await tryEdit(tx, changes));
    await tx.objectStore('answers').put(answer, id);
    return { ...answer, rows: await readRows(tx, skusOf(changes)) };
  });

/** A path is `['entities', sku]` for a whole row, and `['entities', sku, field]` for a value. */
const skusOf = (changes: DeepChange[]) => [...new Set(changes.map(({ path }) => String(path[1])))];

async function tryEdit(tx: Transaction, changes: DeepChange[]): Promise<{ reason?: string }> {
  const skus = skusOf(changes);
  const stored = Object.fromEntries((await readRows(tx, skus)).filter(([, product]) => product));
  for (const change of changes) {
    const reason = whyStale(change, stored[String(change.path[1])]);
    if (reason) return { reason };
  }
  if (Math.random() < behavior.rejections) return { reason: 'It rejects some edits at random.' };

  const { entities } = deepPatch({ entities: stored }, changes);
  for (const sku of skus) await writeRow(tx, sku, entities[sku]);
  await tx.objectStore('events').put({ skus, isDelivery: false });
  return {};
}

/** Without this check, an edit would overwrite a delivery that its author had not seen. */
function whyStale(change: DeepChange, stored: Product | undefined) {
  if (change.type === 'add') return stored && 'The product is there already.';
  if (!stored) return 'The product has been removed.';
  if (change.type === 'move') return undefined;
  const field = change.path[2] as Field | undefined;
  const expected = field ? { ...stored, [field]: change.previous } : change.previous;
  const [stale] = deepDiff(expected, stored);
  if (stale?.type !== 'update') return undefined;
  return `The edit expected the ${stale.path[0]} ${quote(stale.previous)}, but the server has ${quote(stale.value)}.`;
}

/** What has happened since a revision. Now and then that is a delivery, for one of `visibleSkus`. */
export const fetchNews = (since: number, visibleSkus: readonly string[]) =>
  request(async (tx) => {
    const start = Math.floor(Math.random() * visibleSkus.length);
    if (Math.random() < behavior.deliveries)
      await addDelivery(tx, visibleSkus.slice(start, start + 1));

    const events = await tx.objectStore('events').getAll(IDBKeyRange.lowerBound(since, true));
    const rows = await readRows(tx, new Set(events.flatMap(({ skus }) => skus)));
    const deliveries = events.filter(({ isDelivery }) => isDelivery).map(({ skus }) => skus);
    return { rows, deliveries, revision: await lastRevision(tx) };
  });

/** No request, but an event at the warehouse: the page learns of it from its next poll. */
export const deliver = (skus: readonly string[]) => transact((tx) => addDelivery(tx, skus));

async function addDelivery(tx: Transaction, ordered: readonly string[]) {
  const skus: string[] = [];
  for (const sku of ordered) {
    const [, product] = await readRow(tx, sku);
    if (!product) continue;
    await writeRow(tx, sku, { ...product, quantity: product.quantity + DELIVERY_SIZE });
    skus.push(sku);
  }
  if (skus.length > 0) await tx.objectStore('events').put({ skus, isDelivery: true });
}

/**
 * A server without rows takes the page's, which an earlier version of this app may have saved. A
 * real one has no need of this. Tells whether it took them.
 */
export const seed = ({ entities }: Products) =>
  transact(async (tx) => {
    if ((await readSize(tx)) !== undefined) return false;
    const size = entities.reduce((most, { sku }) => Math.max(most, indexInSample(sku) + 1), 0);
    const sample = new Map(sampleRows(size));
    for (const sku of new Set([...sample.keys(), ...entities.keys()])) {
      const product = entities.get(sku);
      if (deepDiff(product, sample.get(sku)).length > 0) await writeRow(tx, sku, product);
    }
    await tx.objectStore('settings').put(size, 'size');
    return true;
  });
