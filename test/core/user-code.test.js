// User code runs in the middle of operations. Here it misbehaves at its first call, then at its
// second, and so on, until an operation gets through without calling it that often.
import { ConcurrentModificationException, merge3, PersistentHashMap } from 'evermap';
import { describe, expect, test } from 'vitest';
import { checkMap } from '../support/invariants.js';
import { range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

let onCall = () => {};
const hooked = (result) => (onCall(), result);

/** Some of these collide in full, some share a prefix, and some stand alone. */
class HookedKey {
  constructor(id) {
    this.id = id;
  }

  equals(other) {
    return hooked(other.id === this.id);
  }

  hashCode() {
    return hooked(this.id % 2 === 0 ? 0 : this.id % 4 === 1 ? (this.id << 10) + 1 : this.id);
  }

  compareTo(other) {
    return hooked(this.id - other.id);
  }
}

const key = (id) => new HookedKey(id);
const pairs = (ids) => ids.map((id) => [key(id), id]);
const contentOf = (map) =>
  Array.from(map, ([{ id }, value]) => `${id}=${value}`)
    .sort()
    .join();
const ids = [0, 20, 5, 7, 100, 101, 103];

class Planned extends Error {}

/** Calls `attempt` with a function that arms `misbehave` for call number 0, 1, 2 … */
function atEveryCall(attempt) {
  for (let fuse = 0, fired = true; fired; fuse++) {
    fired = false;
    attempt((misbehave, operation) => {
      let calls = 0;
      onCall = () => {
        if (calls++ !== fuse) return;
        fired = true;
        misbehave();
      };
      try {
        return { result: operation() };
      } catch (error) {
        if (!(error instanceof Planned || error instanceof ConcurrentModificationException))
          throw error;
        return { error };
      } finally {
        onCall = () => {};
      }
    });
    if (fuse === 0) expect(fired).toBe(true);
  }
}

function fail() {
  throw new Planned();
}

describe.each(mapKinds)('a $name map', ({ Map: Kind, JavaMap }) => {
  const base = Kind.from(pairs(range(24)));
  const other = base.delete(key(2)).set(key(3), -3).set(key(50), 50);
  const before = [contentOf(base), contentOf(other)];

  const operations = [
    ...ids.flatMap((id) => [() => base.set(key(id), -1), () => base.delete(key(id))]),
    () => Kind.from(pairs([3, 2, 4, 2, 9, 5])),
    () => base.filter((n) => hooked(n % 3 > 0)),
    () => base.mapValues((n) => hooked(n % 5)),
    () => base.union(other),
    () => base.intersection(other, (mine) => hooked(mine)),
    () => base.difference(other),
    () => merge3(base, other, base.set(key(3), 0), ({ theirs }) => hooked(theirs)),
  ];

  test('keeps its versions whole when user code throws, or uses the library itself', () => {
    const reenter = () =>
      base
        .set(key(99), 0)
        .delete(key(0))
        .diff(PersistentHashMap.from(pairs([1, 2])));
    for (const operation of operations) {
      const expected = contentOf(operation());
      for (const misbehave of [fail, reenter]) {
        atEveryCall((run) => {
          const { result, error } = run(misbehave, operation);
          if (misbehave === reenter) expect(error).toBeUndefined();
          if (result) checkMap(result);
          expect([
            contentOf(base),
            contentOf(other),
            result ? contentOf(result) : expected,
          ]).toEqual([...before, expected]);
        });
      }
    }
  });

  const writes = ids.flatMap((id) => [
    (java) => java.put(key(id), -1),
    (java) => java.remove(key(id)),
    (java) => java.merge(key(id), -1, () => hooked(-2)),
    (java) => java.compute(key(id), () => hooked(null)),
  ]);

  /** A map that owns its nodes, so that a write edits them in place. */
  function owning() {
    const java = new JavaMap();
    for (const id of range(24)) java.put(key(id), id);
    return java;
  }

  test('is unchanged by a write in place that throws, and can be written again', () => {
    for (const write of writes) {
      const after = contentOf(JavaMap.edit(base, write));
      atEveryCall((run) => {
        const java = owning();
        const { error } = run(fail, () => write(java));
        checkMap(java.snapshot());
        expect(contentOf(java)).toBe(error ? before[0] : after);
        write(java);
        expect(java.size()).toBe(after.split(',').length);
      });
    }
  });

  test('gives a lasting snapshot to user code in the middle of a write in place', () => {
    for (const write of writes) {
      const after = contentOf(JavaMap.edit(base, write));
      atEveryCall((run) => {
        const java = owning();
        let snapshot = base;
        run(
          () => (snapshot = java.snapshot()),
          () => write(java),
        );
        [snapshot, java.snapshot()].forEach(checkMap);
        expect([contentOf(snapshot), contentOf(java)]).toEqual([before[0], after]);
      });
    }
  });

  test.each([
    ['adds', (java) => java.put(key(61), 61)],
    ['removes', (java) => java.remove(key(7))],
    ['clears', (java) => java.clear()],
  ])('stays valid when user code %s in the middle of a write in place', (_, meddle) => {
    for (const write of writes) {
      atEveryCall((run) => {
        const java = owning();
        run(
          () => meddle(java),
          () => write(java),
        );
        checkMap(java.snapshot());
        const outcomes = [[], [meddle], [write], [meddle, write]].map((steps) =>
          contentOf(JavaMap.edit(base, (map) => steps.forEach((step) => step(map)))),
        );
        expect(outcomes).toContain(contentOf(java));
      });
    }
  });

  test('reads the right value when user code writes in the middle of a search', () => {
    const meddle = (java) => {
      java.get(key(1));
      for (const id of range(12)) java.remove(key(2 * id + 1));
      for (const id of range(40)) java.put(key(-1 - id), 'new');
    };
    for (const id of [0, 7, 20, 23]) {
      atEveryCall((run) => {
        const java = owning();
        const { result } = run(
          () => meddle(java),
          () => java.get(key(id)),
        );
        expect(result).toBe(id);
        checkMap(java.snapshot());
      });
    }
  });

  test('keeps what a source wrote to the empty builder that was reading it', () => {
    const builder = Kind.empty().toBuilder();
    builder.setAll(
      (function* () {
        builder.set(1, 'inner');
        yield [2, 'outer'];
      })(),
    );
    expect([...builder]).toEqual([
      [1, 'inner'],
      [2, 'outer'],
    ]);
  });
});
