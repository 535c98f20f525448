// Reads the records of formats 3 and 4, and of journal formats 2 and 3, in one loop. Nothing in them is trusted.
import type { Reuse } from './builders.js';
import { isJavaCollection } from '../collections.js';
import { malformed } from '../error.js';
import { MUTABLE, type Numbering } from '../numbering.js';
import type { SerializeOptions } from '../options.js';
import { type Body, hasBase, isPlainKind } from '../records.js';
import { type Build, builderOf, mayBeMutable } from './builders.js';
import { CellReader } from './cells.js';
import { Shells } from './shells.js';

/** What records of one kind, with the same names, have in common. */
interface Shape {
  readonly build: Build;
  readonly hasBase: boolean;
  readonly isShell: boolean;
  readonly isPlain: boolean;
  readonly mayBeMutable: boolean;
}

interface Table {
  readonly shape: Shape;
  readonly columns: CellReader[];
  /** The row in hand. */
  readonly cells: unknown[];
}

/** Adds the value of each record to `numbering`, and returns the last. */
export function readRecords(
  { tables = [], records }: Body,
  numbering: Numbering,
  options: SerializeOptions,
  reuse?: Reuse,
): unknown {
  if (!Array.isArray(tables) || !Array.isArray(records) || records.length === 0) {
    malformed('it holds no value');
  }
  const reader = new Reader(numbering, options, reuse);
  reader.read(tables, records);
  return numbering.values.at(-1);
}

class Reader {
  private readonly shells = new Shells();

  constructor(
    private readonly numbering: Numbering,
    private readonly options: SerializeOptions,
    private readonly reuse: Reuse | undefined,
  ) {}

  read(tableParts: unknown[], records: unknown[]): void {
    const tables = tableParts.map((parts) => this.tableOf(parts));
    let table: Table | undefined;
    for (const record of records) {
      if (typeof record !== 'number') {
        this.readRecord(record);
        table = undefined;
      } else if (record >= 0) {
        this.readRow((table = tables[record] ?? malformed('a row has no table')));
      } else {
        if (!table?.columns.length) malformed('a run of rows has no table');
        for (let count = record; count < 0; count++) this.readRow(table);
      }
    }
    if (!tables.every(({ columns }) => columns.every((column) => column.isDone))) {
      malformed('a column is longer than its table');
    }
    this.shells.checkFilled();
  }

  private tableOf(parts: unknown): Table {
    if (!Array.isArray(parts)) malformed('a table is broken');
    const columns = parts.slice(1).map((column) => CellReader.ofColumn(column, this.numbering));
    const shape = this.shapeOf(parts[0], columns.length, true);
    return { shape, columns, cells: columns.map(() => null) };
  }

  private shapeOf(head: unknown, width: number, isTable: boolean): Shape {
    const [kind, ...names] = Array.isArray(head) ? (head as unknown[]) : [head];
    const isString = (name: unknown): name is string => typeof name === 'string';
    if (!isString(kind) || !names.every(isString)) malformed('a record has no kind');
    const { options, shells, reuse } = this;
    return {
      build: builderOf({ kind, names, width, isTable }, { options, shells, reuse }),
      hasBase: hasBase(kind),
      isShell: kind === 'shell',
      isPlain: isPlainKind(kind),
      mayBeMutable: mayBeMutable(kind),
    };
  }

  private readRecord(record: unknown): void {
    if (!Array.isArray(record)) malformed('a record is broken');
    const source = new CellReader(record, 1, this.numbering.next, this.numbering);
    const cells: unknown[] = [];
    let [first, tallest] = [0, 0];
    while (!source.isDone) {
      if (cells.push(source.next()) === 1) first = source.height;
      else if (source.height > tallest) tallest = source.height;
    }
    this.add(this.shapeOf(record[0], cells.length, false), cells, first, tallest);
  }

  private readRow({ shape, columns, cells }: Table): void {
    let tallest = 0;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i]!;
      cells[i] = column.next();
      if (column.height > tallest && i > 0) tallest = column.height;
    }
    this.add(shape, cells, columns[0]?.height ?? 0, tallest);
  }

  /** `first` is the height of the first cell, and `tallest` the greatest among the others. */
  private add(shape: Shape, cells: unknown[], first: number, tallest: number): void {
    const { numbering } = this;
    const value = this.reuse?.valueFor(numbering.next) ?? shape.build(cells);
    const height = 1 + Math.max(tallest, shape.hasBase ? first - 1 : first);
    if (shape.isShell) numbering.noteCycle();
    numbering.add(
      value,
      shape.mayBeMutable && isJavaCollection(value) ? MUTABLE : height,
      !shape.isPlain,
    );
  }
}
