// A journal in IndexedDB: one checkpoint, and then one small entry for each save.
import { Journal, SerializationError } from 'evermap/serialize';
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';

interface Entry {
  readonly text: string;
  readonly isCheckpoint: boolean;
}

interface Schema extends DBSchema {
  /** The keys ascend, and are never used twice. */
  entries: { key: number; value: Entry };
  /** Whole logs that could not be read. */
  damaged: { key: number; value: Entry[] };
}

type Transaction = IDBPTransaction<Schema, ['entries', 'damaged'], 'readwrite'>;

/** Takes the log's state if it is news to this tab, and gives the state to save. */
type Merge<S> = (found: S | undefined) => S;

export class DamagedLogError extends Error {}

/** One tab's place in the log. After a failure it is out of step: close it, and open another. */
export class Log<S> {
  private readonly journal = new Journal();
  /** The key of the last entry that the journal read or wrote, and the state in it. */
  private key = 0;
  private state: S | undefined;
  private checkpointLength = 0;
  private changesLength = 0;

  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  static async open<S>(name: string): Promise<Log<S>> {
    const database: IDBPDatabase<Schema> = await openDB<Schema>(name, 1, {
      upgrade(created) {
        created.createObjectStore('entries', { autoIncrement: true });
        created.createObjectStore('damaged', { autoIncrement: true });
      },
      blocking: () => database.close(),
    });
    return new Log(database);
  }

  close() {
    this.database.close();
  }

  /**
   * Reads what other tabs have appended, and appends what `merge` makes of it. Both happen in one
   * transaction, so no other tab can write in between. Tells, once it is on disk, whether it wrote.
   * A damaged log is left as it is, unless `replaceDamaged` is set.
   */
  async sync(merge: Merge<S>, replaceDamaged: boolean): Promise<boolean> {
    const transaction: Transaction = this.database.transaction(
      ['entries', 'damaged'],
      'readwrite',
      {
        durability: 'strict',
      },
    );
    const work = async () => {
      const known = this.state;
      const damage = await this.readOn(transaction);
      const next = merge(this.state === known ? undefined : this.state);
      if (damage) {
        if (!replaceDamaged) throw damage;
        const entries = await transaction.objectStore('entries').getAll();
        await transaction.objectStore('damaged').add(entries);
      } else if (next === this.state) {
        return false;
      }
      await this.append(transaction, next, !!damage || this.changesLength >= this.checkpointLength);
      return true;
    };
    const [wrote] = await Promise.all([work(), transaction.done]);
    return wrote;
  }

  /** Reads up to the end, or up to an entry that is damaged. */
  private async readOn(transaction: Transaction): Promise<DamagedLogError | undefined> {
    const store = transaction.objectStore('entries');
    const unread = IDBKeyRange.lowerBound(this.key, true);
    const [keys, entries] = await Promise.all([store.getAllKeys(unread), store.getAll(unread)]);
    for (const [i, entry] of entries.entries()) {
      try {
        this.note(keys[i]!, entry, this.journal.read<S>(entry?.text));
      } catch (cause) {
        if (!(cause instanceof SerializationError)) throw cause;
        const lost = entries.length - i;
        const what = lost === 1 ? 'The last save' : `The last ${lost} saves`;
        return new DamagedLogError(`${what} cannot be read. ${cause.message}`, { cause });
      }
    }
  }

  private async append(transaction: Transaction, state: S, isCheckpoint: boolean) {
    const store = transaction.objectStore('entries');
    const text = isCheckpoint ? this.journal.checkpoint(state) : this.journal.write(state);
    const key = await store.add({ text, isCheckpoint });
    if (isCheckpoint) await store.delete(IDBKeyRange.upperBound(key, true));
    this.note(key, { text, isCheckpoint }, state);
  }

  private note(key: number, { text, isCheckpoint }: Entry, state: S) {
    this.key = key;
    this.state = state;
    if (isCheckpoint) this.checkpointLength = text.length;
    this.changesLength = isCheckpoint ? 0 : this.changesLength + text.length;
  }
}
