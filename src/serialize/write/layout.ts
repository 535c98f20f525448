// Lays records out as JSON. Records of one shape go into a table, a column for each cell, so that
// their names are written once and `JSON.stringify` meets few arrays, and long ones.
import { type DataRecord, DICTIONARY, needsRecord } from '../records.js';

/** The first few records of a shape cost less on their own than a table does. */
const RECORDS_BEFORE_TABLE = 3;
const MAX_COLUMNS = 128;
/** A full table becomes text at once, so that its cells are collected young, and cheaply. */
const MAX_ROWS = 2048;
/** So many shapes of one width are compared one by one. Any more are looked up by a key. */
const SCANNED_SHAPES = 8;

interface Shape {
  readonly kind: string;
  readonly names: readonly string[];
  count: number;
  table: Table | undefined;
  /** The arrays of the last full table, which the next one writes over. */
  spare: unknown[][] | undefined;
}

interface Table {
  readonly index: number;
  readonly columns: CellList[];
  rows: number;
}

export class Layout {
  /** The JSON of the earlier items of `records`, each with a comma after it, and the later items. */
  private recordsText = '';
  private records: unknown[] = [];
  /** The JSON of each full table, and the shape of each that still takes rows. */
  private readonly tables: (string | Shape)[] = [];
  private readonly shapesByWidth: Shape[][] = [];
  private shapesByKey: Map<string, Shape> | undefined;
  /** The shape of the last record, if that went into a table. */
  private lastShape: Shape | undefined;

  /** `first` is the number of the first record. */
  constructor(private readonly first: number) {}

  /** `links` has the number of each cell that has a record of its own, in order. */
  add(record: DataRecord, links: readonly number[], number: number): void {
    if (this.records.length > MAX_ROWS) this.flushRecords();
    const { cells } = record;
    const mayRepeat = cells.length <= MAX_COLUMNS && number - this.first >= RECORDS_BEFORE_TABLE;
    const shape = mayRepeat ? this.shapeOf(record) : undefined;
    if (shape && ++shape.count > RECORDS_BEFORE_TABLE) return this.addRow(shape, cells, links);

    const list = new CellList(number, [headOf(record)], 1);
    for (let i = 0, used = 0; i < cells.length; i++) {
      if (used < links.length && needsRecord(cells[i])) list.pushReference(links[used++]!);
      else list.pushLiteral(cells[i]);
    }
    this.records.push(list.tokens);
    this.lastShape = undefined;
  }

  /** The fields `tables` and `records`, as JSON. */
  finish(): string {
    const records = `"records":[${this.recordsText}${JSON.stringify(this.records).slice(1)}`;
    // Unlike `join`, adding strings copies none of them.
    let tables = '';
    for (const table of this.tables) {
      tables += (tables && ',') + (typeof table === 'string' ? table : jsonOf(table));
    }
    return tables ? `"tables":[${tables}],${records}` : records;
  }

  private flushRecords(): void {
    this.recordsText += `${JSON.stringify(this.records).slice(1, -1)},`;
    this.records = [];
    this.lastShape = undefined;
  }

  private addRow(shape: Shape, cells: unknown[], links: readonly number[]): void {
    const table = (shape.table ??= {
      index: this.tables.push(shape) - 1,
      columns: cells.map((_, i) => new CellList(this.first, shape.spare?.[i] ?? [], 0)),
      rows: 0,
    });
    const { index, columns } = table;
    for (let i = 0, used = 0; i < cells.length; i++) {
      if (used < links.length && needsRecord(cells[i])) columns[i]!.pushReference(links[used++]!);
      else columns[i]!.pushLiteral(cells[i]);
    }

    // A negative number stands for so many more rows of the same table. Rows without cells are
    // never counted that way, so that a short text cannot ask for a great many objects.
    const records = this.records as number[];
    if (shape !== this.lastShape || cells.length === 0) records.push(index);
    else if (records[records.length - 1]! < 0) records[records.length - 1]!--;
    else records.push(-1);
    this.lastShape = shape;

    if (++table.rows < MAX_ROWS) return;
    this.tables[index] = jsonOf(shape);
    shape.spare = columns.map(({ tokens }) => tokens);
    shape.table = this.lastShape = undefined;
  }

  private shapeOf({ kind, names, cells }: DataRecord): Shape {
    const shapes = (this.shapesByWidth[cells.length] ??= []);
    for (let i = 0; i < shapes.length; i++) {
      const shape = shapes[i]!;
      if (shape.kind === kind && sameNames(shape.names, names)) return shape;
    }

    const shape: Shape = { kind, names, count: 0, table: undefined, spare: undefined };
    if (shapes.length < SCANNED_SHAPES) return shapes[shapes.push(shape) - 1]!;
    const key = JSON.stringify([kind, cells.length, names]);
    const byKey = (this.shapesByKey ??= new Map<string, Shape>());
    return byKey.get(key) ?? byKey.set(key, shape).get(key)!;
  }
}

function jsonOf(shape: Shape): string {
  const columns = shape.table!.columns.map((column) => withDictionary(column.finish()));
  return JSON.stringify([headOf(shape), ...columns]);
}

function sameNames(a: readonly string[], b: readonly string[]): boolean {
  if (a === b) return true;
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

  /**
   * Each reference is written as its distance from the `last` one, which keeps the numbers short.
   * The first `count` of the `tokens` are in use.
   */
  constructor(
    private last: number,
    readonly tokens: unknown[],
    private count: number,
  ) {}

  finish(): unknown[] {
    this.tokens.length = this.count;
    return this.tokens;
  }

  pushReference(number: number): void {
    if (this.run) this.run.push(number - this.last);
    else this.tokens[this.count++] = this.run = [number - this.last];
    this.last = number;
  }

  pushLiteral(primitive: unknown): void {
    this.run = undefined;
    this.tokens[this.count++] = tokenOf(primitive);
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
  const indexes = new Array<number>(tokens.length);
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    let index = known.get(token);
    if (index === undefined) {
      // Giving up early keeps a column of unique ids from being hashed.
      if (Array.isArray(token) || known.size > 64 + i / 4) return tokens;
      known.set(token, (index = known.size));
    }
    indexes[i] = index;
  }
  return 2 * known.size < tokens.length ? [[DICTIONARY, [...known.keys()], indexes]] : tokens;
}
