// The language's own classes: which of them can be saved, and the ones that are saved as named fields.
import { type Fields, isPlainObject } from '../keys/kinds.js';
import { copyFields } from '../paths/fields.js';
import { lacking, malformed } from './error.js';

const SUPPORTED = /^(Date|Map|Set|URL|URLSearchParams|ArrayBuffer|\w*Array)$/;
const ERRORS = /^(|Aggregate|Eval|Range|Reference|Suppressed|Syntax|Type|URI)Error$/;

/** The built-in class that `value` is an instance of, directly or not, in any realm. */
export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function isNative(Class: unknown): boolean {
  return /\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(Class));
}

/** A subclass is not supported, because it would come back as the built-in class. */
export function isSupportedBuiltIn(value: object): boolean {
  const tag = tagOf(value);
  return tag === value.constructor?.name && SUPPORTED.test(tag);
}

/** The kind and the fields of an error, a `Buffer` or a regular expression. */
export function fieldsOfBuiltIn(value: object): [kind: string, fields: Fields] | undefined {
  const Class = value.constructor as { name: string; isBuffer?: unknown } | undefined;
  const tag = tagOf(value);
  if (tag === 'Error' && ERRORS.test(String(Class?.name)) && isNative(Class)) {
    return ['Error', { type: Class!.name, ...fieldsOfError(value) }];
  }
  if (tag === 'Uint8Array' && isBufferClass(Class)) {
    return ['Buffer', { bytes: new Uint8Array(value as Uint8Array) }];
  }
  if (tag === 'RegExp' && Class?.name === tag) {
    const { source, flags, lastIndex } = value as RegExp;
    return ['RegExp', { source, flags, lastIndex }];
  }
  return undefined;
}

/** Describes the part of `value` that would not come back, if there is one. */
export function lossIn(value: object): string | undefined {
  const isView = ArrayBuffer.isView(value);
  if (!isView && Reflect.get(value, 'resizable') === true)
    return 'It would come back fixed in size.';
  if (isView || tagOf(value) === 'Error') return undefined;
  // The indexes of an array come before its names.
  const name = Object.keys(value).at(-1);
  if (name === undefined || (Array.isArray(value) && isIndex(name, value))) return undefined;
  return `Its property ${JSON.stringify(name)} would be lost. Keep that property in a plain object instead.`;
}

function isIndex(name: string, array: unknown[]): boolean {
  return String(Number(name) >>> 0) === name && Number(name) < array.length;
}

export function isBufferClass(Class: unknown): boolean {
  return typeof Class === 'function' && Class.name === 'Buffer' && 'isBuffer' in Class;
}

/** An error keeps its message, stack and cause in properties that are not enumerable. */
export function fieldsOfError(error: object): Fields {
  // Firefox keeps the stack behind a getter of the prototype.
  const hidden = [...new Set(['stack', ...Object.getOwnPropertyNames(error)])]
    .filter((name) => !Object.prototype.propertyIsEnumerable.call(error, name))
    .map((name): [string, unknown] => [name, Reflect.get(error, name)])
    .filter(([, field]) => typeof field !== 'function');
  return { data: copyFields(error as Fields), hidden: Object.fromEntries(hidden) };
}

/** `prototype` is that of a registered class. Without one, the record names a built-in class. */
export function readError({ type, data, hidden }: Fields, prototype?: object): Error {
  const isKnown = prototype !== undefined || (typeof type === 'string' && ERRORS.test(type));
  if (!isKnown || !isPlainObject(data) || !isPlainObject(hidden)) malformed('an error is broken');
  const error = new Error();
  delete error.stack;
  const Class = prototype
    ? { prototype }
    : ((Reflect.get(globalThis, type as string) as typeof Error | undefined) ??
      lacking(type as string));
  Object.setPrototypeOf(error, Class.prototype);
  for (const [name, value] of Object.entries(hidden)) {
    Object.defineProperty(error, name, { value, writable: true, configurable: true });
  }
  return Object.defineProperties(error, Object.getOwnPropertyDescriptors(data));
}

/** Where there is no `Buffer`, as in a browser, its bytes stay a `Uint8Array`. */
export function readBuffer({ bytes }: Fields): Uint8Array {
  if (tagOf(Object(bytes) as object) !== 'Uint8Array') malformed('a buffer has no bytes');
  const { Buffer } = globalThis as { Buffer?: { from(buffer: ArrayBufferLike): Uint8Array } };
  return Buffer?.from((bytes as Uint8Array).buffer) ?? (bytes as Uint8Array);
}

export function readRegExp({ source, flags, lastIndex }: Fields): RegExp {
  return Object.assign(new RegExp(source as string, flags as string), { lastIndex });
}
