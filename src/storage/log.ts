/** One stored entry of a {@link Log}. */
export interface LogEntry {
  /** A whole number above 0, and above the keys of the entries before this one. O(1). */
  readonly key: number;
  /** The text as it was written, or the error of a record that is damaged for good. O(1). */
  readonly text: string | Error;
}

/** What a saver asks a {@link Log} to write. */
export interface LogWrite {
  /**
   * `'append'` adds the entry at the end. `'replace'` makes it the only entry. `'recover'` does
   * the same, but first copies the old entries to a place where they are kept. O(1).
   */
  readonly type: 'append' | 'replace' | 'recover';
  /** One line of JSON, to be stored exactly as it is. O(1). */
  readonly text: string;
}

/** Where `autosave` keeps its entries. Implement it to save to SQLite or any other storage. */
export interface Log {
  /** The default of `autosave`'s option `tab`: a name for this tab that survives a reload. O(1). */
  readonly tab?: string | undefined;
  /**
   * Runs one transaction. It reads the entries whose key is `from` or greater, oldest first, calls
   * `decide` once with them, and makes the write that `decide` returns, if any.
   *
   * 1. No other update of the same storage may come between the read and the write.
   * 2. The write happens whole or not at all, and the promise resolves only when it is durable.
   * 3. If `decide` throws, nothing is written and the promise rejects.
   * 4. After a failure or `close`, the next update connects again.
   *
   * Resolves to the key of the new entry, if there is one. Should be O(the text read and written).
   */
  update(
    from: number,
    decide: (entries: readonly LogEntry[]) => LogWrite | undefined,
  ): Promise<number | undefined>;
  /**
   * Calls `listener` when another writer may have changed the log, and returns a function that
   * unsubscribes. Without it, a saver sees other writers' entries at its next save. Should be O(1).
   */
  subscribe?(listener: () => void): () => void;
  /** Releases the connection or lock. Should be O(1). */
  close?(): Promise<void>;
  /** Deletes every entry, and those that `'recover'` set aside. Should be O(size of the log). */
  delete(): Promise<void>;
}
