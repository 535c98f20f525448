// How the key rules of a map are written: a built-in one as its name, one of the user's as
// `{ name }`, and the order of an enum as `{ constants }`.
import { deepEquivalence } from '../changes/deep-equivalence.js';
import type { EnumOrder } from '../java/stores/enum-order.js';
import { type Comparator, reverseOrder } from '../keys/comparator.js';
import { compare, nameOfOrder } from '../keys/compare.js';
import { Equivalence } from '../keys/equivalence.js';
import { isPlainObject } from '../keys/kinds.js';
import { PersistentHashMap, PersistentLinkedMap, PersistentTreeMap } from '../persistent/index.js';
import { denseList, malformed, SerializationError } from './error.js';
import { optionalReader } from './optional/readers.js';
import { nameIn, registered, type SerializeOptions } from './options.js';
import type { AnyPersistentMap } from './records.js';

export function rulesOf(map: AnyPersistentMap, options: SerializeOptions): unknown {
  return 'comparator' in map
    ? writeOrder(map.comparator, options)
    : writeEquivalence(map.equivalence, options);
}

/** An empty map of this kind, with the key rules that {@link rulesOf} wrote. */
export function emptyMap(
  kind: string,
  rules: unknown,
  options: SerializeOptions,
): AnyPersistentMap {
  if (kind === 'PersistentTreeMap') {
    return PersistentTreeMap.empty({ comparator: readOrder(rules, options) });
  }
  const { empty } = kind === 'PersistentLinkedMap' ? PersistentLinkedMap : PersistentHashMap;
  return empty({ equivalence: readEquivalence(rules, options) });
}

/** Keys that were different when they were saved are equal under other key rules. */
export function checkSize<M extends { size: number }>(map: M, size: unknown): M {
  if (map.size === size) return map;
  return malformed(
    `a map has ${map.size} different keys, which is not the number that was saved. ` +
      'If its key rules have changed since, load it with the old ones',
  );
}

function writeEquivalence(rules: Equivalence<unknown>, options: SerializeOptions): unknown {
  if (rules.builtIn) return rules.builtIn;
  const name = nameIn(options, 'equivalences', (entry) => entry === rules);
  if (name === undefined) throw unregistered('equivalence', 'equivalences');
  return { name };
}

function readEquivalence(rules: unknown, options: SerializeOptions): Equivalence<unknown> {
  if (rules === 'natural' || rules === 'identity' || rules === 'structural') {
    return Equivalence[rules] as Equivalence<unknown>;
  }
  if (rules === 'deep') return deepEquivalence as Equivalence<unknown>;
  if (!isPlainObject(rules)) malformed('a map has unknown key rules');
  return registered(options, 'equivalences', rules.name);
}

function writeOrder(comparator: Comparator<unknown>, options: SerializeOptions): unknown {
  const builtIn = nameOfOrder(comparator);
  if (builtIn) return builtIn;
  const { ordinals } = comparator as Partial<EnumOrder<unknown>>;
  if (ordinals) return { constants: [...ordinals.keys()] };
  const name = nameIn(options, 'comparators', (entry) => entry === comparator);
  if (name === undefined) throw unregistered('comparator', 'comparators');
  return { name };
}

function readOrder(rules: unknown, options: SerializeOptions): Comparator<unknown> {
  if (rules === 'natural') return compare;
  if (rules === 'reverse') return reverseOrder();
  if (!isPlainObject(rules)) malformed('a map has an unknown order');
  if ('constants' in rules) return optionalReader('java').enumOrder(denseList(rules.constants));
  return registered(options, 'comparators', rules.name) as Comparator<unknown>;
}

function unregistered(what: string, registry: string): SerializationError {
  return new SerializationError(
    `A collection has a custom ${what} that is not registered. Name it in options.${registry}.`,
  );
}
