import { type Fields, isPlainObject } from '../keys/kinds.js';
import { SerializationError } from '../serialize/error.js';
import { LeanJournal } from '../serialize/journal/journal.js';
import { MissingReaderError, type ReaderName } from '../serialize/optional/readers.js';
import type { SerializeOptions } from '../serialize/options.js';
import { DamagedLogError, DeletedLogError, OutdatedError, toError } from './errors.js';
import type { LogEntry } from './log.js';
import { randomName, splitId, withId, WriteIds } from './write-ids.js';

/** What a checkpoint says about itself, in its `meta` field. */
interface Header {
  /** The schema version of the app that wrote it. */
  readonly version: number;
  /** A random name that a log keeps for life, to tell it from one that was started in its place. */
  readonly log: string | undefined;
  /** How many checkpoints the log has had, this one included. */
  readonly count: number;
  /** The id of each recent writer's last entry before this one. */
  readonly writes?: unknown;
}

/** A log that a bare `Journal` wrote has no header. */
const NO_HEADER: Header = { version: 0, log: undefined, count: 0 };

/** A shorter text is quick to read, so entries may add up to this even after a tiny checkpoint. */
const LONG_TEXT = 64_000;

/** A state that was read, in the schema version that it was saved with. */
export interface Saved {
  readonly state: unknown;
  readonly version: number;
  /** Reads a state of an older version again, into objects that nothing else holds. */
  readCopy(): unknown;
}

/** An entry that is ready to store. `commit` takes the key that the log gave it. */
export interface PreparedWrite {
  readonly id: string;
  readonly text: string;
  commit(key: number): void;
  /** Lets the next write build on this one before it is stored. The next read then starts afresh. */
  assume(): void;
}

/**
 * One saver's place in a log. Each read starts at the last entry that the saver knows, and not after
 * it, because finding that entry again proves that the log is still the same one.
 */
export class LogCursor {
  /** The newest state that was read. Whoever takes it into the store clears this. */
  news: Saved | undefined;

  /** The reader for want of which the last read threw. Whoever loads it clears this. */
  missingReader: ReaderName | undefined;

  readonly ids = new WriteIds();

  private journal: LeanJournal;
  /** The id of an entry that the journal has, and the log perhaps not. */
  private assumed: string | undefined;
  private last: LogEntry | undefined;
  private header = NO_HEADER;
  /** The entries that were read, for as long as the log has an older version. */
  private oldTexts: string[] = [];
  private entriesLength = 0;
  private lengthLimit = LONG_TEXT;

  constructor(
    private readonly version: number,
    private readonly options: SerializeOptions,
  ) {
    this.journal = new LeanJournal(options);
  }

  /** The key to read from. */
  get key(): number {
    return this.assumed ? 0 : this.lastKey;
  }

  get lastKey(): number {
    return this.last?.key ?? 0;
  }

  /** Whether the log has yet to get a checkpoint of this schema version. */
  get needsCheckpoint(): boolean {
    return this.header.log === undefined || this.header.version !== this.version;
  }

  get hasOutgrownCheckpoint(): boolean {
    return this.entriesLength > this.lengthLimit;
  }

  get endsInLongEntry(): boolean {
    return typeof this.last?.text === 'string' && this.last.text.length > LONG_TEXT;
  }

  /** After a checkpoint could not be stored, lets the entries grow by half before the next try. */
  postponeCheckpoint(): void {
    this.lengthLimit = this.entriesLength * 1.5;
  }

  /** Whether `entries` hold the last known one. If not, `read` needs the whole log. */
  isFoundIn(entries: readonly LogEntry[]): boolean {
    return this.indexIn(entries) >= 0;
  }

  /** Whether `entries`, which are a whole log, start with a later checkpoint of this one. */
  continuesIn([first]: readonly LogEntry[]): boolean {
    try {
      this.checkReplaces(this.headerIn(first?.text as string));
      return true;
    } catch {
      return false;
    }
  }

  private indexIn(entries: readonly LogEntry[]): number {
    return entries.findIndex(({ key, text }) => key === this.last?.key && text === this.last.text);
  }

  /**
   * Reads the entries that are new, up to the first that cannot be read, and returns that damage.
   *
   * @throws OutdatedError for an entry of a newer schema version or format.
   * @throws MissingReaderError for an entry that a later call can read, and go on from.
   */
  read(entries: readonly LogEntry[]): DamagedLogError | undefined {
    if (this.assumed) {
      [this.journal, this.assumed] = [new LeanJournal(this.options), undefined];
      if (this.isFoundIn(entries)) this.last = undefined;
    }
    const { last } = this;
    if (last && entries.length === 0) return deleted();

    for (let i = this.indexIn(entries) + 1; i < entries.length; i++) {
      try {
        this.readEntry(entries[i]!, last !== undefined && i === 0);
      } catch (cause) {
        if (cause instanceof DamagedLogError) return cause;
        if (cause instanceof MissingReaderError) this.missingReader = cause.reader;
        if (cause instanceof OutdatedError || cause instanceof MissingReaderError) throw cause;
        if (cause instanceof SerializationError && cause.isNewerFormat) {
          throw new OutdatedError(cause.message, { cause });
        }
        const lost = entries.length - i;
        const saves = lost === 1 ? 'The last save' : `The last ${lost} saves`;
        return new DamagedLogError(`${saves} cannot be read. ${toError(cause).message}`, { cause });
      }
    }
    return undefined;
  }

  /** `replacesKnown` says that the entries read so far are gone, and this one stands in their place. */
  private readEntry(entry: LogEntry, replacesKnown: boolean): void {
    const { text } = entry;
    if (typeof text !== 'string') throw text;
    // Only the first entry of a log is a checkpoint, so the others need not be checked twice.
    const header = replacesKnown || !this.last ? this.headerIn(text) : undefined;

    if (header && header.version > this.version) {
      throw new OutdatedError(
        `The log has version ${header.version}, and this code has version ${this.version}.`,
      );
    }
    if (replacesKnown) this.checkReplaces(header);
    const { state, id } = splitId(this.journal.read(text));
    this.advance(entry.key, text, id, header);
    const { version } = this.header;
    if (version !== this.version) this.oldTexts.push(text);
    this.news = { state, version, readCopy: () => this.readOldTexts() };
  }

  private headerIn(text: string): Header | undefined {
    const { isCheckpoint, meta } = this.journal.inspect(text);
    return isCheckpoint ? headerOf(meta) : undefined;
  }

  private checkReplaces(header: Header | undefined): void {
    if (header && (this.header.log ?? header.log) !== header.log) throw deleted();
    if (!header || header.count <= this.header.count) {
      throw new DamagedLogError('Entries that were saved are missing from the log, or changed.');
    }
  }

  private readOldTexts(): unknown {
    const journal = new LeanJournal(this.options);
    return splitId(this.oldTexts.reduce<unknown>((_, text) => journal.read(text), undefined)).state;
  }

  prepare(state: Fields, isCheckpoint: boolean): PreparedWrite {
    const { log = randomName(), count } = this.header;
    const id = this.ids.next();
    const header = isCheckpoint
      ? { version: this.version, log, count: count + 1, writes: this.ids.recent }
      : undefined;
    const entry = this.journal.prepare(
      withId(state, id),
      header && { checkpoint: true, meta: header },
    );
    const commit = (key: number): void => {
      if (this.assumed !== id) entry.commit();
      this.assumed = undefined;
      this.advance(key, entry.text, id, header);
    };
    const assume = (): void => {
      if (this.assumed !== id) entry.commit();
      this.assumed = id;
    };
    return { id, text: entry.text, commit, assume };
  }

  /** `header` is that of a checkpoint. */
  private advance(key: number, text: string, id: unknown, header: Header | undefined): void {
    for (const each of [header?.writes, id].flat()) this.ids.noteStored(each);
    this.last = { key, text };
    this.entriesLength = header ? 0 : this.entriesLength + text.length;
    if (!header) return;
    this.header = header;
    this.oldTexts = [];
    this.lengthLimit = Math.max(LONG_TEXT, text.length);
  }
}

/** The checkpoint of a bare `Journal` may have any `meta`. Only a version number in it counts. */
function headerOf(meta: unknown): Header {
  if (!isPlainObject(meta) || !Number.isSafeInteger(meta.version)) return NO_HEADER;
  const isOurs = typeof meta.log === 'string' && typeof meta.count === 'number';
  return isOurs ? (meta as unknown as Header) : { ...NO_HEADER, version: meta.version as number };
}

function deleted(): DeletedLogError {
  return new DeletedLogError('The log was deleted while it was open, so nothing is written to it.');
}
