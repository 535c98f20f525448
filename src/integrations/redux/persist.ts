import { isPlainObject } from '../../keys/kinds.js';
import { checkRegistries, type SerializeOptions } from '../../serialize/options.js';
import { reconcile } from './reconcile.js';
import { isTexts, readSlice, writeSlice } from './saved-slices.js';
import { type Storage, StorageGuard } from './storage-guard.js';

declare function setTimeout(callback: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

type Fields = Record<string, unknown>;

/** The part of a redux-persist config that loading reads. */
interface Config {
  readonly key: string;
  readonly keyPrefix?: string;
  readonly storage: Storage;
  readonly timeout?: number;
  readonly transforms?: readonly { out(slice: unknown, name: string, all: Fields): unknown }[];
  readonly migrate?: (state: unknown, version: number) => Promise<unknown>;
}

const DEFAULT_TIMEOUT = 5000;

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
    stateReconciler: persistence.reconcile.bind(persistence),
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
  /** For each storage key, the texts of the slices that were loaded from it. */
  private readonly loaded = new Map<string, Fields>();
  private hasRefused = false;

  constructor(private readonly options: SerializeOptions) {}

  async load(config: Config): Promise<Fields | undefined> {
    const { timeout = DEFAULT_TIMEOUT } = config;
    let isLate = false;
    // This comes just before redux-persist gives up, and starts to save the initial state.
    const giveUp = (): void => {
      isLate = true;
      this.fail(config, new Error(`Loading did not end within ${timeout} ms.`));
    };
    const timer = timeout ? setTimeout(giveUp, timeout - 1) : undefined;
    try {
      const state = this.read(await config.storage.getItem(keyOf(config)), config);
      if (!isLate) this.guard.release(keyOf(config));
      this.watchMigration(config, () => clearTimeout(timer));
      return state;
    } catch (error) {
      clearTimeout(timer);
      this.fail(config, error);
      throw error;
    }
  }

  private read(stored: unknown, config: Config): Fields | undefined {
    const texts: unknown = typeof stored === 'string' && stored ? JSON.parse(stored) : stored;
    // A config with `serialize: false` stored the slices themselves.
    const isValid = typeof stored === 'string' ? isTexts(texts) : isPlainObject(texts);
    if (stored && !isValid) throw new TypeError('It is no object of slices.');
    this.loaded.set(keyOf(config), isTexts(texts) ? texts : {});
    if (!isPlainObject(texts)) return undefined;

    const slices = Object.entries(texts).map(([name, text]): [string, unknown] => [
      name,
      (config.transforms ?? []).reduceRight(
        (slice, transform) => transform.out(slice, name, texts),
        typeof stored === 'string' ? readSlice(text as string, this.options) : text,
      ),
    ]);
    return Object.fromEntries(slices);
  }

  /** redux-persist reads `config.migrate` once the state is loaded, and saves on if it fails. */
  private watchMigration(config: Config, onEnd: () => void): void {
    const { migrate } = config;
    if (!migrate) return onEnd();
    Reflect.set(config, 'migrate', async (state: unknown, version: number) => {
      Reflect.set(config, 'migrate', migrate);
      try {
        return await migrate(state, version);
      } catch (error) {
        this.fail(config, error);
        throw error;
      } finally {
        onEnd();
      }
    });
  }

  reconcile(saved: unknown, before: Fields, reduced: Fields, config: Config): Fields {
    try {
      return isPlainObject(saved) ? reconcile(saved, before, reduced) : reduced;
    } catch (error) {
      this.fail(config, error);
      return reduced;
    }
  }

  write(value: unknown): string {
    if (isTexts(value) && '_persist' in value) {
      return this.guard.note(JSON.stringify({ ...this.textsToKeep(), ...value }));
    }
    try {
      const text = writeSlice(value, this.options);
      return isTexts(value) ? this.guard.note(text) : text;
    } catch (error) {
      this.hasRefused = true;
      throw error;
    }
  }

  /**
   * redux-persist logs a slice that cannot be written, and stores its last text. It has none at the
   * first save, and would drop the slice. With several configs, we cannot tell whose slice it is.
   */
  private textsToKeep(): Fields | undefined {
    return this.hasRefused && this.loaded.size === 1 ? [...this.loaded.values()][0] : undefined;
  }

  private fail(config: Config, cause: unknown): void {
    this.guard.protect(config.storage, keyOf(config), cause);
  }
}
