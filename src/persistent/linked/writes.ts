// One write to a linked map. Only the trie calls user code, so it is always written first.
import {
  ABSENT,
  type Edit,
  keyAt,
  type Maybe,
  newSpot,
  noteFound,
  overwrite,
  type Spot,
} from '../../core/edit.js';
import { leafAt, outermost, valueIn } from '../../core/sequence/read.js';
import * as sequence from '../../core/sequence/write.js';
import { get } from '../../core/trie/read.js';
import { write } from '../../core/trie/write.js';
import { hashBy } from '../../keys/equivalence.js';
import { type Place, SAME_VALUE } from '../builder.js';
import type { PersistentLinkedMap } from './map.js';

type Linked = PersistentLinkedMap<unknown, unknown>;

export function put(map: Linked, key: unknown, value: unknown, edit: Edit, place?: Place): Linked {
  const { equivalence, root, order } = map;
  const hash = hashBy(equivalence, key);
  const spot = place === undefined ? undefined : newSpot<number>(0);
  const old: Maybe<number> = get(root, key, hash, 0, equivalence, spot);
  if (old !== ABSENT) {
    if (spot && !isAt(map, old, place!)) return move(map, spot, hash, old, value, edit, place!);
    if (value === SAME_VALUE) value = valueIn(leafAt(order, old), old);
    return map.written(root, sequence.replace(order!, old, value, edit), map.extent, edit);
  }
  if (value !== SAME_VALUE) return insert(map, key, hash, value, edit, place);
  noteFound(edit, ABSENT, ABSENT);
  return map;
}

export function remove(map: Linked, key: unknown, edit: Edit): Linked {
  const { equivalence } = map;
  const root = write(map.root, key, ABSENT, hashBy(equivalence, key), 0, equivalence, edit);
  if (edit.growth === 0) return map;
  const order = sequence.remove(map.order!, edit.previous as number, edit);
  return map.written(root, order, map.extent, edit);
}

function insert(
  map: Linked,
  key: unknown,
  hash: number,
  value: unknown,
  edit: Edit,
  place?: Place,
): Linked {
  const position = positionFor(map, place);
  const root = write(map.root, key, position, hash, 0, map.equivalence, edit);
  const order = sequence.add(map.order, position, key, value, edit.owner);
  return map.written(root, order, map.extent.including(position), edit);
}

/** Moves the entry that the trie has at `spot` away from the position `old`. */
function move(
  map: Linked,
  spot: Spot,
  hash: number,
  old: number,
  value: unknown,
  edit: Edit,
  place: Place,
): Linked {
  const key = keyAt(spot);
  const position = positionFor(map, place);
  const root = overwrite(spot, position, edit.owner)
    ? map.root
    : write(map.root, key, position, hash, 0, map.equivalence, edit);
  const rest = sequence.remove(map.order!, old, edit);
  if (value === SAME_VALUE) value = edit.previous;
  const order = sequence.add(rest, position, key, value, edit.owner);
  edit.growth = 0;
  edit.reshaped = true;
  return map.written(root, order, map.extent.including(position), edit);
}

function isAt(map: Linked, position: number, place: Place): boolean {
  return position === (typeof place === 'number' ? place : outermost(map.order!, place === 'last'));
}

function positionFor(map: Linked, place: Place | undefined): number {
  return typeof place === 'number' ? place : map.extent.beyond(place !== 'first');
}
