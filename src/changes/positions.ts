// Inserting into the middle of a linked map, whose positions are whole numbers with gaps.
import type { PersistentLinkedMap } from '../persistent/linked-map.js';
import { ABSENT } from '../persistent/structure.js';

export type Linked = PersistentLinkedMap<unknown, unknown>;

/** Towards the first entry, or towards the last. */
export type Side = -1 | 1;

interface Entry {
  readonly key: unknown;
  readonly value: unknown;
  readonly position: number;
}

/** The room between two neighbouring positions, and the entries that are to go there, in order. */
export interface Gap {
  readonly below: number;
  readonly above: number;
  readonly entries: Entry[];
}

/** The nearest position on one side that is taken, or an infinity. */
export function positionBeside(map: Linked, position: number, side: Side): number {
  const key = map.keyBeside(position, side);
  return key === ABSENT ? side * Infinity : map.positionOf(key)!;
}

/** The gap that holds `position`, or the one just below it if it is taken. */
export function gapAt(map: Linked, position: number): Gap {
  const below = positionBeside(map, position, -1);
  return { below, above: positionBeside(map, below, 1), entries: [] };
}

/**
 * Fills the gaps. Entries get the positions that they ask for if those lie in their gap. If not, they
 * get the next ones, and push what is in their way towards the nearer end of the map.
 */
export function insertAll(map: Linked, gaps: Gap[]): Linked {
  const first = positionBeside(map, -Infinity, 1);
  const last = positionBeside(map, Infinity, -1);
  const fitting: Entry[][] = [];
  const [downwards, upwards] = [new Map<number, Entry[]>(), new Map<number, Entry[]>()];
  for (const { below, above, entries } of gaps) {
    if (below < entries[0]!.position && entries.at(-1)!.position < above) fitting.push(entries);
    else if (below - first < last - above) downwards.set(above, entries.reverse());
    else upwards.set(below, entries);
  }
  return squeezeIn(squeezeIn(writeAll(map, fitting.flat()), downwards, -1), upwards, 1);
}

/** Puts each list on one side of the position that it is filed under. No entry moves twice. */
function squeezeIn(map: Linked, waiting: Map<number, Entry[]>, side: Side): Linked {
  const moved: Entry[] = [];
  for (const start of [...waiting.keys()].sort((a, b) => (a - b) * side)) {
    if (!waiting.has(start)) continue;
    for (let at = start, position = start; ;) {
      for (const entry of waiting.get(at) ?? [])
        moved.push({ ...entry, position: (position += side) });
      waiting.delete(at);
      const key = map.keyBeside(at, side);
      if (key === ABSENT || ((at = map.positionOf(key)!) - position) * side > 0) break;
      moved.push({ key, value: map.get(key), position: (position += side) });
    }
  }
  return writeAll(map, moved);
}

function writeAll(map: Linked, entries: Entry[]): Linked {
  return map.withMutations((builder) => {
    for (const { key } of entries) builder.remove(key);
    for (const { key, value, position } of entries) builder.write(key, value, position);
  });
}
