// After a failed load, redux-persist saves the initial state over what it could not read. No option
// stops that, and by then it holds on to the storage. So a failure wraps that storage's `setItem`.

declare const console: { error(...parts: unknown[]): void };

export interface Storage {
  getItem(key: string): unknown;
  setItem: (key: string, text: unknown, ...rest: unknown[]) => unknown;
}

/** Refuses the writes of one `persistOptions()` to a protected key, and lets all others through. */
export class StorageGuard {
  private readonly failures = new Map<string, Error>();
  /** The failure of a storage that cannot be wrapped, such as the namespace of a module. */
  private unguarded: Error | undefined;
  private lastText: string | undefined;

  /** Reports that `key` could not be loaded, and keeps what it holds until that is removed. */
  protect(storage: Storage, key: string, cause: unknown): void {
    const reason = (cause as Partial<Error> | null | undefined)?.message ?? String(cause);
    const failure = new Error(
      `The state saved under "${key}" could not be loaded. It is left as it is, and nothing is ` +
        `saved until it is purged. ${reason}`,
      { cause },
    );
    console.error(failure);
    this.failures.set(key, failure);

    const { setItem } = storage;
    const guarded: Storage['setItem'] = (name, text, ...rest) => {
      const write = (): unknown => setItem.call(storage, name, text, ...rest);
      const isOurs = name === key && text === this.lastText && this.failures.get(key) === failure;
      return isOurs ? this.writeIfEmpty(storage, key, failure, write) : write();
    };
    if (!Reflect.set(storage, 'setItem', guarded)) this.unguarded = failure;
  }

  release(key: string): void {
    if (this.failures.get(key) === this.unguarded) this.unguarded = undefined;
    this.failures.delete(key);
  }

  /** Is given each text on its way to a storage. */
  note(text: string): string {
    if (this.unguarded) throw this.unguarded;
    return (this.lastText = text);
  }

  private async writeIfEmpty(
    storage: Storage,
    key: string,
    failure: Error,
    write: () => unknown,
  ): Promise<unknown> {
    if (await storage.getItem(key)) throw failure;
    this.release(key);
    return write();
  }
}
