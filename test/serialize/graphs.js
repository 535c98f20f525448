import { PersistentHashMap, PersistentLinkedMap, PersistentTreeMap } from 'evermap';
import fc from 'fast-check';
import { checkMap } from '../support/invariants.js';
import { mapKinds } from '../support/kinds.js';

const isObject = (value) => typeof value === 'object' && value !== null;

function partsOf(value) {
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof PersistentHashMap) return partsOf(PersistentTreeMap.from(value));
  if (value instanceof Set) return [...value];
  if (value[Symbol.toStringTag]) return [...value].flat();
  return Reflect.ownKeys(value).flatMap((name) => [name, value[name]]);
}

/** Throws unless the two have the same content and order, and share their parts in the same way. */
export function checkSameGraph(actual, expected) {
  const [copies, originals] = [new Map(), new Map()];
  const pending = [[actual, expected, 'root']];
  for (const [copy, original, path] of pending) {
    const check = (holds, what) => {
      if (!holds) throw new Error(`The ${what} differs at ${path.slice(-200)}.`);
    };
    if (!isObject(original) || !isObject(copy)) {
      check(Object.is(copy, original), 'value');
    } else if (copies.has(original) || originals.has(copy)) {
      check(copies.get(original) === copy, 'sharing');
    } else {
      copies.set(original, copy);
      originals.set(copy, original);
      check(Object.getPrototypeOf(copy) === Object.getPrototypeOf(original), 'class');
      const [parts, originalParts] = [partsOf(copy), partsOf(original)];
      check(parts.length === originalParts.length, 'size');
      parts.forEach((part, i) => pending.push([part, originalParts[i], `${path}.${i}`]));
    }
  }
}

/** Checks the invariants of every persistent map anywhere in `value`. */
export function checkAllMaps(value, seen = new Set()) {
  if (!isObject(value) || seen.has(value)) return;
  seen.add(value);
  if (mapKinds.some((kind) => value instanceof kind.Map)) checkMap(value);
  const parts = value['@@evermap'] ? [value.toJSON(), value.snapshot?.()] : Object.values(value);
  for (const part of parts) checkAllMaps(part, seen);
}

const usual = { n: fc.nat(999), s: fc.constantFrom('red', 'green'), b: fc.boolean() };
const odd = fc.oneof(
  fc.constantFrom(NaN, -0, Infinity, -Infinity, undefined, null, 7n, 0.1, '', '</script>\u2028'),
  fc.constantFrom('x'.repeat(64), 'dictionary', 'NaN', '\ud83d'),
  fc.date(),
  fc.constantFrom(['dictionary', [1], [0]], ['undefined'], [1, 2], { id: 0 }, []),
);
const oddName = fc.constantFrom('id', 'n', 's', 'extra', '7', '2', '__proto__', '');

/** Most rows have one shape, and usual values. Some have an odd value, or fields of their own. */
const anyRow = fc.record({
  fields: fc.record(usual),
  change: fc.option(fc.tuple(fc.constantFrom('set', 'first', 'drop', 'bare'), oddName, odd), {
    freq: 2,
  }),
  link: fc.option(fc.nat(), { freq: 2 }),
});

function makeRow({ fields, change }, id, keepsId) {
  const row = { id, ...fields };
  const [verb, name, value] = change ?? [];
  if (!verb || (keepsId && (name === 'id' || verb === 'bare'))) return row;
  if (verb === 'bare') return Object.setPrototypeOf(row, null);
  const rest = Object.fromEntries(Object.entries(row).filter(([other]) => other !== name));
  if (verb === 'drop') return rest;
  return verb === 'set' ? { ...row, [name]: value } : { [name]: value, ...rest };
}

/** Rows of mixed shapes, in a map. Some refer to others, in either direction, and may form cycles. */
export const anyTable = fc
  .record({
    specs: fc.array(anyRow, { maxLength: 60, size: 'max' }),
    Kind: fc.constantFrom(PersistentHashMap, PersistentLinkedMap, PersistentTreeMap),
    keepsIds: fc.boolean(),
    linking: fc.constantFrom('none', 'field', 'array', 'set'),
  })
  .map(({ specs, Kind, keepsIds, linking }) => {
    const rows = specs.map((spec, id) => makeRow(spec, id, keepsIds));
    for (const [id, { link }] of specs.entries()) {
      if (link === null || linking === 'none') continue;
      const other = rows[link % rows.length];
      rows[id].other = { field: other, array: [other], set: new Set([other]) }[linking];
    }
    return Kind.from(rows.entries());
  });
