import { refuse } from '../errors.js';
import { classify } from '../keys/classify.js';
import { type Fields, isPlainObject } from '../keys/kinds.js';
import { type Pair, readSource } from '../persistent/structure.js';
import { checkDepth, type Entries, isName, namesOf } from './containers.js';
import { setField } from './fields.js';
import { FieldsBuilder } from './fields-builder.js';
import type { Leaf } from './path-types.js';

/** What {@link mergeDeep} can merge into a `T`: any of its fields or entries, at any depth. */
export type DeepPartial<T> = unknown extends T
  ? unknown
  : T extends { asReadonlyMap(): ReadonlyMap<infer K, infer V> }
    ? | { get(key: K): DeepPartial<V> | null | undefined; [Symbol.iterator](): unknown }
      | ([K & string] extends [never] ? never : { readonly [Name in K & string]?: DeepPartial<V> })
    : T extends Leaf
      ? T
      : { readonly [Name in keyof T]?: DeepPartial<T[Name]> };

/** At the root, a map also takes any iterable of pairs. */
type Pairs<T> = T extends { asReadonlyMap(): ReadonlyMap<infer K, infer V> }
  ? Iterable<Pair<K, DeepPartial<V>>>
  : never;

/**
 * Merges `fields` into `root`, recursively through persistent maps and plain objects. Any other
 * value, such as an array or a set, is replaced. What does not change keeps its reference. O(log n)
 * for each of the fields, plus a copy of each object that changes.
 *
 * @throws RangeError if both contain themselves, or are nested over 500 levels deep.
 *
 * @example
 * mergeDeep({ a: { b: 1, c: [1] } }, { a: { c: [2] } }); // { a: { b: 1, c: [2] } }
 */
export function mergeDeep<T extends object>(root: T, fields: NoInfer<DeepPartial<T> | Pairs<T>>): T;
export function mergeDeep(root: unknown, fields: unknown): unknown {
  if (classify(root) === 'persistent map') return mergeEntries(root as Entries, fields, 0);
  if (!isPlainObject(root)) refuse('root', 'a plain object or a persistent map', root);
  if (!isPlainObject(fields)) refuse('fields', 'a plain object', fields);
  return mergeFields(root, fields, 0);
}

function mergeValue(old: unknown, value: unknown, depth: number): unknown {
  if (Object.is(old, value)) return old;
  if (isPlainObject(old) && isPlainObject(value)) return mergeFields(old, value, depth);
  if (!isPlainObject(value) && !classify(value).endsWith('map')) return value;
  if (classify(old) === 'persistent map') return mergeEntries(old as Entries, value, depth);
  // An empty object has nothing to lose, and is how a state often starts out.
  const hasFields = isPlainObject(old) && namesOf(old).length > 0;
  return hasFields ? mergeFields(old, fieldsOfMap(value as Entries), depth) : value;
}

function fieldsOfMap(map: Entries): Fields {
  const fields: Fields = {};
  for (const [key, value] of map) {
    if (!isName(key) || Object.hasOwn(fields, key)) {
      refuse('keys of a map that is merged into an object', 'distinct property names', key);
    }
    setField(fields, key, value);
  }
  return fields;
}

function mergeFields(object: Fields, fields: Fields, depth: number): Fields {
  checkDepth(depth);
  const result = new FieldsBuilder(object);
  for (const name of namesOf(fields)) {
    result.write(name, mergeValue(result.lookup(name), fields[name], depth + 1));
  }
  return result.build();
}

function mergeEntries(map: Entries, source: unknown, depth: number): Entries {
  checkDepth(depth);
  const { keys, values } = readSource(source as Entries);
  const result = map.toBuilder();
  for (const [i, key] of keys.entries()) {
    result.write(key, mergeValue(result.lookup(key), values[i], depth + 1));
  }
  return result.build();
}
