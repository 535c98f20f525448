import { type Fields, isPlainObject } from '../../../keys/kinds.js';
import { serialize } from '../../../serialize/index.js';
import { checkRegistries, type SerializeOptions } from '../../../serialize/options.js';
import { Deadline } from './deadline.js';
import { fitSlices } from './fit.js';
import {
  hasRefusedSlice,
  isTexts,
  keepRefusedSlices,
  readSlice,
  readState,
  REFUSED,
  type Transform,
} from './saved-slices.js';
import { type Storage, StorageGuard } from './storage-guard.js';

declare const console: { error(...parts: unknown[]): void };

type PersistMigrate = (state: unknown, version: number) => Promise<unknown>;

/** The part of a redux-persist config that loading reads. */
interface Config {
  readonly key: string;
  readonly keyPrefix?: string;
  readonly storage: Storage;
  readonly timeout?: number;
  readonly transforms?: readonly Transform[];
  readonly migrate?: PersistMigrate;
  readonly stateReconciler?: unknown;
}

const DEFAULT_TIMEOUT = 5000;
const NO_STATE =
  'The migration failed, timed out or returned no state. The exact cause is unknown, because the config is frozen.';

/**
 * Options to spread into a redux-persist config. They save maps, sets and histories whole, and load
 * what was saved as plain JSON too. Saved state that cannot be loaded is reported with
 * `console.error`, and is never overwritten. O(1), and O(size of a slice) to save one.
 *
 * It sets `getStoredState`, `stateReconciler`, `serialize` and `deserialize`.
 */
export function persistOptions(options: SerializeOptions = {}): {
  /** Reads the saved slices. O(their size). */
  readonly getStoredState: (
    config: object,
  ) => Promise<{ _persist: { version: number; rehydrated: boolean } } | undefined>;
} {
  checkRegistries(options);
  const persistence = new Persistence(options);
  const hooks = {
    getStoredState: (config: object) => persistence.load(config as Config) as Promise<never>,
    // The type above leaves these out. redux-persist's types would infer the wrong state from the
    // first, and refuse the other two.
    stateReconciler: persistence.stateReconciler,
    serialize: (value: unknown) => persistence.write(value),
    deserialize: (text: string) => readSlice(text, options),
  };
  return hooks;
}

function keyOf({ keyPrefix = 'persist:', key }: Config): string {
  return keyPrefix + key;
}

class Persistence {
  private readonly guard = new StorageGuard();
  /** The configs that have been loaded, by their storage keys. */
  private readonly configs = new Map<string, Config>();
  /** Frozen configs whose migration is not known to have ended well. */
  private readonly unconfirmed = new Set<Config>();
  /** What was last loaded or saved, for a storage that cannot be asked at the time of a save. */
  private lastStored: unknown;

  readonly stateReconciler = (
    saved: unknown,
    before: Fields,
    reduced: Fields,
    config: Config,
  ): Fields => {
    this.unconfirmed.delete(config);
    this.guard.acquit(keyOf(config));
    try {
      return isPlainObject(saved) ? fitSlices(saved, before, reduced) : reduced;
    } catch (error) {
      this.fail(config, error);
      return reduced;
    }
  };

  constructor(private readonly options: SerializeOptions) {}

  async load(config: Config): Promise<Fields | undefined> {
    const key = keyOf(config);
    const isFirst = this.configs.get(key) !== config;
    this.configs.set(key, config);
    const { migrate, timeout = DEFAULT_TIMEOUT } = config;
    const deadline = new Deadline(timeout, {
      onNear: (error) => this.guard.suspect(config.storage, key, error),
      onMissed: (error) => this.fail(config, error),
    });
    // Only a call of our reconciler shows for certain that redux-persist has taken a state.
    const canConfirm = isFirst && config.stateReconciler === this.stateReconciler;
    const end = (state: unknown): void => {
      deadline.cancel();
      if (!canConfirm || state === undefined) this.guard.acquit(key);
    };
    const watch = async <T>(step: () => T): Promise<Awaited<T>> => {
      try {
        return await deadline.waitFor(step);
      } catch (error) {
        deadline.cancel();
        this.fail(config, error);
        throw error;
      }
    };

    const state = await watch(() => this.read(config));
    if (!deadline.isNear) this.guard.release(key);
    // redux-persist reads `config.migrate` once the state is loaded, and saves on if it fails.
    const watchedMigrate: PersistMigrate = async (saved, version) => {
      Reflect.set(config, 'migrate', migrate);
      const migrated = await watch(() => migrate!(saved, version));
      end(migrated);
      return migrated;
    };
    if (migrate && Reflect.set(config, 'migrate', watchedMigrate)) return state;
    end(state);
    if (migrate && state && canConfirm) this.unconfirmed.add(config);
    return state;
  }

  private async read(config: Config): Promise<Fields | undefined> {
    const stored: unknown = await config.storage.getItem(keyOf(config));
    const state = readState(stored, config.transforms, this.options);
    this.lastStored = stored;
    return state;
  }

  /** redux-persist passes each slice here, and then the object of what was returned for them. */
  write(value: unknown): string | typeof REFUSED {
    for (const config of this.unconfirmed) {
      this.guard.suspect(config.storage, keyOf(config), NO_STATE);
    }
    this.unconfirmed.clear();
    if (hasRefusedSlice(value)) return this.writeWithKeptSlices(value);
    if (isTexts(value)) {
      const text = this.guard.note(JSON.stringify(value));
      if ('_persist' in value) this.lastStored = text;
      return text;
    }
    try {
      return serialize(value, this.options);
    } catch (error) {
      // If this threw, redux-persist would not say which slice it was, and might drop it.
      console.error('A slice of the state cannot be saved, and keeps its last saved text.', error);
      for (const { storage } of this.configs.values()) this.guard.wrap(storage);
      return REFUSED;
    }
  }

  /** The kept text is read from the storage itself, so that a purge is never undone. */
  private writeWithKeptSlices(texts: Fields): string {
    const complete = (stored: unknown): string => keepRefusedSlices(texts, stored);
    if ([...this.configs.values()].every(({ storage }) => this.guard.wrap(storage))) {
      return this.guard.note(complete(undefined), complete);
    }
    // With several configs, we cannot tell whose text the last one was.
    this.lastStored = complete(this.configs.size === 1 ? this.lastStored : undefined);
    return this.guard.note(this.lastStored as string);
  }

  private fail(config: Config, cause: unknown): void {
    this.guard.protect(config.storage, keyOf(config), cause);
  }
}
