import { checkOptions } from '../../errors.js';
import { explained, SerializationError } from '../error.js';
import { Numbering } from '../numbering.js';
import { optionalReader } from '../optional/readers.js';
import { checkRegistries, type SerializeOptions } from '../options.js';
import { readRecords } from '../read/reader.js';
import { writeRecords } from '../write/writer.js';
import { Chain, namedBy } from './chain.js';
import { type CheckpointFields, openEntry, sealEntry } from './entry.js';
import { KeptValues, listKept } from './kept.js';
import { Twins } from './twins.js';

/** Which kind of entry {@link Journal.prepare} makes. */
export interface PrepareOptions {
  /** Whether to make a checkpoint. The default is `false`. */
  readonly checkpoint?: boolean;
  /** A small JSON value, such as a schema version, for `inspect`. Only a checkpoint stores it. */
  readonly meta?: unknown;
}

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
   * - `'ahead'`: it is a checkpoint whose writer had seen that entry, and later ones too.
   * - `'behind'`: it is a checkpoint whose writer had not seen that entry. Reading it drops changes.
   * - `'unknown'`: entries are missing in between, or it comes from another log.
   */
  readonly order: 'next' | 'repeated' | 'ahead' | 'behind' | 'unknown';
  /** The `meta` that a checkpoint was prepared with, or `undefined`. */
  readonly meta: unknown;
}

/** All of a `Journal`, except that it reads only with the optional readers that have been added. */
export class LeanJournal {
  /** @internal */
  private readonly options: SerializeOptions;
  /** @internal The values of all entries since the last checkpoint. A new journal has none. */
  private numbering: Numbering | undefined = undefined;
  /** @internal */
  private chain = new Chain();
  /** @internal The state of the last entry. */
  private state: unknown = undefined;
  /** @internal How many entries the journal has read or written. */
  private count = 0;

  /** Takes the options of `serialize`. O(1). */
  constructor(options: SerializeOptions = {}) {
    checkRegistries(options);
    this.options = options;
  }

  /**
   * Returns the next entry of the log: the whole state at first, and then what changed.
   * O(changes × log n), plus the length of each plain object or array that changed.
   *
   * @throws SerializationError for any value that `serialize` refuses.
   */
  write(state: unknown): string {
    return committed(this.makeEntry(state, false));
  }

  /**
   * Returns an entry with the whole state, which any journal can read. The entries before it are no
   * longer needed, and the memory that was held for them is freed. O(the memory that the state takes).
   *
   * @throws SerializationError for any value that `serialize` refuses.
   */
  checkpoint(state: unknown): string {
    return committed(this.makeEntry(state, true));
  }

  /**
   * Makes the entry that `write` or `checkpoint` would, but leaves the journal as it is until the
   * entry is committed. Drop an entry that could not be stored. O(the cost of those methods).
   *
   * @throws SerializationError for any value that `serialize` refuses.
   */
  prepare(state: unknown, options: PrepareOptions = {}): PreparedEntry {
    checkOptions(options, 'checkpoint', 'meta');
    return this.makeEntry(state, options.checkpoint ?? false, options.meta);
  }

  /**
   * Reads the next entry of a log, or a checkpoint, and returns its state. That shares all that did
   * not change with the states before. `T` is not checked. O(changes × log n).
   *
   * @throws SerializationError for an entry that is truncated, damaged, repeated, or not the next one.
   */
  read<T = unknown>(entry: string): T {
    return explained('The entry is malformed', () => {
      const opened = openEntry(entry);
      this.chain.checkFollows(opened);
      const { isCheckpoint, kept } = opened;
      let numbering = new Numbering(isCheckpoint ? undefined : this.numbering);
      const commonEnd = isCheckpoint && kept !== undefined ? this.chain.commonEnd(opened) : 0;
      const reuse = commonEnd > 0 ? new KeptValues(kept, this.numbering!, commonEnd) : undefined;
      let state = opened.isLegacy
        ? optionalReader('legacy').readLegacyEntry(
            opened.table,
            entry.length,
            this.options,
            numbering,
          )
        : readRecords(opened, numbering, this.options, reuse);
      if (isCheckpoint && !reuse && !opened.isLegacy && this.numbering) {
        const twins = new Twins(numbering.values, this.state, this.options);
        state = readRecords(opened, (numbering = new Numbering()), this.options, twins);
      }
      this.advance(state, numbering, opened.sum, isCheckpoint ? namedBy(opened) : undefined);
      return state as T;
    });
  }

  /**
   * Tells whether an entry is a checkpoint, and how it relates to the journal's last entry. It does
   * not read the state, and leaves the journal as it is. O(the length of the entry).
   *
   * @throws SerializationError for an entry that is truncated, damaged or of a newer format.
   */
  inspect(entry: string): EntryInfo {
    const opened = openEntry(entry);
    return {
      isCheckpoint: opened.isCheckpoint,
      order: this.chain.orderOf(opened),
      meta: opened.meta,
    };
  }

  /** @internal */
  private makeEntry(state: unknown, isCheckpoint: boolean, meta?: unknown): PreparedEntry {
    return explained('The state cannot be serialized', () => {
      const { count } = this;
      const after = this.chain.last;
      const written = isCheckpoint
        ? writeRecords(state, this.options)
        : writeRecords(state, this.options, this.numbering, this.state);
      const { numbering } = written;
      const fields = isCheckpoint ? this.checkpointFields(numbering, meta) : undefined;
      const { text, sum } = sealEntry(after, written, fields);
      const commit = (): void => {
        if (this.count !== count) {
          throw new SerializationError(
            'The journal has read or written an entry since this one was prepared. Prepare it again.',
          );
        }
        this.advance(state, numbering, sum, fields && namedBy({ after, seen: fields.seen }));
        // Now, so that a large entry pays for itself, and the next write is as quick as any.
        this.numbering!.index();
      };
      return { text, isCheckpoint, commit };
    });
  }

  /** @internal */
  private checkpointFields(numbering: Numbering, meta: unknown): CheckpointFields {
    if (!this.numbering) return { meta };
    return { meta, seen: this.chain.sample(), kept: listKept(numbering, this.numbering) };
  }

  /** @internal `replaced` has the entries that a checkpoint names. */
  private advance(
    state: unknown,
    numbering: Numbering,
    sum: string,
    replaced?: (string | null)[],
  ): void {
    if (replaced) this.chain = new Chain(replaced);
    this.numbering = numbering.commit();
    this.chain.add(sum, this.numbering.next);
    this.state = state;
    this.count++;
  }
}

function committed(entry: PreparedEntry): string {
  entry.commit();
  return entry.text;
}
