// Runs the recipes of docs/editor.md as they are written there, in two tabs.
import { mkdirSync, writeFileSync } from 'node:fs';
import { mergeIn, Optimistic, PersistentLinkedMap, setIn } from 'evermap';
import { memoryLog } from 'evermap/storage';
import { expect, onTestFinished, test } from 'vitest';
import { textsOf } from '../storage/logs.js';
import { deaf } from '../storage/tabs.js';
import { programOfPage } from './snippets.js';

mkdirSync('reports', { recursive: true });
writeFileSync('reports/editor.ts', programOfPage('docs/editor.md').code);
const page = await import(/* @vite-ignore */ `${process.cwd()}/reports/editor.ts`);

const shapesOf = (ids, options) =>
  PersistentLinkedMap.from(
    [...ids].map((id) => [id, { x: 0, y: 0 }]),
    options,
  );
const without = (diagram, id) => ({ ...diagram, shapes: diagram.shapes.delete(id) });
const connect = (diagram) => setIn(diagram, ['edges', 'ab'], { from: 'a', to: 'b' });

async function openTab(log, name) {
  const { store, saver } = page.openEditor({ ...deaf(log), tab: name });
  onTestFinished(() => saver.close());
  await saver.ready;
  const run = (recipe, ...args) => store.setState((editor) => page[recipe](editor, ...args));
  const edit = (change) => run('commit', change(store.getState().doc.present), 'Edit');
  return {
    store,
    saver,
    run,
    edit,
    get: () => store.getState(),
    present: () => store.getState().doc.present,
  };
}

async function twoTabs() {
  const log = memoryLog();
  const a = await openTab(log, 'A');
  a.store.setState(({ doc }) => ({ doc: doc.absorb({ ...doc.present, shapes: shapesOf('abc') }) }));
  await a.saver.flush();
  const b = await openTab(log, 'B');
  async function sync() {
    for (const { saver } of [a, b, a, b]) await saver.flush();
  }
  return { a, b, log, sync };
}

test("a drag is one save, shows the other tab's changes, and can be cancelled with redo intact", async () => {
  const { a, b, log, sync } = await twoTabs();
  a.edit((diagram) => without(diagram, 'c'));
  a.run('jump', -1);
  a.run('dragTo', 'a', 5, 5);
  b.edit((diagram) => mergeIn(diagram, ['shapes', 'b'], { x: 9 }));
  await sync();
  expect([...page.shown(a.get()).shapes.values()].map(({ x }) => x)).toEqual([5, 9, 0]);
  a.run('cancel');
  expect([page.shown(a.get()).shapes.get('a').x, a.get().doc.canRedo]).toEqual([0, true]);

  const { length } = await textsOf(log);
  for (let x = 1; x <= 60; x++) {
    a.run('dragTo', 'a', x, 0);
    await a.saver.flush();
  }
  a.run('drop');
  await sync();
  expect([(await textsOf(log)).length - length, b.present().shapes.get('a').x]).toEqual([1, 60]);
  expect(a.get().doc.labels.past).toEqual(['Move']);
});

test('with an Optimistic, a drag is one request', () => {
  let editor = { doc: Optimistic.of({ shapes: shapesOf('a') }) };
  for (let x = 1; x <= 60; x++) editor = { ...editor, ...page.dragTo(editor, 'a', x, 0) };
  expect(editor.doc.edit(page.shown(editor)).pending).toMatchObject([{ changes: [{ value: 60 }] }]);
});

test('a deleted shape comes back selected, after a click in the other tab and a reload', async () => {
  const { a, b, log, sync } = await twoTabs();
  a.store.setState({ selection: ['a'] });
  a.edit((diagram) => without(diagram, 'a'));
  b.store.setState({ selection: ['b'] });
  b.edit((diagram) => mergeIn(diagram, ['shapes', 'b'], { x: 9 }));
  await sync();
  const again = await openTab(log, 'A');
  again.run('jump', -1);
  expect([again.get().selection, again.present().shapes.size, b.get().selection]).toEqual([
    ['a'],
    3,
    ['b'],
  ]);
  again.run('jump', 1);
  expect(again.get().selection).toEqual([]);
  expect(() => Object.assign(again.present().shapes.get('b'), { x: 1 })).toThrow(TypeError);
});

test('a document is unmodified again once both tabs have undone their edits', async () => {
  const { a, b, sync } = await twoTabs();
  a.run('markSaved');
  a.edit((diagram) => without(diagram, 'a'));
  b.edit((diagram) => mergeIn(diagram, ['shapes', 'b'], { x: 9 }));
  const seen = [];
  for (const tab of [a, b, undefined]) {
    await sync();
    seen.push(page.isModified(a.get()));
    tab?.run('jump', -1);
  }
  expect(seen).toEqual([true, true, false]);
});

test("an undo that would leave the other tab's edge loose is passed over", async () => {
  const { a, b, sync } = await twoTabs();
  a.edit((diagram) => mergeIn(diagram, ['shapes', 'c'], { x: 1 }));
  a.edit((diagram) => setIn(diagram, ['shapes', 'd'], { x: 0, y: 0 }));
  await sync();
  b.edit((diagram) => setIn(diagram, ['edges', 'ad'], { from: 'a', to: 'd' }));
  await sync();
  expect(page.looseEdges(a.present(), a.get().doc.undo().present)).toEqual(['ad']);
  a.run('undoIfValid');
  a.run('undoIfValid');
  expect([a.present().shapes.has('d'), a.present().shapes.get('c').x]).toEqual([true, 0]);
});

test.each([
  [
    'a loose edge',
    connect,
    (diagram) => without(diagram, 'b'),
    (diagram) => diagram.edges.size > 0,
  ],
  [
    'a cycle of parents',
    (diagram) => mergeIn(diagram, ['shapes', 'a'], { parent: 'b' }),
    (diagram) => mergeIn(diagram, ['shapes', 'b'], { parent: 'a' }),
    (diagram) => page.isOwnAncestor(diagram, 'a'),
  ],
])('%s that a merge leaves is repaired in both tabs', async (_, first, second, isInvalid) => {
  for (const isKeptValid of [false, true]) {
    const { a, b, sync } = await twoTabs();
    if (isKeptValid) for (const { store } of [a, b]) page.keepValid(store);
    a.edit(first);
    b.edit(second);
    await sync();
    expect([isInvalid(a.present()), a.present()]).toEqual([!isKeptValid, b.present()]);
  }
});

test('the check and the layer list do not read the whole document', () => {
  let reads = 0;
  const equivalence = { equals: (x, y) => x === y, hash: (id) => (reads++, Number(id)) };
  const ids = Array.from({ length: 20_000 }, (_, i) => `${i}`);
  const edges = PersistentLinkedMap.from(
    ids.map((id) => [id, { from: id, to: id }]),
    { equivalence },
  );
  const before = { shapes: shapesOf(ids, { equivalence }), edges };
  const first = page.repaired(before, without(before, '1'));
  reads = 0;
  const second = page.repaired(first, without(first, '2'));
  const top = page.scrollTopOf(second, '10000');
  expect([second.edges.size, [...page.visibleLayers(second, top, 48).keys()]]).toEqual([
    19_998,
    ['10000', '10001'],
  ]);
  expect(reads).toBeLessThan(50);
});
