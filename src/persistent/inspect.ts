import { type AnyMap, type AnySet, isMap, sizeOf } from './brand.js';

export interface InspectOptions {
  readonly maxArrayLength?: number | null;
  readonly depth?: number | null;
}

export type Inspect = (value: unknown, options: InspectOptions) => string;

/** The collections being printed, since a mutable one may contain itself. */
const inProgress: unknown[] = [];

/** Makes Node's `console.log` show a collection as it shows a native `Map` or `Set`. */
export function inspectCollection(
  collection: (AnyMap | AnySet) & { readonly [Symbol.toStringTag]: string },
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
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
