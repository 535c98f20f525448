import { readLegacyEntry } from '../legacy/reader.js';
import { addReaders } from './readers.js';

export function addReader(): void {
  addReaders({ legacy: { readLegacyEntry } });
}
