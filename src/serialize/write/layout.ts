// Lays records out as JSON. Records of one shape go into a table, a column for each cell, so that
// their names are written once and `JSON.stringify` meets few arrays, and long ones.
import { type Body, type DataRecord, DICTIONARY } from '../records.js';

/** The cell of a record that stands for another record. */
export class Reference {
  constructor(readonly number: number) {}
}

/** The first few records of a shape cost less on their own than a table does. */
const RECORDS_BEFORE_TABLE = 3;
const MAX_COLUMNS = 128;
/** So many shapes of one width are compared one by one. Any more are looked up by a key. */
const SCANNED_SHAPES = 8;

interface Shape {
  readonly kind: string;
  readonly names: readonly string[];
  count: number;
  table?: { readonly index: number; readonly columns: CellList[] };
}

export class Layout {
  private readonly records: unknown[] = [];
  private readonly tables: Shape[] = [];
  private readonly shapesByWidth: Shape[][] = [];
  private shapesByKey: Map<string, Shape> | undefined;
  /** The shape of the last record, if that went into a table. */
  private lastShape: Shape | undefined;

  /** `first` is the number of the first record. */
  constructor(private readonly first: number) {}

  add(record: DataRecord, number: number): void {
    const { cells } = record;
    const mayRepeat = cells.length <= MAX_COLUMNS && number - this.first >= RECORDS_BEFORE_TABLE;
    const shape = mayRepeat ? this.shapeOf(record) : undefined;
    if (shape && ++shape.count > RECORDS_BEFORE_TABLE) return this.addRow(shape, cells);

    const list = new CellList(number, [headOf(record)]);
    for (let i = 0; i < cells.length; i++) list.push(cells[i]);
    this.records.push(list.tokens);
    this.lastShape = undefined;
  }

  finish(): Body {
    const tables = this.tables.map((shape) => [
      headOf(shape),
      ...shape.table!.columns.map(({ tokens }) => withDictionary(tokens)),
    ]);
    return { tables: tables.length > 0 ? tables : undefined, records: this.records };
  }

  private addRow(shape: Shape, cells: unknown[]): void {
    const { index, columns } = (shape.table ??= {
      index: this.tables.push(shape) - 1,
      columns: cells.map(() => new CellList(this.first, [])),
    });
    for (let i = 0; i < cells.length; i++) columns[i]!.push(cells[i]);

    // A negative number stands for so many more rows of the same table. Rows without cells are
    // never counted that way, so that a short text cannot ask for a great many objects.
    const records = this.records as number[];
    if (shape !== this.lastShape || cells.length === 0) records.push(index);
    else if (records[records.length - 1]! < 0) records[records.length - 1]!--;
    else records.push(-1);
    this.lastShape = shape;
  }

  private shapeOf({ kind, names, cells }: DataRecord): Shape {
    const shapes = (this.shapesByWidth[cells.length] ??= []);
    for (const shape of shapes)
      if (shape.kind === kind && sameNames(shape.names, names)) return shape;

    const shape: Shape = { kind, names, count: 0, table: undefined };
    if (shapes.length < SCANNED_SHAPES) return shapes[shapes.push(shape) - 1]!;
    const key = JSON.stringify([kind, cells.length, names]);
    const byKey = (this.shapesByKey ??= new Map<string, Shape>());
    return byKey.get(key) ?? byKey.set(key, shape).get(key)!;
  }
}

function sameNames(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function headOf({ kind, names }: Pick<DataRecord, 'kind' | 'names'>): unknown {
  return names.length === 0 ? kind : [kind, ...names];
}

/** Cells as JSON. What JSON has no literal for is an array: a run of references, or a named value. */
class CellList {
  private run: number[] | undefined = undefined;

  /** Each reference is written as its distance from the `last` one, which keeps the numbers short. */
  constructor(
    private last: number,
    readonly tokens: unknown[],
  ) {}

  push(cell: unknown): void {
    if (typeof cell === 'object' && cell !== null) {
      const { number } = cell as Reference;
      if (this.run) this.run.push(number - this.last);
      else this.tokens.push((this.run = [number - this.last]));
      this.last = number;
    } else {
      this.run = undefined;
      this.tokens.push(tokenOf(cell));
    }
  }
}

function tokenOf(primitive: unknown): unknown {
  if (typeof primitive === 'number') {
    if (Object.is(primitive, -0)) return ['-0'];
    return Number.isFinite(primitive) ? primitive : [String(primitive)];
  }
  if (typeof primitive === 'bigint') return ['bigint', String(primitive)];
  return primitive === undefined ? ['undefined'] : primitive;
}

/** Lists the cells of a column once if they are few, as flags and categories are. */
function withDictionary(tokens: unknown[]): unknown[] {
  if (tokens.length < 16 || typeof tokens[0] === 'number') return tokens;
  const known = new Map<unknown, number>();
  const indexes: number[] = [];
  for (const token of tokens) {
    let index = known.get(token);
    if (index === undefined) {
      // Giving up early keeps a column of unique ids from being hashed.
      if (Array.isArray(token) || known.size > 256 + indexes.length / 4) return tokens;
      known.set(token, (index = known.size));
    }
    indexes.push(index);
  }
  return 2 * known.size < tokens.length ? [[DICTIONARY, [...known.keys()], indexes]] : tokens;
}
