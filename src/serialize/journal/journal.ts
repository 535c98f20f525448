import { checkOptions } from '../../persistent/options.js';
import { explained, malformed, SerializationError } from '../error.js';
import { checkRegistries, type SerializeOptions } from '../options.js';
import { read } from '../reader.js';
import { checkFollows, openEntry, sealEntry } from './entry.js';
import { EARLIER, EntryWriter } from './entry-writer.js';
import { type ObjectList, Memory } from './memory.js';
import { readPatch, readSplice } from './patches.js';

/** An entry that the journal has made, but does not count as part of its log yet. */
export interface PreparedEntry {
  /** The line to store. */
  readonly text: string;
  /** Whether the entry is a checkpoint, so that the entries before it can be deleted. */
  readonly isCheckpoint: boolean;
  /**
   * Makes this the journal's last entry. Call it once the text is stored. O(changes).
   *
   * @throws SerializationError if the journal has read or written an entry since `prepare`.
   */
  commit(): void;
}

/** What {@link Journal.inspect} tells about an entry. */
export interface EntryInfo {
  /** Whether the entry is a checkpoint, so that the entries before it can be deleted. */
  readonly isCheckpoint: boolean;
  /**
   * How the entry relates to the journal's last one.
   *
   * - `'next'`: it follows that entry.
   * - `'repeated'`: it is that entry.
   * - `'behind'`: it is a checkpoint whose writer had not seen that entry. Reading it drops changes.
   * - `'unknown'`: entries are missing in between, or it comes from another log.
   */
  readonly order: 'next' | 'repeated' | 'behind' | 'unknown';
}

const PATCHES = { patch: readPatch, splice: readSplice };

/**
 * Saves a series of states as a log of entries, each one line of JSON that holds only what changed.
 * Reading and writing can take turns. A call that throws leaves the journal as it was.
 *
 * Objects are compared by reference, so none may be changed in place once it is written or read.
 * Only the Java collections may.
 */
export class Journal {
  /** @internal */
  private readonly options: SerializeOptions;
  /** @internal */
  private memory: Memory;
  /** @internal The state of the last entry. */
  private state: unknown;
  /** @internal The checksum of the last entry. */
  private sum: string | null = null;

  /** Takes the options of `serialize`. O(1). */
  constructor(options: SerializeOptions = {}) {
    checkRegistries(options);
    this.options = options;
    this.memory = new Memory(options);
  }

  /**
   * Returns the next entry of the log: the whole state at first, and then what changed.
   * O(changes × log n), and the length of each plain object or array that changed.
   *
   * @throws SerializationError for all that `serialize` refuses.
   */
  write(state: unknown): string {
    return committed(this.prepare(state));
  }

  /**
   * Returns an entry with the whole state, which any journal can read. The entries before it are no
   * longer needed, and the memory that was held for them is freed. O(the memory that the state takes).
   *
   * @throws SerializationError for all that `serialize` refuses.
   */
  checkpoint(state: unknown): string {
    return committed(this.prepare(state, { checkpoint: true }));
  }

  /**
   * Reads the next entry of a log, and returns its state, which shares all that did not change with
   * the states before. `T` is not checked. O(changes × log n).
   *
   * @throws SerializationError for an entry that is torn, damaged, repeated, or not the next one.
   */
  read<T = unknown>(entry: string): T {
    return explained('The entry is malformed', () => {
      const opened = openEntry(entry);
      checkFollows(opened, this.sum);
      const memory = opened.isCheckpoint ? new Memory(this.options) : this.memory;
      const revivers = { [EARLIER]: (number: unknown) => memory.recall(number) };
      const extension = { revivers, kinds: PATCHES };
      const [listing, state] = read(opened.table, entry.length, this.options, extension);
      checkObjectList(listing, entry.length);
      this.advance(memory, listing, state, opened.sum);
      return state as T;
    });
  }

  /**
   * Makes the entry that `write` or `checkpoint` would, and leaves the journal as it is until the
   * entry is committed. An entry that could not be stored is simply dropped. Costs what they do.
   *
   * @throws SerializationError for all that `serialize` refuses.
   */
  prepare(state: unknown, options: { readonly checkpoint?: boolean } = {}): PreparedEntry {
    checkOptions(options, 'checkpoint');
    const isCheckpoint = options.checkpoint ?? false;
    return explained('The state cannot be serialized', () => {
      const { sum: after, memory: current } = this;
      const memory = isCheckpoint ? new Memory(this.options) : current;
      memory.index();
      const writer = new EntryWriter(this.options, memory);
      const [table, listing] = writer.writeEntry(state, isCheckpoint ? undefined : this.state);
      // Only a walk of the whole state can tell.
      if (writer.mayBeTooDeep) return this.prepare(state, { checkpoint: true });
      const [text, sum] = sealEntry({ after, isCheckpoint }, table);
      const commit = (): void => {
        if (this.sum !== after || this.memory !== current) {
          throw new SerializationError(
            'The journal has read or written an entry since this one was prepared. Prepare it again.',
          );
        }
        this.advance(memory, listing, state, sum);
        // Now, so that a whole entry pays for itself, and the next write is as quick as any.
        memory.index();
      };
      return { text, isCheckpoint, commit };
    });
  }

  /**
   * Tells whether an entry is a checkpoint, and whether it is the next one, without reading its
   * state. O(the length of the entry).
   *
   * @throws SerializationError for an entry that is torn, damaged or of a newer format.
   */
  inspect(entry: string): EntryInfo {
    const { isCheckpoint, after, sum } = openEntry(entry);
    if (after === this.sum || (isCheckpoint && this.sum === null)) {
      return { isCheckpoint, order: 'next' };
    }
    return { isCheckpoint, order: sum === this.sum ? 'repeated' : 'unknown' };
  }

  /** @internal */
  private advance(memory: Memory, listing: ObjectList, state: unknown, sum: string): void {
    memory.add(listing);
    this.memory = memory;
    this.state = state;
    this.sum = sum;
  }
}

function committed(entry: PreparedEntry): string {
  entry.commit();
  return entry.text;
}

function checkObjectList(listing: unknown, mostObjects: number): asserts listing is ObjectList {
  const [objects, heights] = Array.isArray(listing) ? (listing as unknown[]) : [];
  const isValid =
    Array.isArray(objects) &&
    Array.isArray(heights) &&
    objects.length === heights.length &&
    objects.length <= mostObjects;
  if (!isValid) malformed('it has no list of its objects');
}
