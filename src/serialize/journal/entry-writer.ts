import { partsOf } from '../../history/parts.js';
import type { UndoHistory } from '../../history/undo-history.js';
import { isObject, isPlainObject } from '../../keys/kinds.js';
import { familyOf } from '../../persistent/brand.js';
import { unlessRefused } from '../../persistent/content.js';
import type { PersistentMap } from '../../persistent/map.js';
import type { PersistentSet } from '../../persistent/set.js';
import { MAX_DEPTH } from '../envelope.js';
import { type Fields, isJavaCollection, isMapKind, kindOf } from '../kinds.js';
import { MapWriter } from '../map-writer.js';
import type { SerializeOptions } from '../options.js';
import { Writer } from '../writer.js';
import type { ObjectList, Memory } from './memory.js';
import { patchOf } from './patches.js';

/** The name of the custom type whose payload is the number of an object of an earlier entry. */
export const EARLIER = 'earlier';

type AnyMap = PersistentMap<unknown, unknown>;

/**
 * Writes one entry. The walk stops at each object that `memory` knows, and leaves `memory` as it is.
 * It follows the last state along, so that a new object can be a difference from the one it replaced.
 */
export class EntryWriter extends Writer {
  /** Whether the value may nest too deeply with the parts of it that earlier entries hold. */
  mayBeTooDeep = false;
  /** The objects whose visit has ended, in that order. */
  private readonly heights = new Map<unknown, number>();
  /** The greatest height among the parts, so far, of the object in hand. */
  private tallest = 0;
  private hasCycle = false;
  /** What stood in the place of each new object. */
  private readonly replaced = new Map<unknown, unknown>();
  /** For a history's map of states or of seams, what the first new one goes on from. */
  private readonly origins = new Map<unknown, unknown>();

  constructor(
    options: SerializeOptions,
    private readonly memory: Memory,
  ) {
    super(options, new MapWriter(options, memory.maps));
  }

  writeEntry(state: unknown, last: unknown): [table: string, ObjectList] {
    this.pair(state, last);
    this.visit(state, 0);
    const heights = [...this.heights.values()];
    // An object in a cycle got its height before all that it reaches was seen.
    if (this.hasCycle && heights.includes(Infinity)) heights.fill(Infinity);
    const listing: ObjectList = [[...this.heights.keys()], heights];
    const table = this.tableOf([listing, state], {
      [EARLIER]: (item) => this.memory.numberOf(item),
    });
    return [table, listing];
  }

  protected override visit(value: unknown, depth: number): void {
    if (!isObject(value)) return super.visit(value, depth);
    const earlier = this.memory.heightOf(value);
    if (earlier !== undefined && depth + earlier > MAX_DEPTH) this.mayBeTooDeep = true;
    const height = earlier ?? this.heights.get(value) ?? this.visitNew(value, depth);
    this.tallest = Math.max(this.tallest, height);
  }

  private visitNew(value: object, depth: number): number {
    if (this.seen.has(value)) {
      this.hasCycle = true;
      return 0;
    }
    const outer = this.tallest;
    this.tallest = isJavaCollection(value) ? Infinity : 0;
    const old = this.replaced.get(value);
    if (old) this.pairParts(value, old);
    super.visit(value, depth);
    // A record cannot be part of a cycle.
    if (old && !this.hasCycle) this.patch(value, old);
    const height = this.tallest + 1;
    this.heights.set(value, height);
    this.tallest = outer;
    return height;
  }

  private patch(value: object, old: unknown): void {
    const isWritten = (this.memory.heightOf(old) ?? this.heights.get(old) ?? Infinity) < Infinity;
    const patch = isWritten && patchOf(old, value);
    if (patch) this.records.set(value, patch);
  }

  protected override visitCollection(collection: object, depth: number): void {
    const old = this.replaced.get(collection);
    if (kindOf(collection) !== 'UndoHistory') return super.visitCollection(collection, depth, old);
    // As maps, the parts of a history are written as differences, however long it is.
    const parts = partsOf(collection as UndoHistory<unknown>);
    const before = familyOf(old) === 'history' ? (old as UndoHistory<unknown>) : undefined;
    this.pair(parts.states, before?.states);
    const from = before ? before.present : old;
    this.origins.set(parts.states, from).set(parts.seams, { from });
    // Those maps are no level of nesting of their own.
    this.record(collection, 'UndoHistory', { ...parts }, depth - 1);
    this.tallest = Math.max(0, this.tallest - 1);
  }

  protected override record(value: object, kind: string, fields: Fields, depth: number): void {
    if (isMapKind(kind)) this.enterMap(value as AnyMap, fields, depth);
    super.record(value, kind, fields, depth);
  }

  private enterMap(map: AnyMap, fields: Fields, depth: number): void {
    const { base, keys, values } = fields as { base?: AnyMap; keys: unknown[]; values: unknown[] };
    if (base) {
      // What the map keeps of its base is not walked.
      this.visit(base, depth);
      this.tallest--;
    }
    const old = base ?? this.replaced.get(map);
    const isSeries = this.origins.has(map);
    if (!isSeries && !base && !map.isAlike(old)) return;
    unlessRefused(() => {
      for (const [i, value] of values.entries()) {
        if (isSeries) this.pair(value, i > 0 ? values[i - 1] : this.origins.get(map));
        else if (isObject(value)) this.pair(value, (old as AnyMap).get(keys[i]));
      }
      return true;
    });
  }

  private pairParts(value: object, old: object): void {
    if (isContainer(value) && isContainer(old)) {
      for (const name of Object.keys(value)) {
        if (isObject(value[name]) && Object.hasOwn(old, name)) this.pair(value[name], old[name]);
      }
    } else if (familyOf(value) === 'set' && familyOf(old) === 'set') {
      this.pair((value as PersistentSet<unknown>).map, (old as PersistentSet<unknown>).map);
    }
  }

  private pair(value: unknown, old: unknown): void {
    if (value !== old && isObject(value) && isObject(old)) this.replaced.set(value, old);
  }
}

function isContainer(value: object): value is Fields {
  return isPlainObject(value) || Array.isArray(value);
}
