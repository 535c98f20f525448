import { current, freeze, isDraft } from '@reduxjs/toolkit';
import { classifyByBase } from '../../keys/classify.js';
import { isObject, isPlainObject } from '../../keys/kinds.js';

export const undraft = <T>(value: T): T => (isDraft(value) ? current(value as never) : value);

/**
 * Does for a value what Immer does for a state when a reducer ends, since Immer does not look inside
 * a persistent map: replaces the drafts in it, and freezes it deeply. Like Immer, it stops at class
 * instances and at what is frozen, which also ends a cycle. O(the objects that are not yet frozen).
 */
export function undraftAndFreeze<T>(value: T): T {
  const root = undraft(value);
  const pending: unknown[] = [root];
  const visit = (child: unknown): unknown => {
    if (!isObject(child)) return child;
    const plain = undraft(child);
    pending.push(plain);
    return plain;
  };
  while (pending.length > 0) {
    const holder = pending.pop() as object;
    // Immer's `freeze` also locks a native map's methods, but passes over one of another realm.
    if (!Object.isFrozen(holder) && replaceChildren(holder, visit)) Object.freeze(freeze(holder));
  }
  return root;
}

/** The mark by which a class asks Immer to treat its instances as plain objects. */
const IMMERABLE = /*#__PURE__*/ Symbol.for('immer-draftable');

/** Returns whether `holder` is of a kind that Immer looks into. */
function replaceChildren(holder: object, replace: (child: unknown) => unknown): boolean {
  const isRecord = isPlainObject(holder) || Array.isArray(holder);
  if (isRecord || IMMERABLE in holder || IMMERABLE in (holder.constructor ?? {})) {
    const fields = holder as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      const child = fields[key];
      const plain = replace(child);
      if (!Object.is(plain, child)) fields[key] = plain;
    }
    return true;
  }
  const kind = classifyByBase(holder);
  if (kind === 'native map') {
    const map = holder as Map<unknown, unknown>;
    map.forEach((child, key) => map.set(key, replace(child)));
  } else if (kind === 'native set') {
    const set = holder as Set<unknown>;
    const members = [...set].map(replace);
    set.clear();
    for (const member of members) set.add(member);
  }
  return kind === 'native map' || kind === 'native set';
}
