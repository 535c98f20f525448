// The outer JSON of a journal's entry.
import { legacyChecksumOf } from '../checksum.js';
import { checkNotNewer, checkText, isSealed, parseJson, seal } from '../envelope.js';
import { malformed, SerializationError } from '../error.js';
import type { Body } from '../records.js';
import type { Written } from '../write/writer.js';

const NEWEST = 3;

/** What a checkpoint says beyond its state. */
export interface CheckpointFields {
  /** The checksums of some entries before `after`, the newest first. */
  readonly seen?: string[];
  /** Which of its records had a number before it. */
  readonly kept?: unknown;
  readonly meta?: unknown;
}

export interface JournalEntry extends Body, CheckpointFields {
  /** The checksum of the entry before, or `null` at the start of a log. */
  readonly after: string | null;
  readonly isCheckpoint: boolean;
  readonly sum: string;
  readonly isLegacy: boolean;
  /** The values, in format 1. */
  readonly table: unknown;
}

export function sealEntry(
  after: string | null,
  { body, isFormat4 }: Written,
  checkpoint?: CheckpointFields,
): { text: string; sum: string } {
  const journal = isFormat4 ? 3 : 2;
  if (!checkpoint) return seal({ journal, after }, body);
  return seal({ journal, after, checkpoint: true, ...checkpoint }, body);
}

export function openEntry(text: unknown): JournalEntry {
  checkText(text);
  const line = text.trim();
  if (line === '') malformed('the entry is an empty line');
  const fields = parseJson(line);
  const { journal: version, after, seen = [], kept, meta, table, tables, records, sum } = fields;
  checkNotNewer(version, NEWEST);
  if (fields.evermap !== undefined) malformed('serialize() wrote it, so deserialize() reads it');
  const isLegacy = version === 1;
  if (!isLegacy && version !== 2 && version !== 3)
    malformed('it has no format version, so no Journal wrote it');
  if (!isSealed(line, sum, isLegacy ? legacyChecksumOf : undefined)) {
    const hint = /^\{"journal":\d+,"after":/.test(line)
      ? ''
      : ' Its JSON was reformatted: store each entry as text, unchanged.';
    throw new SerializationError(
      `The entry is damaged: it does not match its own checksum.${hint}`,
    );
  }
  if (!Array.isArray(seen)) malformed('a checkpoint has a broken list of entries');
  const isCheckpoint = fields.checkpoint === true;
  return {
    after: after as string | null,
    isCheckpoint,
    sum,
    isLegacy,
    seen,
    kept,
    meta,
    table,
    tables,
    records,
  };
}
