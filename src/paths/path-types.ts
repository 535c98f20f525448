// The types follow the one path that a call names, so a recursive state costs no more than a flat
// one. They branch on the container and not on the step, so a step may be of a generic type.
import type { MapSource } from '../persistent/index.js';
import type { Steps } from './steps.js';

/** A persistent map, also as Immer's `Draft` type has rewritten it. */
type MapOf<K, V> = { asReadonlyMap(): ReadonlyMap<K, V> };

/** What is not a container, judging by its type. An instance of a user's class looks plain. */
export type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | Iterable<unknown>
  | ((...args: never) => unknown)
  | { readonly [Symbol.toStringTag]: string };

/** A path is inferred as a constant, and so is a key such as `[x, y]` in it. */
type Constant<K> = K extends readonly unknown[]
  ? { readonly [Index in keyof K]: Constant<K[Index]> }
  : K extends Leaf
    ? K
    : unknown extends K
      ? K
      : { readonly [Name in keyof K]: Constant<K[Name]> };

type IndexOf<T extends readonly unknown[]> = number extends T['length']
  ? number
  : keyof T extends infer Name
    ? Name extends `${infer Index extends number}`
      ? Index
      : never
    : never;

/** The properties that are neither optional nor there by an index signature. */
type RequiredName<T> = keyof {
  [Name in keyof T as Record<never, never> extends Pick<T, Name> ? never : Name]: unknown;
};

/** A `Record` of any strings takes numbers too, though its `keyof` does not say so. */
type Indexed<T> = [keyof T, string] extends [string, keyof T] ? { [name: string]: T[keyof T] } : T;

/** The steps into a `T`. */
type StepInto<T> = unknown extends T
  ? unknown
  : T extends MapOf<infer K, unknown>
    ? Constant<K>
    : T extends readonly unknown[]
      ? IndexOf<T>
      : T extends Leaf
        ? never
        : keyof Indexed<T>;

/** The steps into a `T` whose removal leaves a `T`. */
type RemovableStep<T> = T extends readonly unknown[]
  ? number extends T['length']
    ? number
    : never
  : T extends Leaf
    ? StepInto<T>
    : Exclude<StepInto<T>, RequiredName<T>>;

/** With `Found`, an optional field is known to be there, which takes `undefined` from its type. */
type Child<T, Step, Found = false> = unknown extends T
  ? T
  : T extends MapOf<unknown, infer V>
    ? V
    : T extends readonly unknown[]
      ? T[Step & number]
      : T extends Leaf
        ? never
        : Field<Found extends true ? Required<Indexed<T>> : Indexed<T>, Step>;

type Field<T, Step> = T[Step & keyof T];

/** `Gap` if a `T` may lack the step. */
type StepGap<T, Step, Gap> = T extends readonly unknown[]
  ? `${Step & number}` extends keyof T
    ? never
    : Gap
  : T extends Leaf
    ? Gap
    : [Step] extends [RequiredName<T>]
      ? never
      : Gap;

/** What a write never creates. Where a step is missing, it can only make a plain object. */
type ArrayOrMap = readonly unknown[] | MapOf<unknown, unknown>;

/** No step has this type. Its name is what the compiler's message shows. */
interface ArrayOrMapMayBeMissing {
  readonly 'Write the whole array or map instead, with updateIn and a default.': never;
}

/** The steps into a `T` that may be missing, and would then be created. */
type StepIntoMissing<T> = unknown extends T
  ? unknown
  : T extends ArrayOrMap
    ? ArrayOrMapMayBeMissing
    : StepInto<T>;

/** What a path is used for. A write turns into `'create'` from the first optional value on. */
type Use = 'read' | 'write' | 'create' | 'remove';

type UseAt<T, U extends Use> = U extends 'write' ? (true extends IsOptional<T> ? 'create' : U) : U;

/** It goes member by member, since `undefined extends T` always holds without `strictNullChecks`. */
type IsOptional<T> = T extends undefined ? true : false;

type StepsInto<T, P, U extends Use> = P extends readonly [infer Step, ...infer Rest]
  ? [U, Rest] extends ['remove', []]
    ? readonly [RemovableStep<T>]
    : readonly [
        UseAt<T, U> extends 'create' ? StepIntoMissing<T> : StepInto<T>,
        ...StepsInto<Child<T, Step>, Rest, UseAt<T, U>>,
      ]
  : P extends readonly []
    ? U extends 'remove'
      ? readonly [RemovableStep<T>]
      : readonly []
    : unknown extends T
      ? Steps
      : readonly [StepInto<T>];

/**
 * What the path `P` has to be, step by step, to lead into a `T`. The last branch is never taken:
 * it is where `P` is inferred.
 */
export type Path<T, P, U extends Use = 'read'> = [P] extends [Steps]
  ? NoInfer<StepsInto<T, P, U>>
  : P;

/** What a `T` can hold at the end of `P`. */
export type ValueAt<T, P, Found = false> = P extends readonly [infer Step, ...infer Rest]
  ? ValueAt<Child<T, Step, Found>, Rest, Found>
  : T;

/** `Gap` if a step of `P` may be missing, and else `never`. */
export type GapAt<T, P, Gap = undefined> = P extends readonly [infer Step, ...infer Rest]
  ? StepGap<T, Step, Gap> | GapAt<Child<T, Step>, Rest, Gap>
  : never;

/** Makes the new value at the end of `P` from the old one. Either may be missing. */
export type Updater<T, P> = (value: ValueAt<T, P> | GapAt<T, P>) => ValueAt<T, P> | GapAt<T, P>;

/** What can be merged into a `T`. */
export type Patch<T> = unknown extends T
  ? object
  : T extends MapOf<infer K, infer V>
    ? MapSource<K, V>
    : T extends Leaf
      ? never
      : Partial<T>;
