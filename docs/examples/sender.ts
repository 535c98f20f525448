// Sends the pending edits of an `Optimistic` to a server, oldest first. It fits any store.
import type { PendingEdit } from 'evermap';
import type { Saver } from 'evermap/storage';

/** The rows as the server has stored them, or why it refused the edit. */
export type Reply<Row> = { rows: Row[] } | { reason: string };
export type Send<Row> = (edit: PendingEdit) => Promise<Reply<Row>>;

/** Uses the edit's id as the idempotency key, so that the server can ignore a repeat. */
export async function post<Row>({ id, changes }: PendingEdit): Promise<Reply<Row>> {
  const response = await fetch('/api/edits', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', 'Idempotency-Key': id },
    body: JSON.stringify(changes),
  });
  const { ok, status } = response;
  if (ok) return { rows: status === 204 ? [] : await response.json() };
  // A throw is retried without end, and later edits wait behind it.
  if (status >= 500 || [401, 408, 429].includes(status)) throw new Error(`Status ${status}`);
  return { reason: await response.text() };
}

interface SenderOptions<Row> {
  subscribe(listener: () => void): () => void;
  /** Reads `pending[0]` from the store. */
  oldest(): PendingEdit | undefined;
  send: Send<Row>;
  /** Must confirm or reject the edit. */
  onReply(edit: PendingEdit, reply: Reply<Row>): void;
  /** The store's saver, if tabs share the edits. The tabs then take turns to send them. */
  saver?: Saver;
}

/** Sends one edit at a time, and retries with backoff. Returns a function that stops it. */
export function startSender<Row>({ subscribe, oldest, send, onReply, saver }: SenderOptions<Row>) {
  let isBusy = false;
  let isStopped = false;

  async function tryToFlush() {
    try {
      await saver?.flush();
      return true;
    } catch {
      return false;
    }
  }

  /** Resolves to `false` if the request or a save has failed. */
  async function sendOldest() {
    // Learns what other tabs have already sent.
    if (!(await tryToFlush())) return false;
    const edit = oldest();
    if (isStopped || !edit) return true;
    const reply = await send(edit).catch(() => undefined);
    if (isStopped) return true;
    if (!reply) return false;
    onReply(edit, reply);
    // Saves the answer before another tab gets the lock.
    return tryToFlush();
  }

  async function drain() {
    if (isBusy) return;
    isBusy = true;
    try {
      let failures = 0;
      while (!isStopped && oldest()) {
        const isSent = await (saver
          ? navigator.locks.request('send-edits', sendOldest)
          : sendOldest());
        if (isSent) failures = 0;
        else await new Promise((wake) => setTimeout(wake, Math.min(200 * 2 ** failures++, 30_000)));
      }
    } finally {
      isBusy = false;
    }
  }

  void drain();
  const unsubscribe = subscribe(() => void drain());
  return () => {
    isStopped = true;
    unsubscribe();
  };
}
