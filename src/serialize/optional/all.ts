import { LeanJournal } from '../journal/journal.js';
import type { SerializeOptions } from '../options.js';
import * as java from './java.js';
import * as legacy from './legacy.js';
import * as optimistic from './optimistic.js';

export function addAllReaders(): void {
  java.addReader();
  legacy.addReader();
  optimistic.addReader();
}

/**
 * Saves a series of states as a log of entries. Each entry is one line of JSON that holds only what
 * changed. One journal can both read and write. A call that throws leaves the journal as it was.
 *
 * Objects are compared by reference, so do not change one in place once it has been written or read.
 * The Java collections are the exception.
 */
export class Journal extends LeanJournal {
  /** Takes the options of `serialize`. O(1). */
  constructor(options: SerializeOptions = {}) {
    super(options);
    addAllReaders();
  }
}
