/** The subclasses that a user would write. Their twins are in java/Subclasses.java. */
export function defineSubclasses({ AbstractMap, LinkedHashMap }) {
  class EvictingMap extends LinkedHashMap {
    constructor(accessOrder, shouldEvict) {
      super(16, 0.75, accessOrder);
      this.shouldEvict = shouldEvict;
    }

    removeEldestEntry(eldest) {
      return this.shouldEvict(this, eldest);
    }
  }

  class MinimalMap extends AbstractMap {
    backing = new LinkedHashMap();

    entrySet() {
      return this.backing.entrySet();
    }

    put(key, value) {
      return this.backing.put(key, value);
    }
  }

  return { EvictingMap, MinimalMap };
}
