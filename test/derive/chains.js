// Random chains, each both as stages and as a recomputation that remembers nothing.
import { Comparator, compare, PersistentHashMap, PersistentTreeMap } from 'evermap';
import { combine, derive } from 'evermap/derive';
import fc from 'fast-check';

/** Counts down the calls of all callbacks, and throws at zero. `seen` collects their arguments. */
export const fuse = { calls: Infinity, seen: undefined };
export class Blown extends Error {}

const fused =
  (callback) =>
  (...args) => {
    if (fuse.calls-- === 0) throw new Blown();
    for (const argument of args) fuse.seen?.add(argument);
    return callback(...args);
  };

/** Depends on all of a key, even on how it differs from an equal one. */
const weightOf = (key) => [...String(key?.label ?? key)].reduce((n, c) => n + c.charCodeAt(0), 0);

const isMap = (value) => value?.['@@evermap'] === 'map';

/** The order in which a ranking breaks ties. `sort.test.js` pins it for keys without an order. */
function inTieOrder(map) {
  if (map[Symbol.toStringTag] !== 'PersistentHashMap') return [...map];
  const isOrdered = (type) => [...map.keys()].every((key) => typeof key === type);
  if (isOrdered('number') || isOrdered('string')) return [...map].sort(([a], [b]) => compare(a, b));
  return [...derive(() => map).sortBy(() => 0)()];
}

const ODD = [undefined, NaN, null, -Infinity];
const oddSortKeys = (value) => (value % 11 < ODD.length ? ODD[value % 11] : value % 4);
const missingLast = (sign) => (a, b) =>
  a == null || b == null ? (a == null) - (b == null) : sign * compare(a, b);

const sorts = [
  { keyOf: (value) => value % 3, expected: (a, b) => a - b },
  { keyOf: (value, key) => weightOf(key) + value, comparator: fused((a, b) => b - a) },
  { keyOf: oddSortKeys, expected: missingLast(1) },
  { keyOf: oddSortKeys, comparator: Comparator.reverseOrder(), expected: missingLast(-1) },
  { keyOf: oddSortKeys, comparator: Comparator.nullsFirst() },
];

/** A link is `{ name, build(stage), redo(result, state) }`. */
const link = (name, build, redo) => ({ name, build, redo, toString: () => name });

const chainOf = (links) =>
  link(
    links.join('.'),
    (stage) => links.reduce((last, { build }) => build(last), stage),
    (map, state) => links.reduce((last, { redo }) => redo(last, state), map),
  );

const ownMethod = (method, callback, n) =>
  link(
    `${method}(${n})`,
    (stage) => stage[method](fused(callback)),
    (map) => map[method](callback),
  );
const filter = (n) => ownMethod('filter', (value, key) => (value + weightOf(key)) % (n + 2), n);
const mapValues = (n) => ownMethod('mapValues', (value, key) => (value >> n) + weightOf(key), n);

function join(n) {
  const keyOf = (value) => (value % 7 === n ? undefined : value % 6);
  const combine = (value, match = 50, key) => value + match + (weightOf(key) % 2);
  const matchIn = (other, key) => (key === undefined ? undefined : other.get(key));
  return link(
    `join(${n})`,
    (stage) => stage.join((state) => state.other, fused(keyOf), fused(combine)),
    (map, { other }) => map.mapValues((v, key) => combine(v, matchIn(other, keyOf(v)), key)),
  );
}

function grouping(method, n, keyOf, keysOf, each) {
  const groupsOf = (map) =>
    PersistentHashMap.from(
      [...map].flatMap(([key, value]) => keysOf(value, key).map((group) => [group, 0])),
    ).mapValues((_, group) => map.filter((value, key) => keysOf(value, key).includes(group)));
  return link(
    `${method}(${n}, ${each})`,
    (stage) => stage[method](fused(keyOf), each && fused(each.build)),
    (map, state) => groupsOf(map).mapValues((group) => (each ? each.redo(group, state) : group)),
  );
}

function groupBy(n, each) {
  const keyOf = (value, key) => (value + weightOf(key)) % (n + 2);
  return grouping('groupBy', n, keyOf, (value, key) => [keyOf(value, key)], each);
}

/** An entry has up to three tags, which may repeat, or `null`. */
function groupByEach(n, each) {
  const tagsOf = (value, key) =>
    value % 5 === n ? null : [value % 3, weightOf(key) % 4, n].slice(0, value % 4);
  return grouping('groupByEach', n, tagsOf, (value, key) => tagsOf(value, key) ?? [], each);
}

const given = (choices) =>
  link(
    `given(${choices.join(' | ')})`,
    (stage) =>
      stage.given(
        fused((state) => state.choice),
        fused((same, choice) => choices[choice].build(same)),
      ),
    (map, state) => choices[state.choice].redo(map, state),
  );

/** `sortBy` with the first of these sorts, and `thenBy` with each other one. */
function sortBy(numbers) {
  const columns = numbers.map((n) => sorts[n]);
  const order = ([j, a], [k, b]) =>
    columns
      .map(({ keyOf, comparator, expected = comparator }) => expected(keyOf(a, j), keyOf(b, k)))
      .find((result) => result !== 0) ?? 0;
  return link(
    `sortBy(${numbers})`,
    (stage) =>
      columns.reduce(
        (last, { keyOf, comparator }, i) => last[i ? 'thenBy' : 'sortBy'](fused(keyOf), comparator),
        stage,
      ),
    (map) => inTieOrder(map).sort(order),
  );
}

const slice = ([start, end]) =>
  link(
    `slice(${start}, ${end})`,
    (stage) => stage.slice(start, end),
    (pairs) => pairs.slice(start, end),
  );

const total = (map) => [...map].reduce((sum, [key, value]) => sum + value + weightOf(key), 0);
const totals = [
  link(
    'count',
    (stage) => stage.count(),
    (map) => map.size,
  ),
  link('sum', (stage) => stage.sum(fused((value, key) => value + weightOf(key))), total),
  link(
    'reduce',
    (stage) =>
      stage.reduce(
        0,
        fused((sum, value, key) => sum + value + weightOf(key)),
        fused((sum, value, key) => sum - value - weightOf(key)),
      ),
    total,
  ),
];

const optionalTerm = (value, key) =>
  value % 6 < 2 ? [null, undefined][value % 6] : value + weightOf(key);

function summary(method, summarize) {
  function redo(map) {
    const terms = Array.from(map, ([key, value]) => optionalTerm(value, key));
    const present = terms.filter((term) => typeof term === 'number');
    return present.length === 0 ? undefined : summarize(present);
  }
  return link(method, (stage) => stage[method](fused(optionalTerm)), redo);
}

const summaries = [
  summary('min', (terms) => Math.min(...terms)),
  summary('max', (terms) => Math.max(...terms)),
  summary('average', (terms) => terms.reduce((a, b) => a + b) / terms.length),
];

const combined = ([left, right]) =>
  link(
    `combine(${left} & ${right})`,
    (stage) => combine({ left: left.build(stage), right: right.build(stage) }),
    (map, state) => ({ left: left.redo(map, state), right: right.redo(map, state) }),
  );

const small = fc.nat(2);
const index = fc.option(fc.integer({ min: -6, max: 12 }), { nil: undefined });
const pairOf = (arbitrary) => fc.tuple(arbitrary, arbitrary);
const sorted = fc.array(fc.nat(sorts.length - 1), { minLength: 1, maxLength: 3 }).map(sortBy);
const anyTotal = fc.constantFrom(...totals, ...summaries);

/** Chains from a map of numbers: `maps` to another, `numbers` to a number, `flat` to no nested map. */
export const chains = fc.letrec((tie) => {
  const oneOf = (...choices) => fc.oneof({ maxDepth: 2, depthIdentifier: 'chain' }, ...choices);
  const ending = (last) => fc.tuple(tie('maps'), last).map(chainOf);
  const grouped = (each) =>
    fc
      .tuple(fc.constantFrom(groupBy, groupByEach), small, each)
      .map(([group, ...args]) => group(...args));
  return {
    step: oneOf(
      fc.oneof(small.map(filter), small.map(mapValues), small.map(join)),
      small.map(filter),
      grouped(tie('numbers')),
      pairOf(tie('maps')).map(given),
    ),
    maps: fc.array(tie('step'), { maxLength: 2 }).map(chainOf),
    numbers: ending(fc.constantFrom(...totals)),
    pages: ending(fc.tuple(sorted, pairOf(index).map(slice)).map(chainOf)),
    flat: fc.oneof(
      ending(tie('step')),
      ending(anyTotal),
      ending(pairOf(anyTotal).map(combined)),
      ending(fc.tuple(tie('numbers'), tie('pages')).map(combined)),
      ending(sorted),
      tie('pages'),
      pairOf(tie('pages')).map(given),
      pairOf(ending(sorted)).map(given),
    ),
    nested: ending(grouped(fc.option(tie('flat'), { nil: undefined, freq: 3 }))),
  };
});

/** A result as plain data: kind, key rules, and the very keys in their order. */
export function contentOf(result, { hasCollisions }) {
  if (typeof result !== 'object') return result;
  if (!(Symbol.iterator in result)) {
    return Object.entries(result).map(([name, part]) => [name, contentOf(part, { hasCollisions })]);
  }
  const pairs = Array.from(result, ([key, value]) => [
    typeof key === 'object' ? key.label : key,
    contentOf(value, { hasCollisions }),
  ]);
  if (!isMap(result)) return pairs;
  const kind = result[Symbol.toStringTag];
  // Keys of one hash stand in the order in which they came, which no diff tells.
  if (hasCollisions && kind === 'PersistentHashMap')
    pairs.sort(([a], [b]) => compare(`${a}`, `${b}`));
  const rules = kind === PersistentTreeMap.name ? result.comparator : result.equivalence;
  return { kind, rules: rules.builtIn ?? rules, pairs };
}
