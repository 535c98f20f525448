// An object in a cycle starts as an empty shell, which a later record fills from a complete copy.
import { isObject } from '../../keys/kinds.js';
import { tagOf } from '../built-ins.js';
import { malformed } from '../error.js';
import { ARRAY, OBJECT } from '../records.js';

const MAKERS = /*#__PURE__*/ new Map<unknown, () => object>([
  [OBJECT, () => ({})],
  ['bare', () => Object.create(null) as object],
  [ARRAY, () => []],
  ['Map', () => new Map()],
  ['Set', () => new Set()],
]);

export class Shells {
  /** Only these may be filled, so no text can change an object of an earlier entry. */
  private empty: Set<unknown> | undefined = undefined;

  make(kind: unknown): object {
    const shell = (MAKERS.get(kind) ?? malformed('a shell is of an unknown kind'))();
    (this.empty ??= new Set()).add(shell);
    return shell;
  }

  fill(shell: unknown, copy: unknown): object {
    const fits = isObject(shell) && isObject(copy) && tagOf(shell) === tagOf(copy);
    if (!fits || !this.empty?.delete(shell)) malformed('a cycle is broken');
    if (shell instanceof Map) (copy as typeof shell).forEach((value, key) => shell.set(key, value));
    else if (shell instanceof Set) (copy as typeof shell).forEach((item) => shell.add(item));
    else Object.defineProperties(shell, Object.getOwnPropertyDescriptors(copy));
    return shell;
  }

  checkFilled(): void {
    if (this.empty?.size) malformed('a cycle is broken');
  }
}
