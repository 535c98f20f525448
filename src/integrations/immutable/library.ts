import * as namespace from 'immutable';

/**
 * Immutable.js, of any version. Node sees 3.8 as a default export alone, and the module of 5 has
 * none, so a bundler must not see it asked for by name.
 */
export const Immutable: typeof namespace =
  'Map' in namespace ? namespace : Reflect.get(namespace, 'default');
