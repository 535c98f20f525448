import { configureStore } from '@reduxjs/toolkit';
import { Optimistic, UndoHistory } from 'evermap';
import {
  devToolsOptions,
  freezeState,
  middlewareOptions,
  optimistic,
  undo,
  undoable,
} from 'evermap/redux';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import { describe, expect, test, vi } from 'vitest';

describe.each([
  ['UndoHistory', UndoHistory, 'push', 'absorb', undoable],
  ['Optimistic', Optimistic, 'edit', 'receive', optimistic],
])('in an %s', (_, Kind, add, news, wrap) => {
  const start = Kind.of({ x: 0, y: 0 });
  const set = (history, x, options) => history[add]({ ...history.present, x }, options);
  const three = set(set(set(start, 1, { meta: ['a'] }), 2), 3, { meta: null }).undo();
  const expected = { past: [['a'], undefined], future: [null] };

  test('meta is read as a label is, and moves with its step', () => {
    expect(three.metadata).toEqual(expected);
    expect(three.undo().undo().metadata).toEqual({ past: [], future: [['a'], undefined, null] });
    expect(() => three.metadata.past.pop()).toThrow(TypeError);
  });

  test('a group keeps its last meta', () => {
    const dragged = [1, 2, undefined].reduce(
      (history, meta, i) => set(history, i + 1, { group: 'drag', meta }),
      start,
    );
    expect(dragged.metadata.past).toEqual([2]);
  });

  test('meta outlasts saving, a journal, map and DevTools', () => {
    const { replacer, reviver } = devToolsOptions().serialize;
    const [writer, reader] = [new Journal(), new Journal()];
    reader.read(writer.write(start));
    for (const copy of [
      deserialize(serialize(three)),
      reader.read(writer.write(three)),
      three.map(({ x }) => [x]),
      reviver('', JSON.parse(JSON.stringify(replacer('', three)))),
    ]) {
      expect(copy.metadata).toEqual(expected);
    }
    expect(replacer('', three).data.metadata).toEqual(expected);
  });

  test('labels and metadata keep their references while they stay the same', () => {
    const options = { group: 'drag', label: 'Move', meta: ['a'] };
    const first = set(start, 1, options);
    const { labels, metadata } = first;
    const later = set(
      first[news]({ ...(first.confirmed ?? first.present), y: 1 }),
      2,
      options,
    ).endGroup();
    expect(later.labels).toBe(labels);
    expect(later.metadata).toBe(metadata);

    const moved = set(first, 2, { ...options, meta: ['b'] });
    expect([moved.labels === labels, moved.metadata.past]).toEqual([true, [['b']]]);
    expect(first.metadata).toBe(metadata);
  });

  test('the reducer asks for meta, and the development checks see it', () => {
    const reducer = (x = 0, { type }) => (type === 'added' ? x + 1 : x);
    const store = configureStore({
      reducer: {
        x: wrap(reducer, { meta: ({ make }, next, previous) => make?.() ?? [next, previous] }),
      },
      middleware: (getDefault) =>
        getDefault({
          serializableCheck: { ...middlewareOptions.serializableCheck, ignoreActions: true },
          immutableCheck: middlewareOptions.immutableCheck,
        }).concat(freezeState),
    });
    const complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
    store.dispatch({ type: 'added' });
    store.dispatch(undo());
    const [meta] = store.getState().x.metadata.future;
    expect([meta, Object.isFrozen(meta), complaints.mock.calls]).toEqual([[1, 0], true, []]);
    store.dispatch({ type: 'added', make: () => ({ run() {} }) });
    expect(complaints.mock.calls[0][0]).toContain('x.metadata.past.0.run');
    complaints.mockRestore();
  });
});
