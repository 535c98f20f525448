// Reads the cells of one record, or of one column of a table.
import { malformed } from '../error.js';
import type { Numbering } from '../numbering.js';
import { DICTIONARY } from '../records.js';

const NAMED_VALUES = /*#__PURE__*/ new Map<unknown, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['-0', -0],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);

const NO_RUN: unknown[] = [];

export class CellReader {
  /** The height of the cell that was read last. */
  height = 0;
  /** The run of references in hand. */
  private run = NO_RUN;
  private indexInRun = 0;

  /** The cells start at `tokens[index]`, and the first reference is a distance from `last`. */
  constructor(
    private readonly tokens: unknown[],
    private index: number,
    private last: number,
    private readonly numbering: Numbering,
  ) {}

  static ofColumn(column: unknown, numbering: Numbering): CellReader {
    if (!Array.isArray(column)) malformed('a table has a broken column');
    const [token] = column as unknown[];
    const isListed = column.length === 1 && Array.isArray(token) && token[0] === DICTIONARY;
    return new CellReader(isListed ? lookedUp(token) : column, 0, numbering.first, numbering);
  }

  get isDone(): boolean {
    return this.index >= this.tokens.length && this.indexInRun >= this.run.length;
  }

  next(): unknown {
    if (this.indexInRun < this.run.length) return this.nextReference();
    this.height = 0;
    const token = this.tokens[this.index++];
    if (token === undefined) malformed('a column is shorter than its table');
    if (typeof token !== 'object' || token === null) return token;
    if (!Array.isArray(token)) malformed('a cell is of an unknown kind');
    if (typeof token[0] !== 'number') return namedValue(token);
    this.run = token;
    this.indexInRun = 0;
    return this.nextReference();
  }

  private nextReference(): unknown {
    const distance = this.run[this.indexInRun++];
    if (typeof distance !== 'number') malformed('a reference is not a number');
    const value = this.numbering.valueAt((this.last += distance));
    this.height = this.numbering.heightAt(this.last);
    return value;
  }
}

function namedValue([name, digits]: unknown[]): unknown {
  if (name === 'bigint' && typeof digits === 'string') return BigInt(digits);
  return NAMED_VALUES.has(name)
    ? NAMED_VALUES.get(name)
    : malformed('a cell is of an unknown kind');
}

/** An index that the dictionary lacks gives `undefined`, which `next` refuses. */
function lookedUp([, tokens, indexes]: unknown[]): unknown[] {
  if (!Array.isArray(tokens) || !Array.isArray(indexes)) malformed('a table has a broken column');
  return indexes.map((index): unknown => (typeof index === 'number' ? tokens[index] : undefined));
}
