import { PersistentLinkedMap, PersistentTreeMap, reconcile, UndoHistory } from 'evermap';
import { derive } from 'evermap/derive';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../support/keys.js';
import { chains, contentOf, fuse } from './chains.js';

const SIZE = 600;
const idOf = (n) => `row${n}`;
const rows = PersistentLinkedMap.from(range(SIZE).map((n) => [idOf(n), (n * 7) % 41]));
const other = PersistentTreeMap.from(range(4).map((i) => [i, i]));
const stateOf = (map) => ({ map, other, choice: 0 });

const anyChain = fc.oneof(chains.flat, chains.nested);
const anyId = fc.nat(SIZE - 1).map(idOf);

/** Runs a chain over versions of the map, and gives the rows that its callbacks see in each step. */
function rowsSeen(chain, [first, ...later]) {
  const stage = chain.build(derive((state) => state.map));
  contentOf(stage(stateOf(first)), {});
  const seen = later.map((map) => {
    fuse.seen = new Set();
    stage(stateOf(map));
    return [...fuse.seen].filter((argument) => typeof argument === 'string');
  });
  fuse.seen = undefined;
  const last = stateOf(later.at(-1));
  expect(contentOf(stage(last), {})).toEqual(contentOf(chain.redo(last.map, last), {}));
  return seen;
}

test('one drag shows one row at most to the callbacks of any chain', () => {
  const method = fc.constantFrom('setBefore', 'setAfter');
  fc.assert(
    fc.property(anyChain, method, anyId, anyId, (chain, method, anchor, id) => {
      const [seen] = rowsSeen(chain, [rows, rows[method](anchor, id, rows.get(id))]);
      expect(seen.length).toBeLessThanOrEqual(1);
    }),
    { numRuns: 60 },
  );
});

test('many drags to one spot show only the dragged rows, although the map renumbers others', () => {
  const versions = [rows];
  let anchor = idOf(5);
  const dragged = range(90).map((n) => idOf(100 + n));
  for (const [n, id] of dragged.entries()) {
    versions.push(versions.at(-1)[n % 2 ? 'setBefore' : 'setAfter'](anchor, id, rows.get(id)));
    anchor = id;
  }
  const renumbered = (map, i) =>
    [...map.keys()].filter((id) => map.positionOf(id) !== versions[i].positionOf(id)).length;
  expect(Math.max(...versions.slice(1).map(renumbered))).toBeGreaterThan(5);
  fc.assert(
    fc.property(anyChain, (chain) => {
      // After `given`, a drag that did not show is looked at once more, with the next one that does.
      const seen = rowsSeen(chain, versions).flat();
      expect(seen.length).toBeLessThanOrEqual(2 * dragged.length);
      expect(dragged).toEqual(expect.arrayContaining(seen));
    }),
    { numRuns: 20 },
  );
});

test('a poll shows its changes only, and undoing a deletion after it shows the row that returns', () => {
  fc.assert(
    fc.property(anyChain, anyId, fc.nat(SIZE - 2), (chain, id, index) => {
      const deleted = UndoHistory.of(rows).push(rows.delete(id));
      const fresh = [['new', 3], ...JSON.parse(JSON.stringify([...deleted.present]))];
      fresh[index + 1][1]++;
      const polled = deleted.absorb(reconcile(deleted.present, fresh));
      const versions = [deleted, polled, polled.undo()].map(({ present }) => present);
      const [byPoll, byUndo] = rowsSeen(chain, versions);
      expect(['new', fresh[index + 1][0]]).toEqual(expect.arrayContaining(byPoll));
      expect([id]).toEqual(expect.arrayContaining(byUndo));
      expect(versions[2].has(id)).toBe(true);
    }),
    { numRuns: 60 },
  );
});
