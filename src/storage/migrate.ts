import { describe } from '../errors.js';
import { type Fields, isPlainObject } from '../keys/kinds.js';
import { toError } from './errors.js';
import type { Saved } from './log-cursor.js';
import { checkNoSpreadHistory } from './shapes.js';
import { TABS, TabSteps } from './tab-steps.js';

export type Migrate = (state: unknown, fromVersion: number) => unknown;

/** Gives a saved state in today's schema. Any failure is a fault of the app, and not of the log. */
export function upToDate(
  saved: Saved,
  version: number,
  migrate: Migrate | undefined,
  tab: string | undefined,
): Fields {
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
  const convert = (old: unknown): Fields => {
    const migrated = migrate(old, from);
    if (!isPlainObject(migrated)) {
      throw new TypeError(`It must return a plain object; got ${describe(migrated)}.`);
    }
    checkNoSpreadHistory(state, migrated);
    return migrated;
  };
  try {
    // Migrations often change their argument, and one runs again if its result is not stored.
    const copy = saved.readCopy();
    return isPlainObject(copy) && TABS in copy
      ? new TabSteps(copy, tab).migrate(convert)
      : convert(copy);
  } catch (cause) {
    throw new Error(`The migration from version ${from} failed: ${toError(cause).message}`, {
      cause,
    });
  }
}
