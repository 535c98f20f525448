import { checkFunction, checkOptions, refuse } from '../errors.js';
import { type Fields, isPlainObject } from '../keys/kinds.js';
import type { SerializeOptions } from '../serialize/options.js';
import type { Log } from './log.js';

/** A store that `autosave` can save: a Zustand store, or a Redux store made with `withSetState`. */
export interface AutosaveStore<S extends object> {
  /** The state, which is a plain object. Should be O(1). */
  getState(): S;
  /** Replaces the whole state. `replace` tells Zustand not to merge it. Should be O(1). */
  setState(state: NoInference<S>, replace: true): unknown;
  /** Calls `listener` after each change, and returns a function that unsubscribes. Should be O(1). */
  subscribe(listener: () => void): () => void;
}

/** Only Redux's own types can tell TypeScript what an enhancer adds, so `setState` is checked at run time. */
export type ReduxStore<S extends object> = Omit<AutosaveStore<S>, 'setState'> & {
  readonly replaceReducer: unknown;
};

/** The method by which `withSetState` tells the first values of the slices that were injected later. */
export const INITIAL_SLICES = '@@evermap/initialSlices';

/** Keeps TypeScript from inferring `T` at this place. The built-in `NoInfer` needs version 5.4. */
export type NoInference<T> = [T][T extends unknown ? 0 : never];

/** What `autosave` saves, and where. The options of `serialize` apply too. */
export interface AutosaveOptions<S extends object> extends SerializeOptions {
  /** Where to save. */
  readonly log: Log;
  /** The top-level fields to save. The default is all that are not functions. */
  readonly keys?: readonly (keyof S & string)[];
  /** Names this tab, so that it gets its own undo steps back. The default is the `tab` of the log. */
  readonly tab?: string;
  /** The schema version, a whole number. Raise it when the shape of the state changes. Default 0. */
  readonly version?: number;
  /** Turns the fields that an older version saved into today's. Should be O(size of the state). */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the app knows its old shapes.
  readonly migrate?: (state: any, fromVersion: number) => Partial<S>;
}

export function checkArguments(
  store: AutosaveStore<Fields>,
  options: AutosaveOptions<Fields>,
): void {
  if (!hasMethods(store, 'getState', 'subscribe')) {
    refuse('store', '{ getState, setState, subscribe }', store);
  }
  if (!hasMethods(store, 'setState')) {
    throw new TypeError(
      'The store has no setState. For Redux, add the enhancer withSetState from evermap/redux.',
    );
  }
  if (!isPlainObject(store.getState())) {
    refuse(
      "store's state",
      'a plain object, with each map or history under a key',
      store.getState(),
    );
  }

  checkOptions(
    options,
    'log',
    'keys',
    'tab',
    'version',
    'migrate',
    'types',
    'comparators',
    'equivalences',
  );
  const { log, keys = [], tab = '', version = 0, migrate } = options;
  if (!hasMethods(log, 'update', 'delete')) refuse('log', 'a Log, such as indexedDbLog(name)', log);
  if (!Array.isArray(keys) || !keys.every((key) => typeof key === 'string')) {
    refuse('keys', 'an array of field names', keys);
  }
  if (typeof tab !== 'string') refuse('tab', 'a string', tab);
  if (!Number.isSafeInteger(version) || version < 0) {
    refuse('version', 'a whole number, 0 or more', version, RangeError);
  }
  if (migrate !== undefined) checkFunction(migrate, 'migrate option');
}

function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every(
    (name) => typeof (value as Record<string, unknown> | null)?.[name] === 'function',
  );
}
