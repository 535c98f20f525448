// One write to a linked map. Only the index calls user code, so it is always written first.
import { ABSENT, type Edit, noteFound, noteGrowth } from '../../core/edit.js';
import { keyIn, leafAt, outermost, valueIn } from '../../core/sequence/read.js';
import * as sequence from '../../core/sequence/write.js';
import { type Place, SAME_VALUE } from '../builder.js';
import type { PersistentLinkedMap } from './map.js';

type Linked = PersistentLinkedMap<unknown, unknown>;

export function put(map: Linked, key: unknown, value: unknown, edit: Edit, place?: Place): Linked {
  const old = map.positionOf(key);
  if (old === undefined) {
    return value === SAME_VALUE ? unchanged(map, edit) : insert(map, key, value, edit, place);
  }
  if (place !== undefined && !isAt(map, old, place)) return move(map, old, value, edit, place);
  if (value === SAME_VALUE) value = valueIn(leafAt(map.order, old), old);
  return map.written(map.index, sequence.replace(map.order!, old, value, edit), map.extent, edit);
}

export function remove(map: Linked, key: unknown, edit: Edit): Linked {
  const position = map.positionOf(key);
  if (position === undefined) return unchanged(map, edit);
  const index = map.index.without(map, key, position, edit);
  const order = sequence.remove(map.order!, position, edit);
  noteGrowth(edit, edit.previous, -1);
  return map.written(index, order, map.extent, edit);
}

function unchanged(map: Linked, edit: Edit): Linked {
  noteFound(edit, ABSENT, ABSENT);
  return map;
}

function insert(map: Linked, key: unknown, value: unknown, edit: Edit, place?: Place): Linked {
  const position = positionFor(map, place);
  const index = map.index.with(map, key, position, edit);
  const order = sequence.add(map.order, position, key, value, edit.owner);
  noteGrowth(edit, ABSENT, 1);
  return map.written(index, order, map.extent.including(position), edit);
}

/** Moves the entry at the position `old`. */
function move(map: Linked, old: number, value: unknown, edit: Edit, place: Place): Linked {
  const key = keyIn(leafAt(map.order, old), old);
  const position = positionFor(map, place);
  const index = map.index.with(map, key, position, edit);
  const rest = sequence.remove(map.order!, old, edit);
  if (value === SAME_VALUE) value = edit.previous;
  const order = sequence.add(rest, position, key, value, edit.owner);
  edit.growth = 0;
  edit.reshaped = true;
  return map.written(index, order, map.extent.including(position), edit);
}

function isAt(map: Linked, position: number, place: Place): boolean {
  return position === (typeof place === 'number' ? place : outermost(map.order!, place === 'last'));
}

function positionFor(map: Linked, place: Place | undefined): number {
  return typeof place === 'number' ? place : map.extent.beyond(place !== 'first');
}
