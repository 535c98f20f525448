// The texts that redux-persist stores: a JSON object with the text of each slice.
import { isPlainObject } from '../../keys/kinds.js';
import { deserialize, serialize } from '../serialize/index.js';
import type { SerializeOptions } from '../serialize/options.js';

function isSerialized(value: unknown): boolean {
  return isPlainObject(value) && typeof value.evermap === 'number' && 'table' in value;
}

function isSerializedText(value: unknown): value is string {
  return typeof value === 'string' && /^\{"evermap":\d+,"table":/.test(value);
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
export function readSlice(stored: unknown, options: SerializeOptions): unknown {
  // A config with `serialize: false` stored values, and no text.
  if (typeof stored !== 'string') return stored;
  if (isSerializedText(stored)) return deserialize(stored, options);
  const value: unknown = JSON.parse(stored);
  if (isSerializedText(value)) return deserialize(value, options);
  return isSerialized(value) ? deserialize(stored, options) : value;
}
