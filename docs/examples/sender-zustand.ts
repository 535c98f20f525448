// A Zustand store of issues, whose edits are saved, shared between tabs, and sent to a server.
import { deepPatch, mergeIn, Optimistic, PersistentLinkedMap, reconcile } from 'evermap';
import { autosave, indexedDbLog, type Log } from 'evermap/storage';
import { createStore } from 'zustand/vanilla';
import { post, type Send, startSender } from './sender.js';

type Issue = { id: string; title: string; version?: number };

const byId = (rows: Issue[]) => rows.map((row) => [row.id, row] as const);

export async function openIssues(send: Send<Issue> = post, log: Log = indexedDbLog('issues')) {
  const store = createStore(() => ({
    doc: Optimistic.of(PersistentLinkedMap.empty<string, Issue>(), { limit: 100 }),
    notice: '',
  }));
  const onPoll = (rows: Issue[]) =>
    store.setState(({ doc }) => ({ doc: doc.receive(reconcile(doc.confirmed, byId(rows))) }));
  const retitle = (id: string, title: string) =>
    store.setState(({ doc }) => ({ doc: doc.edit(mergeIn(doc.present, [id], { title })) }));

  const saver = autosave(store, { log, keys: ['doc', 'notice'] });
  await saver.ready;

  const stop = startSender({
    subscribe: store.subscribe,
    oldest: () => store.getState().doc.pending[0],
    send,
    saver,
    onReply: ({ id, changes }, reply) =>
      store.setState(({ doc }) => {
        if ('reason' in reply) return { doc: doc.reject(id), notice: reply.reason };
        return { doc: doc.confirm(id, deepPatch(doc.confirmed, changes).setAll(byId(reply.rows))) };
      }),
  });
  return { store, saver, onPoll, retitle, stop };
}
