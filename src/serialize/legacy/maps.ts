// A persistent map in formats 1 and 2. A linked map has a whole-number position for each key.
import type { Fields } from '../../keys/kinds.js';
import { PersistentLinkedMap, type PersistentMap } from '../../persistent/index.js';
import { restoreAtPositions } from '../../persistent/structure.js';
import { expect } from '../collections.js';
import { malformed } from '../error.js';
import { checkSize, emptyMap } from '../rules.js';
import type { SerializeOptions } from '../options.js';

type AnyMap = PersistentMap<unknown, unknown>;

export function readMap(kind: string, fields: Fields, reading: Reading): AnyMap {
  const keys = reading.list(fields.keys);
  const values = reading.list(fields.values);
  if (keys.length !== values.length) malformed('a map has more or fewer keys than values');

  const start =
    'base' in fields
      ? expect<AnyMap>(fields.base, kind).deleteAll(reading.list(fields.removed))
      : emptyMap(kind, fields.rules, reading.options);
  const map =
    start instanceof PersistentLinkedMap
      ? restoreAtPositions(
          start,
          keys,
          values,
          readPositions(reading.list(fields.runs), keys.length),
        )
      : start.setAll(keys.map((key, i) => [key, values[i]] as const));
  return checkSize(map ?? malformed('a linked map has a broken order'), fields.size);
}

/** Far enough from the end of the safe integers that no later write can reach it. */
function isPosition(value: unknown): value is number {
  return Number.isInteger(value) && Math.abs(value as number) < 2 ** 52;
}

function readPositions(runs: unknown[], count: number): number[] {
  const positions: number[] = [];
  for (let i = 0; i < runs.length; i += 2) {
    const [first, length] = [runs[i], runs[i + 1]];
    const fits = isPosition(length) && positions.length + length <= count;
    if (!fits || !isPosition(first) || first <= (positions.at(-1) ?? -Infinity)) break;
    for (let step = 0; step < length; step++) positions.push(first + step);
  }
  return positions.length === count ? positions : malformed('a linked map has a broken order');
}

/** What the reader of a record needs from the text around it. */
export interface Reading {
  readonly options: SerializeOptions;
  /** Checks that `value` is an array without holes, and that the text can hold so many items. */
  readonly list: (value: unknown) => unknown[];
}
