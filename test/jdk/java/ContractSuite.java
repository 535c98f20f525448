import com.google.common.base.Throwables;
import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.FeatureSpecificTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.SortedMapTestSuiteBuilder;
import com.google.common.collect.testing.SortedSetTestSuiteBuilder;
import com.google.common.collect.testing.features.Feature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;

/** One of Guava's suites, flattened into numbered tests for Node to run one by one. */
public final class ContractSuite {
  private final List<TestCase> tests = new ArrayList<>();

  /** A feature is written as in Guava, such as "MapFeature.GENERAL_PURPOSE". */
  public ContractSuite(String contract, List<String> features, Function<Object[], Object> factory)
      throws ReflectiveOperationException {
    var builder = builder(contract, new Generators(factory));
    for (String feature : features) builder.withFeatures(feature(feature));
    collect(builder.named(contract).createTestSuite());
  }

  public Object[] names() {
    return tests.stream().map(t -> t.getClass().getSimpleName() + "." + t.getName()).toArray();
  }

  /** Returns null if the test passes, or else what went wrong. */
  public String run(int index) {
    try {
      // A test holds on to its collection, so it is dropped once it has run.
      tests.set(index, null).runBare();
      return null;
    } catch (Throwable failure) {
      return Throwables.getStackTraceAsString(failure);
    }
  }

  private void collect(Test test) {
    if (test instanceof TestSuite suite) Collections.list(suite.tests()).forEach(this::collect);
    else tests.add((TestCase) test);
  }

  private static FeatureSpecificTestSuiteBuilder<?, ?> builder(String contract, Generators of) {
    return switch (contract) {
      case "Map" -> MapTestSuiteBuilder.using(of.maps());
      case "EnumMap" -> MapTestSuiteBuilder.using(of.enumMaps());
      case "SortedMap" -> SortedMapTestSuiteBuilder.using(of.sortedMaps());
      case "NavigableMap" -> NavigableMapTestSuiteBuilder.using(of.sortedMaps());
      case "ConcurrentMap" -> ConcurrentMapTestSuiteBuilder.using(of.maps());
      case "ConcurrentNavigableMap" -> ConcurrentNavigableMapTestSuiteBuilder.using(of.sortedMaps());
      case "Set" -> SetTestSuiteBuilder.using(of.sets());
      case "SortedSet" -> SortedSetTestSuiteBuilder.using(of.sortedSets());
      case "NavigableSet" -> NavigableSetTestSuiteBuilder.using(of.sortedSets());
      default -> throw new IllegalArgumentException("No such contract: " + contract);
    };
  }

  private static Feature<?> feature(String name) throws ReflectiveOperationException {
    String[] parts = name.split("\\.");
    Class<?> type = Class.forName(Feature.class.getPackageName() + "." + parts[0]);
    return (Feature<?>) type.getField(parts[1]).get(null);
  }
}
