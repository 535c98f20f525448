import { inspect } from 'node:util';

/**
 * A text of all that a saved value must keep: classes, order, the types of keys, and each state of
 * a history. `toEqual` overlooks some of these. A hash map may iterate in any order.
 */
export function picture(value) {
  if (typeof value !== 'object' || value === null) return inspect(value, { maxStringLength: null });
  const tag = value[Symbol.toStringTag] ?? value.constructor?.name;
  if (tag === 'UndoHistory') return `${tag}(${value.limit}) ${picture(value.toJSON())}`;
  if (tag === 'Optimistic') return `${tag} ${picture([value.toJSON(), value.history])}`;
  if (value['@@evermap'] && typeof value.size === 'number') {
    const items = [...value].map(picture);
    return `${tag} {${tag.includes('Hash') ? items.sort() : items}}`;
  }
  if (![undefined, 'Object', 'Array'].includes(tag)) return inspect(value, { depth: null });
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${picture(field)}`);
  return `${tag}(${value.length}) {${fields}}`;
}
