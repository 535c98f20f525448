// The outer JSON of a journal's entry, and the chain of checksums that ties the entries together.
import { checkNotNewer, checkTable, checkText, parseJson } from '../envelope.js';
import { malformed, SerializationError } from '../error.js';
import { checksumOf } from './checksum.js';

const VERSION = 1;

export interface Link {
  /** The checksum of the entry before, or `null` at the start of a log. */
  readonly after: string | null;
  readonly isCheckpoint: boolean;
}

export interface Entry extends Link {
  readonly table: unknown[];
  readonly sum: string;
}

/** The checksum covers all that comes before it in the line. */
function ending(sum: string): string {
  return `,"sum":"${sum}"}`;
}

/** As `serialize` does, this checks its own text against the reader's limits. */
export function sealEntry({ after, isCheckpoint }: Link, table: string): [string, sum: string] {
  const mark = isCheckpoint ? '"checkpoint":true,' : '';
  const body = `{"journal":${VERSION},"after":${JSON.stringify(after)},${mark}"table":${table}`;
  const sum = checksumOf(body);
  const text = body + ending(sum);
  checkText(text);
  checkTable(JSON.parse(table));
  return [text, sum];
}

export function openEntry(text: unknown): Entry {
  checkText(text);
  const line = text.trim();
  if (line === '') malformed('the entry is an empty line');
  const { journal: version, evermap, after, checkpoint, table, sum } = parseJson(line);
  checkNotNewer(version, VERSION);
  if (evermap !== undefined) malformed('serialize() wrote it, so deserialize() reads it');
  if (version !== VERSION) malformed('it has no format version, so no Journal wrote it');
  if (typeof sum !== 'string' || sum !== checksumOf(line.slice(0, -ending(sum).length))) {
    const hint = /^\{"journal":\d+,"after":/.test(line)
      ? ''
      : ' Its JSON was reformatted: store an entry as the text that it is.';
    throw new SerializationError(
      `The entry is damaged: it does not match its own checksum.${hint}`,
    );
  }
  checkTable(table);
  return { after: after as string | null, isCheckpoint: checkpoint === true, table, sum };
}

/** `last` is the checksum of the journal's last entry, if it has one. */
export function checkFollows({ after, isCheckpoint, sum }: Entry, last: string | null): void {
  if (isCheckpoint || after === last) return;
  let reason = 'an entry is missing or repeated, or this one comes from another log';
  if (sum === last) reason = 'it is that very entry, repeated';
  else if (last === null) reason = 'the start of its log is missing';
  else if (after === null) reason = 'it starts a log, so it needs a new Journal';
  throw new SerializationError(`The entry does not follow the journal's last one: ${reason}.`);
}
