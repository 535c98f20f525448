import { isObject } from '../../keys/kinds.js';
import { familyOf } from '../../persistent/brand.js';
import type { AnyPersistentMap } from '../deltas.js';
import { malformed } from '../error.js';
import { isMapKind, kindOf } from '../kinds.js';
import { MapWriter } from '../map-writer.js';
import type { SerializeOptions } from '../options.js';

/**
 * The objects of an entry, each after all that it refers to, with how many levels each one nests.
 * A Java collection may change in place. So its height, and that of all that holds it, is
 * `Infinity`, which means that it is not remembered.
 */
export type ObjectList = readonly [objects: unknown[], heights: number[]];

/**
 * The objects of all entries since the last whole one, numbered from 1. A writer and its readers
 * give each object the same number, so an entry refers to all that it did not change by number.
 */
export class Memory {
  private readonly objects: unknown[] = [undefined];
  private readonly heights: number[] = [0];
  /** Only writing needs this and `maps`, so they cover the first `indexed` objects alone. */
  private readonly numbers = new Map<unknown, number>();
  readonly maps: MapWriter;
  private indexed = 1;

  constructor(options: SerializeOptions) {
    this.maps = new MapWriter(options);
  }

  add([objects, heights]: ObjectList): void {
    for (let i = 0; i < objects.length; i++) {
      if (heights[i] === Infinity) continue;
      this.objects.push(objects[i]);
      this.heights.push(heights[i]!);
    }
  }

  /** Brings `numberOf`, `heightOf` and `maps` up to date. */
  index(): void {
    for (; this.indexed < this.objects.length; this.indexed++) {
      const object = this.objects[this.indexed];
      if (!isObject(object)) continue;
      this.numbers.set(object, this.indexed);
      if (familyOf(object) && isMapKind(kindOf(object))) this.maps.add(object as AnyPersistentMap);
    }
  }

  numberOf(value: unknown): number | undefined {
    return this.numbers.get(value);
  }

  heightOf(value: unknown): number | undefined {
    const number = this.numbers.get(value);
    return number && this.heights[number];
  }

  recall(number: unknown): unknown {
    const isKnown = typeof number === 'number' && number > 0 && number in this.objects;
    return isKnown ? this.objects[number] : malformed('it refers to an object that no entry holds');
  }
}
