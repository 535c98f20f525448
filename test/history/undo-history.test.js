import { inspect } from 'node:util';
import { UndoHistory } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../support/keys.js';
import { collectGarbage } from '../support/memory.js';
import { nodesOf } from '../support/nodes.js';

function pushOnModel(model, next, group, limit) {
  const { past, present } = model;
  if (next === present) return model;
  const all = group !== undefined && group === model.group ? past : [...past, present];
  return { past: all.slice(Math.max(0, all.length - limit)), present: next, future: [], group };
}

function jumpOnModel(model, steps) {
  const all = [...model.past, model.present, ...model.future];
  const at = Math.max(0, Math.min(all.length - 1, model.past.length + steps));
  return at === model.past.length
    ? model
    : { past: all.slice(0, at), present: all[at], future: all.slice(at + 1) };
}

test('a history behaves as three arrays do, and earlier histories never change', () => {
  const step = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.tuple(fc.constant('push'), fc.nat(5), fc.constantFrom(undefined, 'a', 0)),
    },
    { weight: 2, arbitrary: fc.constantFrom(['undo'], ['redo']) },
    { weight: 1, arbitrary: fc.tuple(fc.constant('jump'), fc.integer({ min: -6, max: 6 })) },
  );
  fc.assert(
    fc.property(
      fc.constantFrom(0, 1, 4, Infinity),
      fc.array(step, { size: 'medium' }),
      (limit, steps) => {
        const versions = [[UndoHistory.of(0, { limit }), { past: [], present: 0, future: [] }]];
        for (const [name, argument, group] of steps) {
          const [history, model] = versions.at(-1);
          const next = history[name](argument, { group });
          const expected =
            name === 'push'
              ? pushOnModel(model, argument, group, limit)
              : jumpOnModel(model, { undo: -1, redo: 1 }[name] ?? argument);
          expect(next === history).toBe(expected === model);
          versions.push([next, expected]);
        }
        for (const [history, { past, present, future }] of versions) {
          expect(history.toJSON()).toEqual({ past, present, future });
          expect([history.canUndo, history.canRedo]).toEqual([past.length > 0, future.length > 0]);
        }
      },
    ),
  );
});

test('clearing keeps the present and the limit', () => {
  const cleared = UndoHistory.of('a', { limit: 3 }).push('b').push('c').undo().clear();
  expect([cleared.toJSON(), cleared.limit]).toEqual([{ past: [], present: 'b', future: [] }, 3]);
  expect(cleared.clear()).toBe(cleared);
});

test('a push makes a logarithmic number of nodes, also at the limit or over a long future', () => {
  const full = range(12_000).reduce(
    (history, i) => history.push(i),
    UndoHistory.of(-1, { limit: 10_000 }),
  );
  for (const history of [full, full.jump(-5000)]) {
    expect(
      nodesOf(history.states, history.push('next').states).size - history.states.size,
    ).toBeLessThan(80);
  }
  expect(full.undo().redo().states).toBe(full.states);
});

test('states past the limit, and a dropped future, can be collected', async () => {
  const refs = [];
  const state = () => refs[refs.push(new WeakRef({})) - 1].deref();
  const history = range(50)
    .reduce((h) => h.push(state()), UndoHistory.of(state(), { limit: 5 }))
    .jump(-2)
    .push(state());
  await collectGarbage();
  expect(refs.filter((ref) => ref.deref()).length).toBe(history.past.length + 1);
});

test('a bad limit or number of steps is refused', () => {
  for (const limit of [-1, 1.5, NaN, '3'])
    expect(() => UndoHistory.of(0, { limit })).toThrow('limit');
  for (const steps of [0.5, NaN, undefined])
    expect(() => UndoHistory.of(0).jump(steps)).toThrow('steps');
});

test('options that would be ignored, and `new`, are refused', () => {
  expect(() => UndoHistory.of(0, 5)).toThrow('The options must be { limit }; got the number 5.');
  expect(() => UndoHistory.of(0, { max: 5 })).toThrow('must be limit; got the string "max"');
  expect(() => UndoHistory.of(0).push(1, 'typing')).toThrow('must be { group, ');
  expect(() => new UndoHistory(0)).toThrow('UndoHistory.of()');
});

test('console.log shows the past, the present and the future', () => {
  expect(inspect(UndoHistory.of('a').push('b'))).toBe(
    "Object [UndoHistory] { past: [ 'a' ], present: 'b', future: [] }",
  );
});
