// Random states of every kind of container, and what the tests of their laws need to look at them.
import {
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentLinkedSet,
  PersistentTreeMap,
} from 'evermap';
import fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'c', 'd', 'e', '__proto__', 'constructor');
const pairsOf = (value) => fc.uniqueArray(fc.tuple(name, value), { selector: ([key]) => key });
const jsonLeaf = fc.oneof(
  fc.nat(2),
  fc.constant(null),
  fc.array(fc.record({ n: fc.nat(1) }), { maxLength: 2 }),
);
const row = pairsOf(fc.oneof(jsonLeaf, pairsOf(jsonLeaf).map(Object.fromEntries))).map(
  Object.fromEntries,
);

/** A state whose collections keep their kind, and whose values survive JSON. */
export const store = fc.record({
  linked: pairsOf(row).map((pairs) => PersistentLinkedMap.from(pairs)),
  hash: pairsOf(row).map((pairs) => PersistentHashMap.from(pairs)),
  tree: pairsOf(jsonLeaf).map((pairs) => PersistentTreeMap.from(pairs)),
  set: fc.uniqueArray(name).map((names) => PersistentLinkedSet.from(names)),
  plain: row,
});

/** Any value, where a place may hold another kind of thing each time. */
export const { anything } = fc.letrec((tie) => ({
  anything: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, -0, NaN, undefined, null, 'a'),
    fc.nat(1).map((time) => new Date(time)),
    fc.uniqueArray(fc.nat(2)).map((items) => new Set(items)),
    fc.array(tie('anything'), { maxLength: 3 }),
    pairsOf(tie('anything')).map(Object.fromEntries),
    pairsOf(tie('anything')).map((pairs) => PersistentLinkedMap.from(pairs)),
    pairsOf(tie('anything')).map((pairs) => PersistentHashMap.from(pairs)),
    fc.uniqueArray(name).map((names) => PersistentLinkedSet.from(names)),
  ),
}));

/** All of a value that counts, as text: the kinds and the order of collections, but not of fields. */
export function render(value) {
  if (typeof value !== 'object' || value === null)
    return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Date) return `@${value.getTime()}`;
  if (Symbol.iterator in value)
    return `${value[Symbol.toStringTag] ?? ''}[${[...value].map(render)}]`;
  return `{${Object.entries(value)
    .map(([key, field]) => `${key}:${render(field)}`)
    .sort()}}`;
}

export const linked = (keys) => PersistentLinkedMap.from([...keys].map((key) => [key, 0]));
export const orderOf = (map) => [...map.keys()].join('');

export function nested(depth, leaf, wrap = (next) => ({ next })) {
  let value = leaf;
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
}

export function cyclic(n) {
  const value = { n };
  return Object.assign(value, { self: value, again: value });
}
