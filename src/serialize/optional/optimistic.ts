import { Optimistic } from '../../history/index.js';
import { addReaders } from './readers.js';

export function addReader(): void {
  addReaders({ optimistic: Optimistic });
}
