import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** Node cannot extend a Java class, so these are the twins of the classes in subclasses.js. */
final class Subclasses {
  public static final class EvictingMap<K, V> extends LinkedHashMap<K, V> {
    private final BiPredicate<Map<K, V>, Map.Entry<K, V>> shouldEvict;

    public EvictingMap(boolean accessOrder, BiPredicate<Map<K, V>, Map.Entry<K, V>> shouldEvict) {
      super(16, 0.75f, accessOrder);
      this.shouldEvict = shouldEvict;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
      return shouldEvict.test(this, eldest);
    }
  }

  public static class MinimalMap<K, V> extends AbstractMap<K, V> {
    private final Map<K, V> backing = new LinkedHashMap<>();

    @Override
    public Set<Map.Entry<K, V>> entrySet() {
      return backing.entrySet();
    }

    @Override
    public V put(K key, V value) {
      return backing.put(key, value);
    }
  }
}
