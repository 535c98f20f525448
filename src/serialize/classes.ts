// A class that is registered without a codec is saved as the own fields of its instances.
import { familyOf } from '../keys/classify.js';
import type { Fields } from '../keys/kinds.js';
import { isBufferClass, isNative, readBuffer, tagOf } from './built-ins.js';
import type { Class, TypeCodec } from './options.js';
import { hasPrivateMembers } from './private-members.js';

export function isCodec(entry: Class | TypeCodec): entry is TypeCodec {
  return typeof entry === 'object' && 'encode' in entry;
}

export function classOf(entry: Class | TypeCodec): Class<unknown> {
  return isCodec(entry) ? entry.type : entry;
}

const hiders = /*#__PURE__*/ new WeakMap<object, string | undefined>();

/** Says why `instance` has state outside its own fields, if it has any. */
export function hiddenStateOf(instance: object): string | undefined {
  const prototype = Object.getPrototypeOf(instance) as object;
  if (!hiders.has(prototype)) hiders.set(prototype, findHiddenState(instance));
  return hiders.get(prototype);
}

function findHiddenState(instance: object): string | undefined {
  if (familyOf(instance)) return 'a subclass of a map or set';
  if (tagOf(instance) === 'DOMException') return 'a DOMException';
  const classes = classesOf(instance);
  const builtIn = classes.find((Class) => isNative(Class) && !/^Object$|Error$/.test(Class.name));
  if (builtIn) return `a class built on ${builtIn.name}`;
  const isPrivate = classes.some((Class) => !isNative(Class) && hasPrivateMembers(Class, instance));
  return isPrivate ? 'a class with #private members' : undefined;
}

function classesOf(object: object): (Class & { name: string })[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === null) return [];
  const { constructor } = prototype;
  return [...(typeof constructor === 'function' ? [constructor] : []), ...classesOf(prototype)];
}

/** Makes an instance without running its constructor. */
export function reviveInstance(type: Class, fields: unknown): object {
  // In format 1, a registered `Buffer` has a field for each byte.
  if (isBufferClass(type)) {
    return readBuffer({ bytes: Uint8Array.from(Object.values(fields as Fields), Number) });
  }
  return Object.create(type.prototype, Object.getOwnPropertyDescriptors(fields)) as object;
}
