import { PersistentLinkedMap, PersistentLinkedSet, UndoHistory } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { Model, NOTHING } from './model.js';

const linked = (keys) => PersistentLinkedMap.from([...keys].map((key) => [key, 0]));
const orderOf = (map) => [...map.keys()].join('');

/** `-a` deletes a key, `+a` sets it, `<a` and `>a` move it to an end, and `=abc` builds a new map. */
function edit(map, script) {
  return script.split(' ').reduce((result, word) => {
    const [sign, key] = [word[0], word.slice(1)];
    if (sign === '=') return linked(key);
    return result[{ '-': 'delete', '+': 'set', '<': 'setFirst', '>': 'setLast' }[sign]](key, 0);
  }, map);
}

test.each([
  ['a row returns to the middle', '-b', '+x <y', 'yabcdx'],
  ['the last row returns ahead of one that took its position', '-d', '+x +y', 'abcdxy'],
  ['the first row returns behind one that took its position', '-a', '<x <y', 'yxabcd'],
  ['a row returns though its neighbours are gone', '-c', '-b -d +x', 'acx'],
  ['a row does not follow a neighbour that moved', '-b', '>a', 'bcda'],
  ['a row returns though both neighbours moved', '-b', '>a >c', 'bdac'],
  ['all rows return ahead of new ones', '-a -b -c -d', '+x +y', 'abcdxy'],
  ['rows return to a map that was built anew', '-b -d', '=xyazc', 'xyabzcd'],
  ['a move to the end is taken back', '>b', '+x', 'abcdx'],
  ['a move to the front is taken back', '<d', '+x', 'abcdx'],
  ['a move is taken back in a map that was built anew', '>b', '=xacdby', 'xabcdy'],
  ['a later move from outside stays', '>b', '<b', 'bacd'],
  ['a moved row that was deleted stays deleted', '>b', '-b', 'acd'],
  ['a sort is taken back', '=dcba', '+x -b', 'acdx'],
])('%s', (_, own, outside, expected) => {
  let history = UndoHistory.of(linked('abcd'));
  history = history.push(edit(history.present, own));
  history = history.absorb(edit(history.present, outside));
  const undone = history.undo();
  expect(orderOf(undone.present)).toBe(expected);
  checkMap(undone.present);
  expect(undone.redo().present).toBe(history.present);
});

test('a move from outside stays, even to where an earlier step had put the row', () => {
  let history = UndoHistory.of(linked('abc'));
  for (const own of ['>a', '<a']) history = history.push(edit(history.present, own));
  history = history.absorb(edit(history.present, '>a'));
  expect(history.past.map(orderOf)).toEqual(['bca', 'bca']);
});

test('a blocked move is a conflict, unless the row is already after the one that undo wants', () => {
  const moved = UndoHistory.of({ rows: linked('abcd') }).push({ rows: linked('acdb') });
  const conflictsAfter = (keys) => moved.absorb({ rows: linked(keys) }).undo().conflicts;
  expect(conflictsAfter('bacd')).toEqual([['rows', 'b']]);
  expect(conflictsAfter('abxcd')).toEqual([]);
});

test('a moved row does not return next to one that has yet to return', () => {
  const history = UndoHistory.of(linked('axbcde')).push(linked('xcdeba')).absorb(linked('cdeba'));
  expect(orderOf(history.undo().present)).toBe('abcde');
});

test('a move and an edit of one row are taken back apart', () => {
  const start = UndoHistory.of(linked('abc'));
  const moved = start.push(start.present.setLast('a', 1));
  expect(String(moved.absorb(moved.present.set('a', 2)).undo().present)).toBe('{a=2, b=0, c=0}');
  expect(String(moved.absorb(moved.present.setFirst('c', 0).setFirst('a', 1)).undo().present)).toBe(
    '{a=0, c=0, b=0}',
  );
});

test('rows return to their places after a load that is many times the size of the map', () => {
  const loaded = 'efghijklmnopqrstuvwxyz';
  let history = UndoHistory.of(linked('abcd'));
  for (const own of ['-b', '-d', '>a']) history = history.push(edit(history.present, own));
  history = history.absorb(history.present.setAll(linked(loaded)));
  expect(history.past.map(orderOf)).toEqual(['abcd', 'acd', 'ac'].map((keys) => keys + loaded));
});

test('an element returns to its place in a linked set', () => {
  const set = PersistentLinkedSet.from(['a', 'b']);
  const history = UndoHistory.of(set).push(set.delete('b')).absorb(set.delete('b').add('x'));
  expect([...history.undo().present]).toEqual(['a', 'b', 'x']);
});

test('rows keep the order of their arrival through any deletions, undos and redos', () => {
  const step = fc.oneof(
    fc.tuple(fc.constantFrom('push', 'absorb'), fc.constantFrom('append', 'delete'), fc.nat(9)),
    fc.tuple(fc.constant('jump'), fc.constantFrom(-1, -1, 1, -3, 3)),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      let history = UndoHistory.of(linked([0, 1, 2, 3]));
      const model = new Model(Object.fromEntries(history.present));
      for (const [time, [name, action, pick]] of steps.entries()) {
        const { present } = history;
        if (name === 'jump') {
          model.jump(action);
          history = history.jump(action);
        } else if (action === 'append' || present.size > 0) {
          const victim = [...present.keys()][pick % present.size];
          const next = action === 'append' ? present.set(10 + time, 0) : present.delete(victim);
          model[name](Object.fromEntries(next));
          history = history[name](next);
        }
        // An object lists its numeric keys in ascending order, which is that of their arrival.
        const expected = Object.keys(model.present).filter((key) => model.present[key] !== NOTHING);
        expect([...history.present.keys()]).toEqual(expected.map(Number));
        checkMap(history.present);
      }
    }),
    { numRuns: 1000 },
  );
});
