import { describe } from '../errors.js';
import { isPlainObject } from '../keys/kinds.js';
import { toError } from './errors.js';
import type { Fields } from './fields.js';
import type { Saved } from './log-cursor.js';

export type Migrate = (state: unknown, fromVersion: number) => unknown;

/** Gives a saved state in today's schema. Any failure is a fault of the app, and not of the log. */
export function upToDate(
  { state, version: from }: Saved,
  version: number,
  migrate?: Migrate,
): Fields {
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
    const migrated = migrate(state, from);
    if (isPlainObject(migrated)) return migrated;
    throw new TypeError(`It must return a plain object; got ${describe(migrated)}.`);
  } catch (cause) {
    throw new Error(`The migration from version ${from} failed: ${toError(cause).message}`, {
      cause,
    });
  }
}
