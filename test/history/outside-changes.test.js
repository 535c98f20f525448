import { PersistentHashMap, PersistentLinkedMap, PersistentTreeMap, UndoHistory } from 'evermap';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { mapKinds } from '../support/kinds.js';
import { Model, NOTHING } from './model.js';

const put = (map, key, value) => (value === NOTHING ? map.delete(key) : map.set(key, value));

function putField(object, name, value) {
  const copy = { ...object, [name]: value };
  if (value === NOTHING) delete copy[name];
  return copy;
}

const inRow = (name) => ({
  read: ({ rows }) => rows.get('row')[name],
  write: (state, value) => ({
    ...state,
    rows: state.rows.update('row', (row) => putField(row, name, value)),
  }),
});
const inRows = (key) => ({
  read: ({ rows }) => rows.get(key),
  write: (state, value) => ({ ...state, rows: put(state.rows, key, value) }),
});

/** Places in a nested state, which the model knows only by name. */
const places = {
  title: { read: ({ title }) => title, write: (state, value) => putField(state, 'title', value) },
  a: inRows('a'),
  b: inRows('b'),
  x: inRow('x'),
  y: inRow('y'),
  list: {
    read: ({ list }) => list[0],
    write: (state, value) => ({ ...state, list: value === NOTHING ? [] : [value] }),
  },
  tag: {
    read: ({ tags }) => (tags.has('tag') ? 1 : NOTHING),
    write: (state, value) => ({ ...state, tags: state.tags[value ? 'add' : 'delete']('tag') }),
  },
};
const flatten = (state) =>
  Object.fromEntries(Object.entries(places).map(([name, { read }]) => [name, read(state)]));

const write = fc
  .tuple(fc.constantFrom(...Object.keys(places)), fc.constantFrom(NOTHING, 1, 2, 3))
  .map(([place, value]) => [place, place === 'tag' ? value && 1 : value]);
const writes = fc.array(write, { minLength: 1, maxLength: 3 });
const command = (weight, name, ...parts) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), ...parts),
});
const commands = fc.array(
  fc.oneof(
    command(6, 'push', writes, fc.constantFrom(undefined, undefined, 'drag')),
    command(4, 'absorb', writes),
    command(1, 'amend', writes),
    command(1, 'endGroup'),
    command(1, 'reload'),
    command(3, 'jump', fc.constantFrom(-1, -1, 1)),
    command(1, 'jump', fc.integer({ min: -6, max: 6 })),
  ),
  { maxLength: 40, size: 'max' },
);

/** Each way of saving is told of every history, and can load the latest. */
const savers = {
  serialize() {
    let latest;
    return { save: (history) => (latest = history), load: () => deserialize(serialize(latest)) };
  },
  Journal() {
    const log = [];
    let journal = new Journal();
    return {
      save: (history) => log.push(journal.write(history)),
      load() {
        journal = new Journal();
        return log.map((entry) => journal.read(entry)).at(-1);
      },
    };
  },
};

function runBoth(history, model, [name, argument, group], saver) {
  if (name === 'jump') return (model.jump(argument), history.jump(argument));
  if (name === 'endGroup' || name === 'reload') {
    model.group = undefined;
    return name === 'reload' ? saver.load() : history.endGroup();
  }
  const allowed = argument.filter(
    (change) => name !== 'absorb' || !model.wouldCancelOut(...change),
  );
  if (allowed.length === 0) return history;
  const next = allowed.reduce(
    (state, [at, value]) => places[at].write(state, value),
    history.present,
  );
  model[name](flatten(next), group);
  return history[name](next, { group });
}

test.each(mapKinds.flatMap((kind) => Object.keys(savers).map((how) => ({ ...kind, how }))))(
  'a history over a $name map follows the model, also when loaded from $how, and earlier ones never change',
  ({ Map, Set, how }) => {
    const start = { rows: Map.from({ row: {} }), tags: Set.empty(), list: [] };
    const timeline = ({ past, present, future }) => ({ past, present, future });
    fc.assert(
      fc.property(fc.constantFrom(0, 1, 4, Infinity, Infinity), commands, (limit, steps) => {
        let history = UndoHistory.of(start, { limit });
        const model = new Model(flatten(start), limit);
        const saver = savers[how]();
        const versions = steps.map((step) => {
          saver.save(history);
          history = runBoth(history, model, step, saver);
          return [history, timeline(model)];
        });
        for (const [{ past, present, future }, expected] of versions) {
          expect({
            past: past.map(flatten),
            present: flatten(present),
            future: future.map(flatten),
          }).toEqual(expected);
        }
      }),
      { numRuns: 150 },
    );
  },
);

test.each([PersistentHashMap, PersistentLinkedMap, PersistentTreeMap])(
  "undo and redo give what Yjs's UndoManager gives (%#)",
  (Kind) => {
    const edit = [fc.constantFrom('a', 'b', 'c'), fc.constantFrom('set', 'set', 'delete')];
    const script = fc.array(
      fc.oneof(
        command(5, 'push', ...edit),
        command(2, 'absorb', ...edit),
        command(3, 'undo'),
        command(3, 'redo'),
      ),
      { maxLength: 40, size: 'max' },
    );
    fc.assert(
      fc.property(script, (steps) => {
        const [doc, server] = [new Y.Doc(), new Y.Doc()];
        const shared = doc.getMap();
        const manager = new Y.UndoManager(shared, { captureTimeout: 0 });
        let history = UndoHistory.of(Kind.empty());
        const [own, overridden] = [new Set(), new Set()];

        // Yjs passes over a step that was overridden altogether, so each also counts itself.
        function writeOwn(key, action, value) {
          // Once Yjs has undone its way back to an outside value, it takes that value for its own,
          // and the next undo loses it. And once it has dropped a future, it may fail to bring back
          // a key of that future. The model covers both cases.
          if (overridden.has(key) || history.canRedo) return;
          own.add(key);
          doc.transact(() => (shared[action](key, value), shared.set('step', value)));
          history = history.push(history.present[action](key, value).set('step', value));
        }

        function writeOutside(key, action, value) {
          // Yjs brings back a key that was edited here and deleted outside. Here it stays deleted.
          if (action === 'delete' && own.has(key)) return;
          if (own.has(key)) overridden.add(key);
          Y.applyUpdate(server, Y.encodeStateAsUpdate(doc));
          server.getMap()[action](key, value);
          Y.applyUpdate(doc, Y.encodeStateAsUpdate(server), 'server');
          history = history.absorb(history.present[action](key, value));
        }

        steps.forEach(([name, key, action], value) => {
          if (name === 'push') writeOwn(key, action, value);
          else if (name === 'absorb') writeOutside(key, action, value);
          else [, history] = [manager[name](), history[name]()];
          expect(Object.fromEntries(history.present)).toEqual(shared.toJSON());
          expect([history.canUndo, history.canRedo]).toEqual([
            manager.canUndo(),
            manager.canRedo(),
          ]);
        });
      }),
      { numRuns: 300 },
    );
  },
);

test.each(Object.keys(savers))(
  'a value known by identity is undone after loading from %s',
  (how) => {
    const saver = savers[how]();
    let history = UndoHistory.of(
      PersistentHashMap.from({ row: { bytes: Uint8Array.of(0), n: 0 } }),
    );
    const edit = (fields) => history.present.update('row', (row) => ({ ...row, ...fields }));
    saver.save(history);
    saver.save((history = history.push(edit({ bytes: Uint8Array.of(1), tags: new Set('a') }))));
    saver.save((history = history.absorb(edit({ n: 1 }))));
    saver.save((history = history.absorb(edit({ n: 2 }))));
    expect(saver.load().undo().present.get('row')).toEqual({ bytes: Uint8Array.of(0), n: 2 });
  },
);
