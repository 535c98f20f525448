// Runs both sides of each row of the manual's tables, so that no equivalent there can be false.
import { readFileSync } from 'node:fs';
import * as evermap from 'evermap';
import * as Immutable5 from 'immutable';
import Immutable4 from 'immutable4';
import { describe, expect, test } from 'vitest';

const page = readFileSync('docs/immutable-js.md', 'utf8').replaceAll('\\|', '|');
const rows = [...page.matchAll(/^\| `(.*?)` +\| `(.*?)` /gm)].map((match) => match.slice(1));

const MOST_USED = `get set getIn merge setIn map fromJS toJS has toArray first update withMutations
  filter entrySeq valueSeq count forEach keySeq deleteIn isEmpty skipUntil delete concat toList
  takeUntil skip take reverse`;

/** Each case has a key, a path, and a path whose container exists. */
const cases = [
  { key: 'a', path: ['a', 'n'], knownPath: ['a', 'n'] },
  { key: 'nothing', path: ['a', 'nothing'], knownPath: ['a', 'nothing'] },
  { key: 'unset', path: ['a', 'row', 'tags', 0], knownPath: ['a', 'row', 'tags', 1] },
  { key: 'missing', path: ['missing', 'deeper', 'n'], knownPath: ['a', 'missing'] },
];
const contents = [{}, { z: 1 }, { z: 1, a: 2, nothing: null, unset: undefined, b: 0, c: 3 }];

/** The variables that a row may name. */
function scopeOf(mapOf, content, steps) {
  const visits = [];
  const row = { tags: ['x', 'y'] };
  return {
    ...steps,
    map: mapOf(content),
    other: mapOf({ z: 1 }),
    nested: mapOf({ a: mapOf({ n: 1, nothing: null, row }), z: mapOf(content) }),
    source: content,
    patch: { a: { n: 2, row: { note: 'new' } }, z: { added: 1 } },
    byId: { 7: content, 8: { n: 1 } },
    items: ['z', 'missing', 'a', 'z'],
    value: 'new',
    fallback: 'fallback',
    initial: '',
    change: (value) => `changed ${value}`,
    test: (value, key) => value > 1 || key === 'b',
    step: (text, value, key) => `${text} ${key}=${value}`,
    resolve: (mine, theirs, key) => [mine, theirs, key],
    visit: (value, key) => visits.push([key, value]),
    visits,
  };
}

function run(code, scope) {
  const body = code.replace(/^(.*; )?/, '$1return ');
  const result = new Function(...Object.keys(scope), body)(...Object.values(scope));
  return code.includes('forEach') ? scope.visits : result;
}

/** Plain data that still tells maps, sets, lists and objects apart, and keeps any promised order. */
function shapeOf(value, Immutable) {
  if (Object(value) !== value) return value;
  const shape = (item) => shapeOf(item, Immutable);
  if (!(Symbol.iterator in value)) return { object: Object.entries(value).map(shape) };
  const items = Array.from(value, shape);
  const ours = value[Symbol.toStringTag] ?? '';
  const isMap = Immutable.Map.isMap(value) || /^Persistent.*Map$/.test(ours);
  const isSet = Immutable.Set.isSet(value) || /^Persistent.*Set$/.test(ours);
  if (!isMap && !isSet) return items;
  const ordered = Immutable.isOrdered(value) || /Linked|Tree/.test(ours);
  return { isMap, ordered, items: ordered ? items : items.sort() };
}

test('the tables cover the calls that apps use most', () => {
  const called = rows.flatMap(([theirs]) => theirs.match(/\w+(?=\()/g));
  expect(called).toEqual(expect.arrayContaining(MOST_USED.split(/\s+/)));
  expect(rows).toHaveLength(page.match(/^\| `/gm).length);
});

describe.each([
  ['4', Immutable4],
  ['5', Immutable5],
])('on Immutable.js %s', (_, Immutable) => {
  const { Map, OrderedMap, Set, OrderedSet, is } = Immutable;
  // As the note on `fromPlain` says, its maps keep their order.
  const fromJS = (plain) =>
    Immutable.fromJS(plain, (_, seq) =>
      Immutable.isKeyed(seq) ? seq.toOrderedMap() : seq.toList(),
    );

  function results([theirs, ours], content, steps) {
    const theirScope = {
      Map,
      OrderedMap,
      Set,
      OrderedSet,
      fromJS,
      is,
      ...scopeOf(OrderedMap, content, steps),
    };
    const ourScope = { ...evermap, ...scopeOf(evermap.PersistentLinkedMap.from, content, steps) };
    return [run(theirs, theirScope), run(ours, ourScope)].map((each) => shapeOf(each, Immutable));
  }

  function expectSame(row) {
    for (const content of contents) {
      for (const steps of cases) {
        const [theirs, ours] = results(row, content, steps);
        expect(ours).toStrictEqual(theirs);
      }
    }
  }

  test.each(rows)('%s is %s', (...row) => expectSame(row));

  test.each([
    ['map.get(key, fallback)', 'map.get(key) ?? fallback'],
    ["nested.setIn([key, 'b'], value)", "setIn(nested, [key, 'b'], value)"],
    ['nested.mergeIn([key], source)', 'mergeIn(nested, [key], source)'],
    [
      "nested.mergeDeep({ a: { row: { tags: ['z'] } } })",
      "mergeDeep(nested, { a: { row: { tags: ['z'] } } })",
    ],
    ['map.update(key, 0, (n) => n)', 'map.set(key, map.getOr(key, 0))'],
  ])('%s is not %s, as the notes say', (...row) => {
    expect(() => expectSame(row)).toThrow('to strictly equal');
  });
});
