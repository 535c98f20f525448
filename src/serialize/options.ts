import { checkOptions } from '../errors.js';
import type { Comparator } from '../keys/comparator.js';
import type { Equivalence } from '../keys/equivalence.js';
import { SerializationError } from './error.js';

/** A class, by its constructor. */
export interface Class<T = object> {
  readonly prototype: T;
}

/** How to save the instances of a class whose own fields are not enough. */
export interface TypeCodec<T = unknown, Data = unknown> {
  /** The class. Its subclasses need entries of their own. */
  readonly type: Class<T>;
  /** Gives anything that can be serialized, maps included. Is called O(1) times for an instance. */
  encode(value: T): Data;
  /** Makes an instance from what `encode` gave. Is called O(1) times for an instance. */
  decode(data: Data): T;
}

/** Names for what cannot be written down. Pass the same ones to `serialize` and `deserialize`. */
export interface SerializeOptions {
  /** Classes. A bare class is saved as its own enumerable fields, and no constructor runs. */
  readonly types?: Readonly<Record<string, Class | TypeCodec>>;
  /** The comparators of sorted collections, other than the natural order and its reverse. */
  readonly comparators?: Readonly<Record<string, Comparator<never>>>;
  /** The equivalences of hash and linked collections, other than the built-in ones. */
  readonly equivalences?: Readonly<Record<string, Equivalence<never>>>;
}

type Registry = keyof SerializeOptions;
type Registered<R extends Registry> = NonNullable<SerializeOptions[R]>[string];

/** `serialize` and `deserialize` skip this, so that they can be passed to an array's `map`. */
export function checkRegistries(options: SerializeOptions): void {
  checkOptions(options, ...(['types', 'comparators', 'equivalences'] satisfies Registry[]));
}

export function registered<R extends Registry>(
  options: SerializeOptions,
  registry: R,
  name: unknown,
): Registered<R> {
  const entries: Record<string, unknown> = options[registry] ?? {};
  if (typeof name === 'string' && Object.hasOwn(entries, name))
    return entries[name] as Registered<R>;
  throw new SerializationError(
    `The text uses ${JSON.stringify(name)}, which is not registered. Add it to options.${registry}.`,
  );
}

export function nameIn<R extends Registry>(
  options: SerializeOptions,
  registry: R,
  matches: (entry: Registered<R>) => boolean,
): string | undefined {
  return Object.entries(options[registry] ?? {}).find(([, entry]) =>
    matches(entry as Registered<R>),
  )?.[0];
}
