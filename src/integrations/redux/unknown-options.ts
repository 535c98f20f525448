import { isObject } from '../../keys/kinds.js';

declare const console: { warn(message: string): void };

/**
 * Reports options that `owner` ignores. It does not throw, because configs that were written for
 * redux-undo carry options such as `debug`, and the first release accepted them.
 */
export function warnOfUnknownOptions(owner: string, options: unknown, known: string[]): void {
  const unknown = Object.keys(isObject(options) ? options : {}).filter(
    (name) => !known.includes(name),
  );
  if (unknown.length === 0) return;
  console.warn(
    `evermap: ${owner} ignores the unknown ${unknown.length === 1 ? 'option' : 'options'} ` +
      `${unknown.map((name) => `"${name}"`).join(', ')}. Its options are ${known.join(', ')}.`,
  );
}
