import { describe } from '../errors.js';
import { familyOf } from '../keys/classify.js';
import { isPlainObject } from '../keys/kinds.js';
import { toError } from './errors.js';
import type { Fields } from './fields.js';
import type { Saved } from './log-cursor.js';

export type Migrate = (state: unknown, fromVersion: number) => unknown;

/** Gives a saved state in today's schema. Any failure is a fault of the app, and not of the log. */
export function upToDate(saved: Saved, version: number, migrate?: Migrate): Fields {
  const { state, version: from } = saved;
  if (from === version) {
    if (isPlainObject(state)) return state;
    throw new TypeError(
      `The saved state is ${describe(state)}, and not a plain object. ` +
        'Raise the version, and convert it in migrate.',
    );
  }
  if (!migrate) {
    throw new TypeError(
      `The log has version ${from}, and this code has version ${version}. Pass a migrate option.`,
    );
  }
  try {
    // Migrations often change their argument, and one runs again if its result is not stored.
    const migrated = migrate(saved.readCopy(), from);
    if (!isPlainObject(migrated)) {
      throw new TypeError(`It must return a plain object; got ${describe(migrated)}.`);
    }
    checkNoSpreadHistory(state, migrated, [], new Set());
    return migrated;
  } catch (cause) {
    throw new Error(`The migration from version ${from} failed: ${toError(cause).message}`, {
      cause,
    });
  }
}

/** `{ ...history, present }` has lost its methods, and would replace the history in the log. */
function checkNoSpreadHistory(
  old: unknown,
  next: unknown,
  path: string[],
  seen: Set<unknown>,
): void {
  if (!isPlainObject(next) || seen.has(next)) return;
  seen.add(next);
  if (isPlainObject(old)) {
    for (const name of Object.keys(old)) {
      checkNoSpreadHistory(old[name], next[name], [...path, name], seen);
    }
    return;
  }
  const family = familyOf(old);
  if (family !== 'history' && family !== 'optimistic') return;
  if (!Object.keys(old as object).every((name) => Object.hasOwn(next, name))) return;
  throw new TypeError(
    `It spread ${path.join('.') || 'the state'} into a plain object. ` +
      'To change the states of a history or an Optimistic, use its map(change).',
  );
}
