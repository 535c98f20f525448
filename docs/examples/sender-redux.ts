// A Redux Toolkit store of issues, whose edits go to a server.
import { configureStore, createSlice, current, type PayloadAction } from '@reduxjs/toolkit';
import { deepPatch, type PendingEdit } from 'evermap';
import { confirmEdit, middlewareOptions, optimistic, rejectEdit } from 'evermap/redux';
import { createEntityAdapter } from 'evermap/toolkit';
import { post, type Send, startSender } from './sender.js';

type Issue = { id: string; title: string; version?: number };

const adapter = createEntityAdapter<Issue>();
const issues = createSlice({
  name: 'issues',
  initialState: adapter.getInitialState(),
  reducers: {
    polled: adapter.setAll,
    changed: adapter.updateOne,
    // This runs on the confirmed state: it makes the edit there, and then takes the server's rows.
    saved: (state, { payload }: PayloadAction<{ edit: PendingEdit; rows: Issue[] }>) =>
      adapter.setMany(deepPatch(current(state), payload.edit.changes), payload.rows),
  },
});
const notice = createSlice({
  name: 'notice',
  initialState: '',
  reducers: { shown: (_, { payload }: PayloadAction<string>) => payload },
});
export const { polled, changed, saved } = issues.actions;

export function openIssues(send: Send<Issue> = post) {
  const store = configureStore({
    reducer: {
      issues: optimistic(issues.reducer, { limit: 100, external: polled.match }),
      notice: notice.reducer,
    },
    middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
  });

  const stop = startSender({
    subscribe: store.subscribe,
    oldest: () => store.getState().issues.pending[0],
    send,
    onReply(edit, reply) {
      if ('rows' in reply) {
        store.dispatch(confirmEdit(edit.id, saved({ edit, rows: reply.rows })));
      } else {
        store.dispatch(rejectEdit(edit.id));
        store.dispatch(notice.actions.shown(`Your change was not saved. ${reply.reason}`));
      }
    },
  });
  return { store, stop };
}
