/// <reference lib="dom" />
/**
 * The records of `indexedDbLog`, and which of them are its entries.
 *
 * IndexedDB has no conditional write, short of holding a lock while the page decides. So each offer is
 * added as a record that says what it builds on, and it counts only if that is the last record that
 * counts. All readers come to the same verdict. Deleting the other records only frees space, so
 * nothing depends on a page that lives to do it.
 */
import { type Database, type Transaction, transactAtOnce } from './indexed-db.js';
import type { Offer } from './lock-free.js';
import type { LogEntry, LogWrite } from './log.js';

/** A record that was written under a lock has only a `text`, and a damaged one may have nothing. */
type Stored = readonly [key: number, record: Partial<Offer> | undefined];

/** The keys of the records that the browser has lost, each with the error that says so. */
export type Lost = ReadonlyMap<number, Error>;

/** The records that count, given that the first one does. */
function counting(records: readonly Stored[]): Stored[] {
  const result = records.slice(0, 1);
  for (const stored of records.slice(1)) {
    const [lastKey, last] = result.at(-1)!;
    const { after = lastKey, follows } = stored[1] ?? {};
    // One that builds on a record that is gone counts, so that the saver finds the damage.
    if (follows === undefined ? after >= lastKey : follows === last?.id) result.push(stored);
  }
  return result;
}

export function logEntriesOf(records: readonly Stored[]): LogEntry[] {
  const counted = counting(records);
  const start = counted.findLastIndex(([, record]) => (record?.type ?? 'append') !== 'append');
  return counted.slice(Math.max(0, start)).map(([key, record]) => {
    if (record instanceof Error) return { key, text: record };
    const text = record?.text;
    return {
      key,
      text: typeof text === 'string' ? text : new TypeError('The record has no text.'),
    };
  });
}

/** The records from a key on, requested at once. Its error stands in for each one that is `lost`. */
export async function readStoredRecords(
  transaction: Transaction<'readonly' | 'readwrite'>,
  from: number,
  lost?: Lost,
): Promise<Stored[]> {
  const store = transaction.objectStore('entries');
  // Each range lies between two lost records.
  const gaps = [...(lost ?? [])].filter(([key]) => key >= from);
  const starts = [from, ...gaps.map(([key]) => key + 1)];
  const [keys, ...parts] = await Promise.all([
    store.getAllKeys(IDBKeyRange.lowerBound(from)),
    ...starts.map((start, i) => {
      const end = gaps[i]?.[0] ?? Infinity;
      return start < end ? store.getAll(IDBKeyRange.bound(start, end, false, true)) : [];
    }),
  ]);
  const found = parts.flat().values();
  return keys.map((key) => [key, lost?.get(key) ?? found.next().value] as Stored);
}

/** The entries from any key on, in a transaction that stays open. */
export async function readLogEntries(
  transaction: Transaction<'readwrite'>,
  from: number,
  lost?: Lost,
): Promise<LogEntry[]> {
  let records = await readStoredRecords(transaction, from, lost);
  const [key, first] = records[0] ?? [];
  // Whether the first record counts may depend on those between it and what it builds on.
  if (first?.after !== undefined && (first.follows !== undefined || first.after + 1 !== key)) {
    records = await readStoredRecords(transaction, first.after, lost);
  }
  return logEntriesOf(records).filter(({ key }) => key >= from);
}

/** Makes a write in a transaction that has read the log, and returns its key. */
export async function addWrite(
  transaction: Transaction<'readwrite'>,
  { type, text }: LogWrite,
  lost?: Lost,
): Promise<number> {
  if (type === 'recover')
    await setAside(transaction, await readStoredRecords(transaction, 0, lost));
  const entries = transaction.objectStore('entries');
  // The new entry goes in first, so that a throw cannot leave the log empty.
  const key = await entries.add({ text });
  if (type !== 'append') await entries.delete(IDBKeyRange.upperBound(key, true));
  return key;
}

/** Returns the key of the offer's record, if that counts. */
export async function addOffer(
  database: Database,
  offer: Offer,
  lost?: Lost,
): Promise<number | undefined> {
  if (offer.type === 'recover') {
    const records = await transactAtOnce(database, 'readonly', (tx) =>
      readStoredRecords(tx, 0, lost),
    );
    await transactAtOnce(database, 'readwrite', (tx) => setAside(tx, records));
  }
  const [before, key] = await transactAtOnce(database, 'readwrite', (tx) =>
    Promise.all([readStoredRecords(tx, offer.after, lost), tx.objectStore('entries').add(offer)]),
  );
  // With nothing before it, the log was either empty, or has been cleared since it was read.
  const counts =
    before.length === 0
      ? offer.after === 0
      : counting([...before, [key, offer]]).at(-1)![0] === key;
  if (!counts || offer.type !== 'append') {
    const unused = counts ? IDBKeyRange.upperBound(key, true) : key;
    await transactAtOnce(database, 'readwrite', (tx) =>
      tx.objectStore('entries').delete(unused),
    ).catch(() => undefined);
  }
  return counts ? key : undefined;
}

function setAside(
  transaction: Transaction<'readwrite'>,
  records: readonly Stored[],
): Promise<number> {
  return transaction.objectStore('damaged').add(records.map(([, record]) => record));
}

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
  const keys = await transactAtOnce(database, 'readonly', (all) =>
    all.objectStore('entries').getAllKeys(),
  );
  for (const key of keys) {
    await transactAtOnce(database, 'readonly', (one) => one.objectStore('entries').get(key)).catch(
      (error: unknown) => {
        if (!isLoss(error)) throw error;
        lost.set(key, error);
      },
    );
  }
  return lost;
}
