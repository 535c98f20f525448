// Formats 1 and 2 hold a table of devalue, in which entries refer to each other by index. devalue
// reads it by recursion, so its nesting is checked first.
import { isObject } from '../../keys/kinds.js';
import { containsItself, malformed, MAX_DEPTH, tooDeep } from '../error.js';

const SPARSE_ARRAY = -7;

/** The name of the custom type whose payload is a record. */
export const TAG = 'evermap';

export function checkTable(table: unknown): asserts table is unknown[] {
  if (!Array.isArray(table)) malformed('it has no table of values');
  checkNesting(table);
}

/** Follows the references in the order in which devalue will. */
function checkNesting(table: unknown[]): void {
  const [ENTERED, LEFT] = [1, 2];
  const states = new Uint8Array(table.length);

  function visit(index: number, depth: number): void {
    const entry = table[index];
    if (!isObject(entry) || states[index] === LEFT) return;
    if (states[index] === ENTERED) {
      if (!Array.isArray(entry) || entry[0] !== TAG) return;
      containsItself();
    }
    // Twice the limit leaves room for the records, which add levels of their own.
    if (depth > 2 * MAX_DEPTH) tooDeep();
    states[index] = ENTERED;
    for (const child of referencesIn(entry)) if (typeof child === 'number') visit(child, depth + 1);
    states[index] = LEFT;
  }

  visit(0, 0);
}

/** Other numbers in an entry are lengths, offsets and the indexes of a sparse array. */
function referencesIn(entry: object): unknown[] {
  if (!Array.isArray(entry)) return Object.values(entry);
  const parts: unknown[] = entry;
  const [head] = parts;
  if (head === SPARSE_ARRAY) return parts.filter((_, i) => i >= 3 && i % 2 === 1);
  return typeof head !== 'string' || [TAG, 'Map', 'Set', 'null'].includes(head) ? parts : [];
}
