import { type AnyMap, type AnySet, isMap, sizeOf } from './brand.js';

interface InspectOptions {
  readonly maxArrayLength?: number | null;
  readonly depth?: number | null;
}

/** What Node passes to a custom inspection: the depth left, its options, and `inspect` itself. */
export type Inspection = [
  depth: number | null,
  options: InspectOptions,
  inspect: (value: unknown, options: InspectOptions) => string,
];

const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/**
 * The base of all that `console.log` should show by content. A computed method name keeps a class
 * from being tree-shaken, so this one class has it for all the others.
 */
export abstract class Inspectable {
  /** @internal */
  [INSPECT](...inspection: Inspection): unknown {
    return this.$inspect(inspection);
  }

  /** @internal Gives the text to show, or a value to show in place of this one. */
  abstract $inspect(inspection: Inspection): unknown;
}

/** The collections being printed, since a mutable one may contain itself. */
const inProgress: unknown[] = [];

/** Makes Node's `console.log` show a collection as it shows a native `Map` or `Set`. */
export function inspectCollection(
  collection: (AnyMap | AnySet) & { readonly [Symbol.toStringTag]: string },
  [depth, options, inspect]: Inspection,
): string {
  const name = collection[Symbol.toStringTag];
  if (inProgress.includes(collection)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${name}]`;

  const shown: unknown[] = [];
  for (const item of collection) {
    if (shown.length >= (options.maxArrayLength ?? Infinity)) break;
    shown.push(item);
  }
  inProgress.push(collection);
  try {
    const items = isMap(collection) ? new Map(shown as [unknown, unknown][]) : shown;
    const body = inspect(items, { ...options, depth }).replace(/^Map\(\d+\) /, '');
    const size = sizeOf(collection);
    return `${name}(${size}) ${body}${size > shown.length ? ` and ${size - shown.length} more` : ''}`;
  } finally {
    inProgress.pop();
  }
}
