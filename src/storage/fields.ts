import type { Fields } from '../keys/kinds.js';

export function filterFields(fields: Fields, keep: (name: string) => boolean): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => keep(name)));
}

/** Whether both have the very same value under `name`, or both lack it. */
export function sameField(a: Fields, b: Fields, name: string): boolean {
  return Object.hasOwn(a, name) === Object.hasOwn(b, name) && Object.is(a[name], b[name]);
}

export function sameFields(a: Fields, b: Fields): boolean {
  return Object.keys({ ...a, ...b }).every((name) => sameField(a, b, name));
}
