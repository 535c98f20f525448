import { ClassCastException, describe, IllegalArgumentException } from '../../errors.js';
import type { Comparator } from '../../keys/comparator.js';
import { isPlainObject } from '../../keys/kinds.js';
import { checkNotNull } from '../checks.js';

/** A numeric or string enum, an `as const` object, or an array of constants. */
export type EnumLike<K> = readonly K[] | { readonly [name: string]: K | string };

/** Orders the constants of one enum as they were declared, and refuses all other keys. */
export type EnumOrder<K> = Comparator<K> & {
  readonly ordinals: ReadonlyMap<K, number>;
  /** What `toString` shows for the constants that are numbers. */
  readonly names: ReadonlyMap<K, string>;
};

/** One order for each enum, so that its maps can share nodes. */
const orders = /*#__PURE__*/ new WeakMap<object, EnumOrder<unknown>>();

export function enumOrder<K>(type: EnumLike<K>): EnumOrder<K> {
  const members = membersOf(type);
  const constants = [...new Set(members.map(([, constant]) => constant))];
  const known = orders.get(type);
  const isCurrent =
    known?.ordinals.size === constants.length &&
    constants.every((constant, i) => known.ordinals.get(constant) === i);
  const order = isCurrent ? known : orderOf(constants, namesOf(members));
  orders.set(type, order);
  return order as EnumOrder<K>;
}

export function isEnumOrder<K>(comparator: unknown): comparator is EnumOrder<K> {
  return typeof comparator === 'function' && 'ordinals' in comparator;
}

type Member = [name: string | undefined, constant: unknown];

function membersOf(type: unknown): Member[] {
  checkNotNull(type, 'enum');
  if (Array.isArray(type)) return Array.from(type, (constant) => [undefined, constant]);
  if (!isPlainObject(type)) {
    throw new IllegalArgumentException(
      `An EnumMap needs an enum, an object or an array of constants; got ${describe(type)}.`,
    );
  }
  // TypeScript adds a property from each number back to its name.
  const isReverseMapping = ([property, name]: [string, unknown]): boolean =>
    typeof name === 'string' && typeof type[name] === 'number' && String(type[name]) === property;
  return Object.entries(type).filter((entry) => !isReverseMapping(entry));
}

/** Where a number has two names, the first counts. */
function namesOf(members: Member[]): Map<unknown, string> {
  const names = new Map<unknown, string>();
  for (const [name, constant] of members) {
    if (name && typeof constant === 'number' && !names.has(constant)) names.set(constant, name);
  }
  return names;
}

function orderOf(constants: unknown[], names: Map<unknown, string>): EnumOrder<unknown> {
  const ordinals = new Map(constants.map((constant, i) => [constant, i]));
  const ordinalOf = (key: unknown): number => {
    checkNotNull(key, 'key');
    const ordinal = ordinals.get(key);
    if (ordinal !== undefined) return ordinal;
    throw new ClassCastException(
      `The key must be a constant of the map's enum; got ${describe(key)}.`,
    );
  };
  return Object.assign((a: unknown, b: unknown) => ordinalOf(a) - ordinalOf(b), {
    ordinals,
    names,
  });
}
