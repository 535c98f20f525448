// Runs the sender of docs/optimistic.md as it is written there.
import { afterEach, expect, test, vi } from 'vitest';
import { functionOfPage } from './snippets.js';

const PAGE = 'docs/optimistic.md';
const edit = { id: 'one', changes: [] };

const postWith = (status, body) =>
  functionOfPage(PAGE, 'post', { fetch: async () => new Response(body, { status }) })(edit);

afterEach(() => vi.useRealTimers());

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
  const stop = functionOfPage(PAGE, 'startSender', {})(
    () => unsubscribe,
    () => edit,
    send,
    vi.fn(),
  );
  await vi.advanceTimersByTimeAsync(300);
  expect(send).toHaveBeenCalledTimes(2);
  stop();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([send.mock.calls.length, unsubscribe.mock.calls.length]).toEqual([2, 1]);
});
