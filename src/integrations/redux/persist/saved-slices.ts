// The texts that redux-persist stores: a JSON object with the text of each slice.
import { type Fields, isPlainObject } from '../../../keys/kinds.js';
import { deserialize, serialize } from '../../../serialize/index.js';
import type { SerializeOptions } from '../../../serialize/options.js';

export interface Transform {
  out(slice: unknown, name: string, all: Fields): unknown;
}

/** Takes the place of the text of a slice that could not be serialized. */
export const REFUSED = /*#__PURE__*/ Symbol('refused');

/** Every format of `serialize` starts with its version. */
function isSerialized(text: unknown): text is string {
  return typeof text === 'string' && /^\{\s*"evermap":\s*\d/.test(text);
}

/**
 * Whether `value` has the shape of the stored object. A slice may have it too, and redux-persist does
 * not say which of the two it passes, so both are written as plain JSON.
 */
export function isTexts(value: unknown): value is Record<string, string> {
  return (
    isPlainObject(value) &&
    Object.getPrototypeOf(value) !== null &&
    Reflect.ownKeys(value).every((key) => typeof key === 'string' && typeof value[key] === 'string')
  );
}

/** Reads what `serialize` wrote, plain JSON, and JSON of the text that `serialize` gave a transform. */
export function readSlice(text: string, options: SerializeOptions): unknown {
  const value: unknown = isSerialized(text) ? text : JSON.parse(text);
  return isSerialized(value) ? deserialize(value, options) : value;
}

/** The slices in what a storage holds, or `undefined` if it holds nothing. */
export function readState(
  stored: unknown,
  transforms: readonly Transform[] | undefined,
  options: SerializeOptions,
): Fields | undefined {
  const texts = textsOf(stored);
  if (!texts) return undefined;
  const slices = Object.entries(texts).map(([name, text]): [string, unknown] => [
    name,
    (transforms ?? []).reduceRight(
      (slice, transform) => transform.out(slice, name, texts),
      typeof stored === 'string' ? readSlice(text as string, options) : text,
    ),
  ]);
  return Object.fromEntries(slices);
}

/** A config with `serialize: false` stored the slices themselves, and not their texts. */
function textsOf(stored: unknown): Fields | undefined {
  if (!stored) return undefined;
  const texts: unknown = typeof stored === 'string' ? JSON.parse(stored) : stored;
  if (typeof stored === 'string' ? isTexts(texts) : isPlainObject(texts)) return texts as Fields;
  throw new TypeError('The saved value is not an object of slices.');
}

export function hasRefusedSlice(value: unknown): value is Fields {
  return isPlainObject(value) && Object.values(value).includes(REFUSED);
}

/** The text to store for `texts`, in which each refused slice has the text that it has in `stored`. */
export function keepRefusedSlices(texts: Fields, stored: unknown): string {
  const old = textsOf(stored) ?? {};
  const oldText = (name: string): string =>
    typeof stored === 'string' ? (old[name] as string) : serialize(old[name]);
  const entries = Object.entries(texts).flatMap(([name, text]) => {
    if (text !== REFUSED) return [[name, text]];
    if (!Object.hasOwn(old, name)) return [];
    if (versionOf('_persist' in old && oldText('_persist')) === versionOf(texts._persist)) {
      return [[name, oldText(name)]];
    }
    throw new Error(
      `Nothing is saved while the slice "${name}" cannot be serialized. Its last saved text is ` +
        'from another version, and would not be migrated again.',
    );
  });
  return JSON.stringify(Object.fromEntries(entries));
}

/** The version in the text of redux-persist's own slice. Its default is -1. */
function versionOf(text: unknown): unknown {
  const slice = typeof text === 'string' && readSlice(text, {});
  return (isPlainObject(slice) ? slice.version : undefined) ?? -1;
}
