/**
 * State on which all loaded copies of this package must agree, such as the ES module and the
 * CommonJS one. The first caller's `initial` is kept, in a hidden property of the global object.
 */
export function sharedByAllCopies<T>(name: string, initial: T): T {
  const key = Symbol.for(`evermap.${name}`);
  const value = (Reflect.get(globalThis, key) as T | undefined) ?? initial;
  Reflect.defineProperty(globalThis, key, { value });
  return value;
}
