import com.google.common.collect.testing.AnEnum;
import com.google.common.collect.testing.TestEnumMapGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;

/** Guava's generators, over a function in Node that makes a collection from an array. */
@SuppressWarnings("unchecked")
record Generators(Function<Object[], Object> factory) {
  TestStringMapGenerator maps() {
    return new TestStringMapGenerator() {
      @Override
      protected Map<String, String> create(Map.Entry<String, String>[] entries) {
        return (Map<String, String>) factory.apply(pairs(entries));
      }
    };
  }

  TestStringSortedMapGenerator sortedMaps() {
    return new TestStringSortedMapGenerator() {
      @Override
      protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
        return (SortedMap<String, String>) factory.apply(pairs(entries));
      }
    };
  }

  TestEnumMapGenerator enumMaps() {
    return new TestEnumMapGenerator() {
      @Override
      protected Map<AnEnum, String> create(Map.Entry<AnEnum, String>[] entries) {
        return (Map<AnEnum, String>) factory.apply(pairs(entries));
      }

      @Override
      public List<Map.Entry<AnEnum, String>> order(List<Map.Entry<AnEnum, String>> entries) {
        return entries.stream().sorted(Comparator.comparing(Map.Entry::getKey)).toList();
      }
    };
  }

  TestStringSetGenerator sets() {
    return new TestStringSetGenerator() {
      @Override
      protected Set<String> create(String[] elements) {
        return (Set<String>) factory.apply(elements);
      }
    };
  }

  TestStringSortedSetGenerator sortedSets() {
    return new TestStringSortedSetGenerator() {
      @Override
      protected SortedSet<String> create(String[] elements) {
        return (SortedSet<String>) factory.apply(elements);
      }
    };
  }

  private static Object[] pairs(Map.Entry<?, ?>[] entries) {
    return Arrays.stream(entries).map(e -> new Object[] {e.getKey(), e.getValue()}).toArray();
  }
}
