// Each test has a new copy of the package, in which no `Journal` has added the optional readers.
import { HashMap, Optimistic } from 'evermap';
import { Journal } from 'evermap/serialize';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import 'fake-indexeddb/auto';

const CHUNKS = ['java', 'optimistic'].map((name) => `../../src/serialize/optional/${name}.js`);
const goOffline = () =>
  CHUNKS.forEach((path) => vi.doMock(path, () => Promise.reject(new Error())));
const goOnline = () => CHUNKS.forEach((path) => vi.doUnmock(path));
let fresh;

beforeEach(async () => {
  vi.resetModules();
  fresh = { ...(await import('evermap')), ...(await import('evermap/storage')) };
});
afterEach(goOnline);

async function open(log, initial) {
  const store = createStore(() => initial);
  const saver = fresh.autosave(store, { log });
  onTestFinished(() => saver.close().catch(() => {}));
  await saver.ready;
  return { store, saver };
}

async function textsIn(log) {
  let texts;
  await log.update(0, (entries) => void (texts = entries.map(({ text }) => text)));
  return texts;
}

/** Appends states as another tab would. */
async function append(log, ...states) {
  const journal = new Journal();
  for (const text of await textsIn(log)) journal.read(text);
  for (const state of states)
    await log.update(0, () => ({ type: 'append', text: journal.write(state) }));
}

async function lastStateIn(log) {
  const journal = new Journal();
  return (await textsIn(log)).map((text) => journal.read(text)).at(-1);
}

/** A log may reject with an error of its own when `decide` throws. */
const rewording = (log) => ({
  update: (from, decide) =>
    log.update(from, decide).catch(() => Promise.reject(new Error('Rolled back.'))),
  delete: () => log.delete(),
});

describe.each([
  ['memory', () => fresh.memoryLog()],
  ['IndexedDB', () => fresh.indexedDbLog(crypto.randomUUID())],
  ['a log with its own errors', () => rewording(fresh.memoryLog())],
])('in %s', (_, newLog) => {
  const counts = new HashMap([['tea', 4]]);

  test('a reader that fails to load is tried again, and nothing is lost', async () => {
    const log = newLog();
    await append(log, { a: 1, b: 0 }, { a: 2, b: 0, counts });
    const texts = await textsIn(log);
    goOffline();
    const { store, saver } = await open(log, { a: 0, b: 0 });
    expect([saver.status, store.getState()]).toEqual(['failed', { a: 0, b: 0 }]);
    store.setState({ b: 1 });
    await expect(saver.recover()).rejects.toThrow("evermap's java reader, which failed to load");
    expect(await textsIn(log)).toEqual(texts);

    goOnline();
    await vi.waitFor(() => expect(saver.status).toBe('saved'), 20_000);
    expect(store.getState().counts).toBeInstanceOf(fresh.HashMap);
    const saved = await lastStateIn(log);
    expect([saved.a, saved.b, String(saved.counts)]).toEqual([2, 1, '{tea=4}']);
  });

  test("another tab's first Java map is taken in, under an unsaved edit", async () => {
    const log = newLog();
    const { store, saver } = await open(log, { a: 0 });
    await append(log, { a: 0, counts });
    store.setState({ a: 1 });
    await saver.flush();
    expect([store.getState().a, String(store.getState().counts)]).toEqual([1, '{tea=4}']);
    expect((await lastStateIn(log)).a).toBe(1);
  });

  test('saving a Java map needs no reader', async () => {
    goOffline();
    const log = newLog();
    const { store, saver } = await open(log, { counts: new fresh.HashMap() });
    store.setState({ counts: new fresh.TreeMap([['jam', 6]]) });
    await saver.flush();
    expect(String((await lastStateIn(log)).counts)).toBe('{jam=6}');
  });

  test('a store that has an Optimistic loads one without a download', async () => {
    goOffline();
    const log = newLog();
    await append(log, { doc: Optimistic.of(1).edit(2) });
    const { store, saver } = await open(log, { doc: fresh.Optimistic.of(0) });
    expect([saver.status, store.getState().doc.present]).toEqual(['saved', 2]);
  });
});
