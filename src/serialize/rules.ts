// How the key rules of a map are written: a built-in one as its name, one of the user's as
// `{ name }`, and the order of an enum as `{ constants }`.
import { enumOrder, isEnumOrder } from '../java/stores/enum-order.js';
import { type Comparator, reverseOrder } from '../keys/comparator.js';
import { compare, nameOfOrder } from '../keys/compare.js';
import { Equivalence } from '../keys/equivalence.js';
import { isPlainObject } from '../keys/kinds.js';
import { malformed, SerializationError } from './error.js';
import { nameIn, registered, type SerializeOptions } from './options.js';

export function writeEquivalence(rules: Equivalence<unknown>, options: SerializeOptions): unknown {
  if (rules.builtIn) return rules.builtIn;
  const name = nameIn(options, 'equivalences', (entry) => entry === rules);
  if (name === undefined) throw unregistered('equivalence', 'equivalences');
  return { name };
}

export function readEquivalence(rules: unknown, options: SerializeOptions): Equivalence<unknown> {
  if (rules === 'natural' || rules === 'identity' || rules === 'structural') {
    return Equivalence[rules] as Equivalence<unknown>;
  }
  if (!isPlainObject(rules)) malformed('a map has unknown key rules');
  return registered(options, 'equivalences', rules.name);
}

export function writeOrder(comparator: Comparator<unknown>, options: SerializeOptions): unknown {
  const builtIn = nameOfOrder(comparator);
  if (builtIn) return builtIn;
  if (isEnumOrder(comparator)) return { constants: [...comparator.ordinals.keys()] };
  const name = nameIn(options, 'comparators', (entry) => entry === comparator);
  if (name === undefined) throw unregistered('comparator', 'comparators');
  return { name };
}

export function readOrder(
  rules: unknown,
  options: SerializeOptions,
  readList: (list: unknown) => unknown[],
): Comparator<unknown> {
  if (rules === 'natural') return compare;
  if (rules === 'reverse') return reverseOrder();
  if (!isPlainObject(rules)) malformed('a map has an unknown order');
  if ('constants' in rules) return enumOrder(readList(rules.constants));
  return registered(options, 'comparators', rules.name) as Comparator<unknown>;
}

function unregistered(what: string, registry: string): SerializationError {
  return new SerializationError(
    `A collection has a custom ${what} that is not registered. Name it in options.${registry}.`,
  );
}
