// The texts that redux-persist stores: a JSON object with the text of each slice.
import { isPlainObject } from '../../keys/kinds.js';
import { deserialize, serialize } from '../../serialize/index.js';
import type { SerializeOptions } from '../../serialize/options.js';

/** Every format of `serialize` starts with its version. */
function isSerialized(text: unknown): text is string {
  return typeof text === 'string' && /^\{\s*"evermap":\s*\d/.test(text);
}

/**
 * redux-persist passes each slice here, and then the object of their texts, with nothing to tell
 * which is which. So whatever has the shape of the latter is written as plain JSON.
 */
export function writeSlice(value: unknown, options: SerializeOptions): string {
  return isTexts(value) ? JSON.stringify(value) : serialize(value, options);
}

export function isTexts(value: unknown): value is Record<string, string> {
  return (
    isPlainObject(value) &&
    Object.getPrototypeOf(value) !== null &&
    Reflect.ownKeys(value).every((key) => typeof key === 'string' && typeof value[key] === 'string')
  );
}

/** Reads what `writeSlice` wrote, plain JSON, and JSON of the text that `serialize` gave a transform. */
export function readSlice(text: string, options: SerializeOptions): unknown {
  const value: unknown = isSerialized(text) ? text : JSON.parse(text);
  return isSerialized(value) ? deserialize(value, options) : value;
}
