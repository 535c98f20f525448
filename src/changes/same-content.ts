import { equals } from '../keys/equals.js';
import { isObject, isPlainObject } from '../keys/kinds.js';
import { ABSENT, compareExactly } from '../persistent/structure.js';
import { alikeMaps, fieldOf, fieldsOfEither } from '../paths/containers.js';

/**
 * Whether two values hold the same data, whatever the order of their maps. A server's echo of a row,
 * or a state that was saved and loaded, is no change for being made of new objects. It skips what
 * the two share, and stops at the first difference.
 */
export function sameContent(a: unknown, b: unknown, met?: Map<object, Set<object>>): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;

  // A pair that was met before is the same, or else is still being compared, in a cycle.
  const pairs = met ?? new Map<object, Set<object>>();
  const partners = pairs.get(a) ?? new Set();
  if (partners.has(b)) return true;
  pairs.set(a, partners.add(b));
  const same = (x: unknown, y: unknown): boolean => sameContent(x, y, pairs);

  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && Array.from(a).every((item, i) => same(item, b[i]));
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    return fieldsOfEither(a, b).every((name) => same(fieldOf(a, name), fieldOf(b, name)));
  }
  const [mine, theirs] = alikeMaps(a, b) ?? [];
  if (!mine || !theirs) return equals(a, b);
  return (
    mine.size === theirs.size &&
    !compareExactly(mine, theirs, (key, value) => {
      return value !== ABSENT && !same(value, theirs.lookup(key));
    })
  );
}
