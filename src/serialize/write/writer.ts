import { describe } from '../../errors.js';
import { isObject } from '../../keys/kinds.js';
import { isJavaCollection } from '../collections.js';
import { MAX_DEPTH, SerializationError } from '../error.js';
import { MUTABLE, Numbering } from '../numbering.js';
import type { SerializeOptions } from '../options.js';
import {
  type DataRecord,
  hasBase,
  isPlainKind,
  needsRecord,
  OBJECT,
  recordOf,
  VALUE,
} from '../records.js';
import { needsFormat4 } from '../versions.js';
import { Cycles, shellKindOf, type Visit } from './cycles.js';
import { Describer, type Surroundings } from './describer.js';
import { Layout } from './layout.js';
import { measureLevels } from './nesting.js';
import { type PlannedRecord, Planner } from './planner.js';

export interface Written {
  /** The fields `tables` and `records`, as JSON. */
  readonly body: string;
  readonly numbering: Numbering;
  /** Whether any record needs format 4, or journal format 3. */
  readonly isFormat4: boolean;
}

/**
 * Writes the records of `value`, except those that `earlier` has. `previous` is the last version of
 * the value, from which it may be written as a difference.
 */
export function writeRecords(
  value: unknown,
  options: SerializeOptions,
  earlier?: Numbering,
  previous?: unknown,
): Written {
  earlier?.index();
  const writer = new Writer(value, options, earlier);
  const written = writer.write(previous);
  // A view that came before the rest of its buffer was cut off from it. Now the buffer is known.
  const buffers = writer.trimmedBuffers.filter((buffer) => written.numbering.numberOf(buffer));
  return buffers.length === 0
    ? written
    : new Writer(value, options, earlier, new Set(buffers)).write(previous);
}

const NO_LINKS: readonly number[] = [];

function isFlat({ kind, cells }: DataRecord): boolean {
  if (!isPlainKind(kind)) return false;
  for (let i = 0; i < cells.length; i++)
    if (needsRecord(cells[i]) || isCode(cells[i])) return false;
  return true;
}

function isCode(value: unknown): boolean {
  return typeof value === 'function' || typeof value === 'symbol';
}

class Frame implements Visit {
  /** The index of the cell in hand. */
  index = 0;
  /** The greatest height among the cells so far. */
  tallest = 0;
  /** The number of each cell so far that has a record of its own. */
  readonly links: number[] = [];
  /** The record of the last cell, if that was a flat row. Most rows fit it, and allocate nothing. */
  spare: DataRecord | undefined = undefined;
  isReserved = false;
  isDone = false;
  returnsTo: Visit | undefined = undefined;
  /** The number of the shell that stands for the value inside itself. */
  shell: number | undefined = undefined;

  constructor(
    readonly value: unknown,
    readonly record: PlannedRecord,
    readonly depth: number,
  ) {}
}

/**
 * Walks a value depth first, and writes the record of each object after those of its parts. It keeps
 * its own stack, because a chain of references can be far longer than the nesting limit.
 */
class Writer implements Surroundings {
  readonly trimmedBuffers: ArrayBufferLike[] = [];
  private readonly stack: Frame[] = [];
  private readonly numbering: Numbering;
  private readonly layout: Layout;
  private readonly describer: Describer;
  private readonly planner: Planner;
  private cycles: Cycles | undefined = undefined;
  private isNestingChecked = false;
  private isFormat4 = false;

  constructor(
    private readonly root: unknown,
    options: SerializeOptions,
    earlier: Numbering | undefined,
    private readonly wholeBuffers?: ReadonlySet<ArrayBufferLike>,
  ) {
    this.numbering = new Numbering(earlier);
    this.layout = new Layout(this.numbering.first);
    this.describer = new Describer(options, this);
    this.planner = new Planner(this.describer, this.numbering.maps, (base) =>
      this.canBuildOn(base),
    );
  }

  write(previous: unknown): Written {
    const { stack, numbering } = this;
    const top = new Frame(
      undefined,
      { ...recordOf(VALUE, [this.root]), previousAt: () => previous },
      0,
    );
    stack.push(top);
    for (let frame = top; ; frame = stack[stack.length - 1]!) {
      if (this.enterNextPart(frame)) continue;
      if (frame === top) break;
      stack.pop();
      const parent = stack[stack.length - 1]!;
      // A part of this row may itself be one of the next rows.
      if (parent.record.hasDistinctObjects) numbering.index();
      this.link(parent, this.finish(frame));
    }
    // Otherwise the last record is that of the root.
    if (numbering.next === numbering.first) {
      const value = needsRecord(this.root) ? this.root : undefined;
      this.emit(top.record, top.links, value, top.tallest + 1);
    }
    return { body: this.layout.finish(), numbering, isFormat4: this.isFormat4 };
  }

  /** Goes through the cells of `frame` until one needs a visit of its own, and starts that. */
  private enterNextPart(frame: Frame): boolean {
    const { cells, kind } = frame.record;
    while (frame.index < cells.length) {
      const cell = cells[frame.index];
      if (!needsRecord(cell) || kind === 'ArrayBuffer') {
        if (isCode(cell)) this.refuse(cell, 'Store data only.');
        frame.index++;
        continue;
      }
      const number = this.numberOf(cell, frame);
      if (number === undefined) {
        if (this.enter(cell as object, frame)) return true;
        continue;
      }
      // Neither the stack nor a height is ever less than the true nesting.
      const isEarlier = number < this.numbering.first;
      if (isEarlier && frame.depth + this.numbering.heightAt(number) > MAX_DEPTH)
        this.checkNesting();
      this.link(frame, number);
    }
    return false;
  }

  /** The number that a cell of `frame` can refer to now, if there is one. */
  private numberOf(cell: object | string, frame: Frame): number | undefined {
    if (typeof cell === 'string') {
      return this.numbering.numberOf(cell) ?? this.emit(recordOf(VALUE, [cell]), NO_LINKS, cell, 0);
    }
    if (cell === frame.value) return this.shellOf(frame, frame);
    // Rows that differ need not be looked for among each other. They are indexed later, all at once.
    const isDistinct = frame.record.hasDistinctObjects && frame.links.length > 0;
    const number = isDistinct
      ? this.numbering.numberAmongIndexed(cell)
      : this.numbering.numberOf(cell);
    return number !== undefined && number < 0 ? this.shellOf(this.stack[-number]!, frame) : number;
  }

  /** Starts the visit of a value, and returns true. A flat object or array needs none. */
  private enter(value: object, parent: Frame): boolean {
    if (parent.depth >= MAX_DEPTH) this.checkNesting();
    const previous = parent.record.previousAt?.(parent.index);
    const spare = previous === undefined ? parent.spare : undefined;
    const record =
      (spare && this.describer.describeAgain(spare, value)) ?? this.planner.plan(value, previous);
    parent.spare = undefined;
    if (isFlat(record)) {
      if (record.kind === OBJECT && previous === undefined) parent.spare = record;
      this.link(parent, this.emit(record, NO_LINKS, value, 1));
      return false;
    }
    // Only now can a cycle lead back to the parent. A row of flat parts is spared this entry.
    if (!parent.isReserved && parent.depth > 0) this.numbering.reserve(parent.value, -parent.depth);
    parent.isReserved = true;
    this.stack.push(new Frame(value, record, parent.depth + 1));
    return true;
  }

  /** Notes the number of the cell in hand, and moves on to the next. */
  private link(frame: Frame, number: number): void {
    const isBase = frame.index === 0 && hasBase(frame.record.kind);
    const height = this.numbering.heightAt(number) - (isBase ? 1 : 0);
    if (height > frame.tallest) frame.tallest = height;
    this.cycles?.follow(frame, number);
    frame.links.push(number);
    frame.index++;
  }

  private finish(frame: Frame): number {
    const { value, record, shell } = frame;
    const isMutable = !isPlainKind(record.kind) && isJavaCollection(value);
    const height = isMutable ? MUTABLE : frame.tallest + 1;
    let number = this.emit(record, frame.links, shell === undefined ? value : undefined, height);
    if (shell !== undefined) {
      number = this.emit(recordOf('fill', [value, value]), [shell, number], value, height);
    }
    frame.isDone = true;
    if (frame.returnsTo) this.cycles!.finish(frame, number);
    return number;
  }

  private emit(
    record: DataRecord,
    links: readonly number[],
    value: unknown,
    height: number,
  ): number {
    const isPlain = isPlainKind(record.kind);
    if (!isPlain) this.isFormat4 ||= needsFormat4(record, value);
    const number = this.numbering.add(value, height, !isPlain);
    this.layout.add(record, links, number);
    return number;
  }

  private shellOf(target: Frame, from: Frame): number {
    (this.cycles ??= new Cycles()).returnTo(from, target);
    if (target.shell === undefined) {
      this.numbering.noteCycle();
      target.shell = this.emit(recordOf('shell', [shellKindOf(target)]), NO_LINKS, target.value, 1);
      // The value is still on the stack, and the next reference to it must find it there.
      this.numbering.reserve(target.value, -target.depth);
    }
    return target.shell;
  }

  /** Whether a reader has all of `value` by now, so that a record can be a difference from it. */
  private canBuildOn(value: object): boolean {
    const number = this.numbering.numberOf(value) ?? 0;
    return number > 0 && !this.cycles?.unfinishedFrom(number) && !this.describer.hasCodec(value);
  }

  private checkNesting(): void {
    if (this.isNestingChecked) return;
    this.isNestingChecked = true;
    const levels = measureLevels(this.root, (value) => this.describer.describe(value));
    // With these heights, the next entries of a journal need no such check.
    for (const [level, values] of levels.entries()) {
      for (const value of values) {
        const number = this.numbering.numberOf(value) ?? 0;
        if (number > 0) this.numbering.lowerHeight(number, levels.length - level);
      }
    }
  }

  sharesBuffer(buffer: ArrayBufferLike): boolean {
    if (this.wholeBuffers?.has(buffer) || this.numbering.numberOf(buffer)) return true;
    this.trimmedBuffers.push(buffer);
    return false;
  }

  refuse(value: unknown, advice: string): never {
    const path = this.stack.flatMap(({ value: holder, record: { names, cells }, index }) => {
      const name = names[index + names.length - cells.length];
      return name !== undefined && isObject(holder) && !(Symbol.toStringTag in holder)
        ? [name]
        : [];
    });
    const where = path.length > 0 ? ` under ${path.join('.')}` : '';
    throw new SerializationError(`Cannot serialize ${describe(value)}${where}. ${advice}`);
  }
}
