// After a failed load, redux-persist saves the initial state over what it could not read. No option
// stops that, and by then it holds on to the storage. So trouble wraps that storage's methods.

declare const console: { error(...parts: unknown[]): void };

export interface Storage {
  getItem(key: string): unknown;
  setItem: (key: string, text: unknown, ...rest: unknown[]) => unknown;
  removeItem: (key: string, ...rest: unknown[]) => unknown;
}

/** Makes the text to write from what the storage holds. It may throw to refuse the write. */
type Complete = (stored: unknown) => string;

/** Checks the writes of one `persistOptions()`, and lets all others through. */
export class StorageGuard {
  private readonly failures = new Map<string, Error>();
  private readonly reported = new WeakSet<Error>();
  /** The failures that are more than a suspicion. */
  private readonly proven = new WeakSet<Error>();
  private readonly wrapped = new WeakSet<Storage>();
  /** The failure of a storage that cannot be wrapped, such as the namespace of a module. */
  private unguarded: Error | undefined;
  private next: { text: string; complete?: Complete } | undefined;

  /** Reports that `key` could not be loaded, and keeps what it holds until that is removed. */
  protect(storage: Storage, key: string, cause: unknown): void {
    this.failures.delete(key);
    this.proven.add(this.report(this.suspect(storage, key, cause)));
  }

  /** The same, but the report waits until a write is refused, since the load may still succeed. */
  suspect(storage: Storage, key: string, cause: unknown): Error {
    const reason = (cause as Partial<Error> | null | undefined)?.message ?? String(cause);
    const failure =
      this.failures.get(key) ??
      new Error(
        `The state saved under "${key}" could not be loaded. It is left as it is, and nothing is ` +
          `saved until it is purged. ${reason}`,
        { cause },
      );
    this.failures.set(key, failure);
    if (!this.wrap(storage)) this.unguarded = failure;
    return failure;
  }

  /** Ends a suspicion, unless it has been proven. */
  acquit(key: string): void {
    const failure = this.failures.get(key);
    if (failure && !this.proven.has(failure)) this.release(key);
  }

  release(key: string): void {
    if (this.failures.get(key) === this.unguarded) this.unguarded = undefined;
    this.failures.delete(key);
  }

  /** Is given each text on its way to a storage. A wrapped one writes what `complete` returns. */
  note(text: string, complete?: Complete): string {
    if (this.unguarded) throw this.unguarded;
    this.next = { text, complete };
    return text;
  }

  /** Returns whether the writes to `storage` now pass through this guard. */
  wrap(storage: Storage): boolean {
    if (this.wrapped.has(storage)) return true;
    const { setItem, removeItem } = storage;
    /** The last write to each key. It overtakes an earlier one that still waits for a read. */
    const latest = new Map<string, unknown>();
    const record = (key: string, write: unknown): unknown => (latest.set(key, write), write);

    const guardedSet: Storage['setItem'] = (key, text, ...rest) => {
      const complete = this.checkFor(key, text);
      if (!complete) return record(key, setItem.call(storage, key, text, ...rest));
      const write: unknown = Promise.resolve(storage.getItem(key)).then((stored) =>
        latest.get(key) === write
          ? setItem.call(storage, key, complete(stored), ...rest)
          : latest.get(key),
      );
      return record(key, write);
    };
    if (!Reflect.set(storage, 'setItem', guardedSet)) return false;
    const guardedRemove: Storage['removeItem'] = (key, ...rest) =>
      record(key, removeItem.call(storage, key, ...rest));
    Reflect.set(storage, 'removeItem', guardedRemove);
    this.wrapped.add(storage);
    return true;
  }

  /** What has to be done before `text` is written under `key`, if anything. */
  private checkFor(key: string, text: unknown): Complete | undefined {
    const { next } = this;
    if (!next || text !== next.text) return undefined;
    const failure = this.failures.get(key);
    if (!failure) return next.complete;
    // redux-persist writes to a key only once it has taken its state, or given up on it.
    this.proven.add(failure);
    return (stored) => {
      if (stored) throw this.report(failure);
      this.release(key);
      return next.text;
    };
  }

  private report(failure: Error): Error {
    if (!this.reported.has(failure)) console.error(failure);
    this.reported.add(failure);
    return failure;
  }
}
