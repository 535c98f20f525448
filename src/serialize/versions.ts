// Format 4 and journal format 3 are laid out as the formats before them, and may hold more. A text
// takes the higher number only if it has to, so that an earlier release reads all that it can.
import { familyOf } from '../keys/classify.js';
import { isMapKind } from './collections.js';
import { type DataRecord, DELTA } from './records.js';
import { hasPositions } from './write/maps.js';

/** Whether a release that knows only format 3 would misread the record of `value`, or refuse it. */
export function needsFormat4(record: DataRecord, value: unknown): boolean {
  const { kind, names, cells } = record;
  if ((kind === DELTA || isMapKind(kind)) && hasPositions(record)) return true;
  if (familyOf(value) === 'optimistic') return true;
  if (kind === 'Error') return names[0] === 'type' && cells[0] === 'SuppressedError';
  return kind === 'Temporal' || (isMapKind(kind) && cells[0] === 'deep');
}
