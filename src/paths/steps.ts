// One step of a path, in each of the three kinds of container.
import { describe, refuse } from '../errors.js';
import { classify } from '../keys/classify.js';
import { type Fields, isPlainObject } from '../keys/kinds.js';
import type { PersistentMap } from '../persistent/index.js';
import { ABSENT, type Maybe } from '../persistent/structure.js';
import { fieldOf, isName } from './containers.js';
import { copyFields, setField, withPrototypeOf } from './fields.js';

export type Steps = readonly unknown[];

export function isPersistentMap(value: unknown): value is PersistentMap<unknown, unknown> {
  return classify(value) === 'persistent map';
}

/** An optional field that is `undefined` leads nowhere, just as one that is left out. */
export function isMissing(node: Maybe<unknown>): boolean {
  return node === ABSENT || node === undefined;
}

/** What `node` holds under the step at `depth`. Throws if such a node cannot have that step. */
export function readStep(node: Maybe<unknown>, path: Steps, depth: number): Maybe<unknown> {
  if (isMissing(node)) return ABSENT;
  const step = path[depth];
  if (isPersistentMap(node)) {
    const value = node.get(step);
    return value !== undefined || node.has(step) ? value : ABSENT;
  }
  if (Array.isArray(node)) {
    if (typeof step !== 'number') refuse(nameStep(path, depth), 'an index', step);
  } else if (isPlainObject(node)) {
    checkName(path, depth);
  } else {
    const subject = `value before ${nameStep(path, depth)}`;
    refuse(subject, 'a persistent map, a plain object or an array', node);
  }
  return fieldOf(node as Fields, step as PropertyKey);
}

/** A copy of a `node` that `readStep` took, with `value` under the step, or without it if `ABSENT`. */
export function writeStep(
  node: Maybe<unknown>,
  path: Steps,
  depth: number,
  value: Maybe<unknown>,
): unknown {
  const step = path[depth];
  if (isPersistentMap(node)) return value === ABSENT ? node.delete(step) : node.set(step, value);
  if (Array.isArray(node)) {
    const index = step as number;
    if (!Number.isInteger(index) || index < 0 || index > node.length) {
      refuse(nameStep(path, depth), `an index from 0 to ${node.length}`, index, RangeError);
    }
    const copy = node.slice();
    if (value === ABSENT) copy.splice(index, 1);
    else copy[index] = value;
    return copy;
  }
  checkName(path, depth);
  const object = isMissing(node) ? {} : (node as Fields);
  const copy = copyFields(object);
  if (value === ABSENT) delete copy[step as PropertyKey];
  else setField(copy, step as PropertyKey, value);
  return withPrototypeOf(object, copy);
}

/** `["rows", 7]` */
export function showPath(path: Steps): string {
  return `[${path.map(showStep).join(', ')}]`;
}

function showStep(step: unknown): string {
  if (typeof step === 'string') return JSON.stringify(step);
  return typeof step === 'number' ? String(step) : describe(step);
}

function checkName(path: Steps, depth: number): void {
  const step = path[depth];
  if (!isName(step)) refuse(nameStep(path, depth), 'a property name', step);
}

function nameStep(path: Steps, depth: number): string {
  return `step ${showStep(path[depth])} at index ${depth} of ${showPath(path)}`;
}
