import { refuse } from '../errors.js';
import { isObject } from '../keys/kinds.js';

/** An option that was silently ignored would change what is kept, so a wrong name is an error. */
export function checkOptionNames(options: unknown, names: readonly string[]): void {
  if (!isObject(options)) refuse('options', `{ ${names.join(', ')} }`, options);
  for (const key in options) {
    if (!names.includes(key)) refuse('option', `one of ${names.join(', ')}`, key);
  }
}
