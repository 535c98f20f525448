import type { AbstractSequencedMap } from '../bases/sequenced-map.js';
import type { SequencedSet } from '../interfaces/collections.js';
import { KeySet } from './map-views.js';
import { orNoSuchElement } from './sequenced-views.js';

/** A set over a sequenced map: the base of `LinkedHashSet`, and what `newSequencedSetFromMap` gives. */
export class SequencedKeySet<K, V> extends KeySet<K, V> implements SequencedSet<K> {
  /** @internal */
  declare readonly $map: AbstractSequencedMap<K, V>;

  getFirst(): K {
    return orNoSuchElement(this.$map.firstEntry()).getKey();
  }

  getLast(): K {
    return orNoSuchElement(this.$map.lastEntry()).getKey();
  }

  removeFirst(): K {
    return orNoSuchElement(this.$map.pollFirstEntry()).getKey();
  }

  removeLast(): K {
    return orNoSuchElement(this.$map.pollLastEntry()).getKey();
  }

  addFirst(key: K): void {
    this.$map.putFirst(key, this.$present!);
  }

  addLast(key: K): void {
    this.$map.putLast(key, this.$present!);
  }

  reversed(): SequencedSet<K> {
    return new ReversedSet(this);
  }
}

/**
 * As in Java, operations on the first and last element are delegated to the set that this is a view
 * of.
 */
class ReversedSet<K, V> extends SequencedKeySet<K, V> {
  constructor(private readonly forward: SequencedKeySet<K, V>) {
    super(forward.$map.$flipped(), forward.$present);
  }

  override add(key: K): boolean {
    return this.forward.add(key);
  }

  override getFirst(): K {
    return this.forward.getLast();
  }

  override getLast(): K {
    return this.forward.getFirst();
  }

  override removeFirst(): K {
    return this.forward.removeLast();
  }

  override removeLast(): K {
    return this.forward.removeFirst();
  }

  override addFirst(key: K): void {
    this.forward.addLast(key);
  }

  override addLast(key: K): void {
    this.forward.addFirst(key);
  }

  override reversed(): SequencedSet<K> {
    return this.forward;
  }
}
