/**
 * Guava compares our collections with Java's own, and passes those as arguments. The library knows
 * a map or set by its class, so each is wrapped as a user would wrap a foreign one.
 */
export function javaArgumentConverter(bridge, library) {
  const { AbstractCollection, AbstractMap, AbstractSet, SimpleImmutableEntry } = library;

  const forwarding = (Base) =>
    class extends Base {
      constructor(java) {
        super();
        this.java = java;
      }

      size() {
        return this.java.size();
      }

      contains(element) {
        return this.java.contains(element);
      }

      iterator() {
        const iterator = this.java.iterator();
        return { hasNext: () => iterator.hasNext(), next: () => convert(iterator.next()) };
      }
    };
  const ForeignCollection = forwarding(AbstractCollection);
  const ForeignSet = forwarding(AbstractSet);

  class ForeignMap extends AbstractMap {
    constructor(java) {
      super();
      this.java = java;
    }

    entrySet() {
      return new ForeignSet(this.java.entrySet());
    }
  }

  function convert(value) {
    switch (bridge.kindOf(value)) {
      case 'Map':
        return new ForeignMap(value);
      case 'Set':
        return new ForeignSet(value);
      case 'Collection':
        return new ForeignCollection(value);
      case 'Entry':
        return new SimpleImmutableEntry(value.getKey(), value.getValue());
      default:
        return value;
    }
  }

  return convert;
}
