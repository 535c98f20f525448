// Runs the sender of docs/examples/, and the two stores that use it.
import { undo } from 'evermap/redux';
import { memoryLog } from 'evermap/storage';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import * as redux from '../../docs/examples/sender-redux.ts';
import * as zustand from '../../docs/examples/sender-zustand.ts';
import { post, startSender } from '../../docs/examples/sender.ts';

const edit = { id: 'one', changes: [] };

function postWith(status, body) {
  vi.stubGlobal('fetch', async () => new Response(body, { status }));
  return post(edit);
}

/** It fails once, refuses an empty title, and trims the others. */
const fakeServer = () =>
  vi
    .fn(async ({ changes: [change] }) => {
      const title = change.value.trim();
      return title
        ? { rows: [{ id: 'a', title, version: 2 }] }
        : { reason: 'A title is required.' };
    })
    .mockRejectedValueOnce(new Error('Offline'));

/** Node 20 has no Web Locks. */
function stubLocks() {
  let last = Promise.resolve();
  vi.stubGlobal('navigator', { locks: { request: (_, task) => (last = last.then(task)) } });
}

async function openTab(send, log) {
  const tab = await zustand.openIssues(send, log);
  onTestFinished(() => {
    tab.stop();
    return tab.saver.close();
  });
  return tab;
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a success confirms an edit, with or without a body', async () => {
  expect(await postWith(200, '[{"id":"a"}]')).toEqual({ rows: [{ id: 'a' }] });
  expect(await postWith(204)).toEqual({ rows: [] });
});

test.each([400, 403, 404, 409, 410, 413, 422])('the status %i rejects an edit', async (status) => {
  expect(await postWith(status, 'No')).toEqual({ reason: 'No' });
});

test.each([401, 408, 429, 500, 503])('the status %i is tried again', async (status) => {
  await expect(postWith(status)).rejects.toThrow(`${status}`);
});

test('a sender that is stopped while offline sends nothing more', async () => {
  vi.useFakeTimers();
  const send = vi.fn().mockRejectedValue(new Error('Offline'));
  const unsubscribe = vi.fn();
  const stop = startSender({
    subscribe: () => unsubscribe,
    oldest: () => edit,
    send,
    onReply: vi.fn(),
  });
  await vi.advanceTimersByTimeAsync(300);
  expect(send).toHaveBeenCalledTimes(2);
  stop();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([send.mock.calls.length, unsubscribe.mock.calls.length]).toEqual([2, 1]);
});

test('no edit is sent while the store cannot be saved', async () => {
  vi.useFakeTimers();
  stubLocks();
  const pending = [edit];
  const send = vi.fn().mockResolvedValue({ rows: [] });
  const saver = { flush: vi.fn().mockRejectedValueOnce(new Error('The disk is full.')) };
  const onReply = () => pending.shift();
  startSender({ subscribe: vi.fn(), oldest: () => pending[0], send, onReply, saver });
  await vi.advanceTimersByTimeAsync(100);
  expect(send).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(200);
  expect([send.mock.calls, pending]).toEqual([[[edit]], []]);
});

test('the Redux store shows a rejection, takes a tidied row, and can undo it', async () => {
  const { store, stop } = redux.openIssues(fakeServer());
  onTestFinished(stop);
  const issue = () => store.getState().issues.present.entities.get('a');
  store.dispatch(redux.polled([{ id: 'a', title: 'Old', version: 1 }]));
  store.dispatch(redux.changed({ id: 'a', changes: { title: '' } }));
  store.dispatch(redux.changed({ id: 'a', changes: { title: ' New ' } }));
  await expect.poll(() => store.getState().issues.pending, { timeout: 30_000 }).toEqual([]);

  expect(store.getState().notice).toBe('Your change was not saved. A title is required.');
  expect(issue()).toEqual({ id: 'a', title: 'New', version: 2 });
  store.dispatch(undo());
  expect(issue().title).toBe('Old');
});

test('two tabs of the Zustand store send each edit once, and both get the answers', async () => {
  stubLocks();
  const [send, log] = [fakeServer(), memoryLog()];
  const tabs = [await openTab(send, log), await openTab(send, log)];
  const states = () => tabs.map(({ store }) => store.getState());
  tabs[0].onPoll([{ id: 'a', title: 'Old' }]);
  tabs[0].retitle('a', ' New ');
  tabs[0].retitle('a', '');
  await expect
    .poll(() => states().map(({ doc }) => [doc.pending, doc.present.get('a')?.title]), {
      timeout: 30_000,
    })
    .toEqual([
      [[], 'New'],
      [[], 'New'],
    ]);

  expect(states().map(({ notice }) => notice)).toEqual(Array(2).fill('A title is required.'));
  // The first request failed.
  expect(send.mock.calls.map(([{ changes }]) => changes[0].value)).toEqual([' New ', ' New ', '']);
});
