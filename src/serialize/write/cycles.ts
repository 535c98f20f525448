// Finds the objects that lie on a cycle, as Tarjan's algorithm for connected components does.
//
// A record can refer only to earlier ones. So an object that is reached again while its own parts
// are being written gets an empty shell first, which a later record fills. Only plain containers
// can be built that way, so a cycle through anything else is refused.
import { isPlainObject } from '../../keys/kinds.js';
import { containsItself } from '../error.js';
import { ARRAY, type DataRecord, OBJECT, PATCH, SPLICE } from '../records.js';

/** An object on the writer's stack. */
export interface Visit {
  readonly value: unknown;
  readonly record: DataRecord;
  readonly depth: number;
  isDone: boolean;
  /** The outermost object on the stack that this one is known to lead back to. */
  returnsTo: Visit | undefined;
}

export class Cycles {
  /** The visit of each written object that lies on a cycle, by its number. */
  private readonly visits = new Map<number, Visit>();

  /** Notes that `visit` refers to an object on the stack. */
  returnTo(visit: Visit, target: Visit): void {
    if (!visit.returnsTo || target.depth < visit.returnsTo.depth) visit.returnsTo = target;
  }

  /** Notes that `visit` refers to a written object, which may lead back to the stack. */
  follow(visit: Visit, number: number): void {
    const target = this.unfinishedFrom(number);
    if (target) this.returnTo(visit, target);
  }

  finish(visit: Visit, number: number): void {
    // This refuses an object that cannot be part of a cycle.
    shellKindOf(visit);
    if (visit.returnsTo === visit) visit.returnsTo = undefined;
    this.visits.set(number, visit);
  }

  /** The object on the stack that a written object leads back to, if there is one. */
  unfinishedFrom(number: number): Visit | undefined {
    let visit = this.visits.get(number);
    let target = visit;
    while (target?.isDone) target = target.returnsTo;
    // Shortening the path keeps a long doubly linked list from costing the square of its length.
    while (visit && visit !== target) [visit.returnsTo, visit] = [target, visit.returnsTo];
    return target;
  }
}

/** The kind of empty container that stands for an object until it is complete. */
export function shellKindOf({ value, record: { kind } }: Visit): string {
  if (kind === ARRAY || kind === SPLICE || kind === 'sparse') return ARRAY;
  if (kind === PATCH && isPlainObject(value)) return Object.getPrototypeOf(value) ? OBJECT : 'bare';
  return [OBJECT, 'bare', 'Map', 'Set'].includes(kind) ? kind : containsItself();
}
