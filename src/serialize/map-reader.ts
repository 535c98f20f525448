import { PersistentHashMap } from '../persistent/hash-map.js';
import { PersistentLinkedMap } from '../persistent/linked-map.js';
import type { PersistentMap } from '../persistent/map.js';
import { PersistentTreeMap } from '../persistent/tree-map.js';
import { malformed } from './error.js';
import type { Fields, Reading } from './kinds.js';
import { readEquivalence, readOrder } from './rules.js';

type AnyMap = PersistentMap<unknown, unknown>;
type LinkedMap = PersistentLinkedMap<unknown, unknown>;

export function readMap(kind: string, fields: Fields, reading: Reading): AnyMap {
  const keys = reading.list(fields.keys);
  const values = reading.list(fields.values);
  if (keys.length !== values.length) malformed('a map has more or fewer keys than values');

  const start =
    'base' in fields
      ? reading.expect<AnyMap>(fields.base, kind).deleteAll(reading.list(fields.removed))
      : emptyMap(kind, fields.rules, reading);
  const map =
    start instanceof PersistentLinkedMap
      ? withLinks(start, keys, values, readPositions(reading.list(fields.runs), keys.length))
      : start.setAll(keys.map((key, i) => [key, values[i]] as const));
  if (map.size === fields.size) return map;
  return malformed(
    `a map has ${map.size} different keys, and not the number that was saved. ` +
      'If its key rules have changed since, load it with the old ones',
  );
}

function emptyMap(kind: string, rules: unknown, { options, list }: Reading): AnyMap {
  if (kind === 'PersistentTreeMap') {
    return PersistentTreeMap.empty({ comparator: readOrder(rules, options, list) });
  }
  const { empty } = kind === 'PersistentLinkedMap' ? PersistentLinkedMap : PersistentHashMap;
  return empty({ equivalence: readEquivalence(rules, options) });
}

/** Far enough from the end of the safe integers that no later write can reach it. */
function isPosition(value: unknown): value is number {
  return Number.isInteger(value) && Math.abs(value as number) < 2 ** 52;
}

function readPositions(runs: unknown[], count: number): number[] {
  const positions: number[] = [];
  for (let i = 0; i < runs.length; i += 2) {
    const [first, length] = [runs[i], runs[i + 1]];
    const fits = isPosition(length) && positions.length + length <= count;
    if (!fits || !isPosition(first) || first <= (positions.at(-1) ?? -Infinity)) break;
    for (let step = 0; step < length; step++) positions.push(first + step);
  }
  return positions.length === count ? positions : malformed('a linked map has a broken order');
}

function withLinks(
  map: LinkedMap,
  keys: unknown[],
  values: unknown[],
  positions: number[],
): LinkedMap {
  if (map.size === 0) return map.load(keys, values, positions);
  const moves = keys.map((key, i) => map.positionOf(key) !== positions[i]);
  return map.withMutations((builder) => {
    // Keys may have swapped places, so all that move leave before any comes back.
    for (const [i, key] of keys.entries()) if (moves[i]) builder.remove(key);
    for (const [i, position] of positions.entries()) {
      if (moves[i] && builder.draft.isTaken(position)) malformed('a linked map has a broken order');
      builder.write(keys[i], values[i], position);
    }
  });
}
