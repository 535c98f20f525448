import { checkIterable, refuse } from '../errors.js';
import { classify } from '../keys/classify.js';
import { isPlainObject } from '../keys/kinds.js';
import { checkDepth, mapBehind, withMapBehind } from '../paths/containers.js';
import { FieldsBuilder } from '../paths/fields-builder.js';
import { showPath } from '../paths/steps.js';
import type { MapBuilder } from '../persistent/index.js';
import {
  ABSENT,
  isLinked,
  type LinkedBuilder,
  ofThisCopy,
  placeBeside,
} from '../persistent/structure.js';
import type { DeepChange } from './deep-diff.js';

type Given = DeepChange<readonly unknown[]>;

const TYPES: readonly unknown[] = ['add', 'update', 'remove', 'move'];

/**
 * Returns `root` with `changes` made in turn. A change inside something that is missing is skipped,
 * and so is an update of a missing map entry, so no partial or deleted row appears. `previous` is
 * not checked. O(log n) for each step of each path, plus a copy of each object that changes.
 *
 * @example
 * deepPatch({ a: 1 }, [{ type: 'update', path: ['a'], previous: 1, value: 2 }]); // { a: 2 }
 */
export function deepPatch<T>(root: T, changes: Iterable<DeepChange<readonly unknown[]>>): T {
  checkIterable(changes, 'changes');
  const list = Array.from(changes, checkChange);
  const replacement = list.findLastIndex(({ path }) => path.length === 0);
  const start = replacement < 0 ? root : (list[replacement] as { value: unknown }).value;
  return patchInside(start, list.slice(replacement + 1), 0) as T;
}

function checkChange(change: Given): Given {
  if (!TYPES.includes(change?.type)) {
    refuse('type of a change', "'add', 'update', 'remove' or 'move'", change?.type);
  }
  const { type, path } = change;
  if (!Array.isArray(path)) refuse('path of a change', 'an array of steps', path);
  if (path.length === 0 && (type === 'remove' || type === 'move')) {
    refuse(`path of a '${type}' change`, 'one step or more', path, RangeError);
  }
  return change;
}

/** All of the paths lead into `node`, at their step number `depth`. */
function patchInside(node: unknown, changes: Given[], depth: number): unknown {
  checkDepth(depth);
  if (isPlainObject(node)) {
    const builder = new FieldsBuilder(node);
    patchEach(builder, changes, depth, (name, change) => {
      if (change.type === 'move') return;
      builder.write(name, change.type === 'remove' ? ABSENT : change.value);
    });
    return builder.build();
  }
  const map = mapBehind(node);
  if (map) {
    const builder: MapBuilder<unknown, unknown> = ofThisCopy(map).toBuilder();
    const isSet = classify(node) === 'persistent set';
    patchEach(builder, changes, depth, (key, change) => patchEntry(builder, key, change, isSet));
    return withMapBehind(node, builder.build());
  }
  const indexed =
    Array.isArray(node) && changes.find(({ path }) => typeof path[depth] === 'number');
  if (!indexed) return node;
  throw new TypeError(`The path ${showPath(indexed.path)} leads into an array. Replace it whole.`);
}

/** Changes that follow one another into one child are made together, so that it is copied once. */
function patchEach(
  builder: Pick<FieldsBuilder, 'lookup' | 'write'>,
  changes: Given[],
  depth: number,
  patchHere: (step: unknown, change: Given) => void,
): void {
  const goesOn = (i: number, step: unknown): boolean =>
    i < changes.length &&
    changes[i]!.path.length > depth + 1 &&
    Object.is(changes[i]!.path[depth], step);
  for (let start = 0, end = 0; start < changes.length; start = end) {
    const step = changes[start]!.path[depth];
    while (goesOn(end, step)) end++;
    if (end === start) patchHere(step, changes[end++]!);
    else
      builder.write(step, patchInside(builder.lookup(step), changes.slice(start, end), depth + 1));
  }
}

function patchEntry(
  builder: MapBuilder<unknown, unknown>,
  key: unknown,
  change: Given,
  isSet: boolean,
): void {
  if (change.type === 'remove') return void builder.remove(key);
  const old = builder.lookup(key);
  if (old === ABSENT && change.type !== 'add') return;
  const value = change.type === 'move' ? old : isSet || change.value;
  if (change.type === 'update' || !isLinked(builder.draft)) return void builder.put(key, value);

  const linked = builder as LinkedBuilder<unknown, unknown>;
  const { before } = change;
  // A key whose follower is gone stays where it is, or goes last if it is new.
  if ('before' in change && builder.has(before)) placeBeside(linked, key, value, before, -1);
  else if (change.type === 'move' && (before ?? null) === null)
    placeBeside(linked, key, value, ABSENT, -1);
  else builder.put(key, value);
}
