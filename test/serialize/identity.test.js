// What was saved as several objects loads as several, however alike they are.
import { Collections, Equivalence, HashMap, PersistentHashMap, UndoHistory } from 'evermap';
import { deserialize, Journal, serialize } from 'evermap/serialize';
import { describe, expect, test } from 'vitest';
import { numbered, range } from '../support/keys.js';
import { mapKinds } from '../support/kinds.js';

describe.each(mapKinds)('of the kind $name', ({ Map, Set: SetKind, JavaMap }) => {
  const large = Map.from(numbered(100));
  const emptied = () => Map.from({ a: 1 }).delete('a');
  const wrapped = Collections.unmodifiableMap(new HashMap());

  test.each([
    ['empty maps', emptied],
    ['equal versions', () => large.set(1, 'x').set(1, 1)],
    ['empty sets', () => SetKind.empty()],
    ['empty Java maps', () => new JavaMap()],
    ['wrappers', () => Collections.synchronizedMap(wrapped)],
    ['histories', () => UndoHistory.of(large)],
  ])('three %s stay three', (_, make) => {
    const items = range(3).map(make);
    const byIdentity = PersistentHashMap.from(
      items.map((item) => [item, 0]),
      { equivalence: Equivalence.identity },
    );
    const loaded = deserialize(serialize([new Set(items), byIdentity, items[0]]));
    expect([loaded[0].size, loaded[1].size, loaded[0].has(loaded[2])]).toEqual([3, 3, true]);

    // One entry for each, and then a checkpoint with one more, for a reader that has the others.
    const [writer, reader] = [new Journal(), new Journal()];
    const sizes = [1, 2, 3].map((n) => reader.read(writer.write(new Set(items.slice(0, n)))).size);
    sizes.push(reader.read(writer.checkpoint(new Set([...items, make()]))).size);
    expect(sizes).toEqual([1, 2, 3, 4]);
  });
});
