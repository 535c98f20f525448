import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Turns values into JSON and back. The twin of bridge/values.js, which describes the format. */
final class Values {
  static final Object UNDEFINED = new Object();

  private final Bridge bridge;
  private final List<Object> objects = new ArrayList<>();
  private final Map<Object, Integer> ids = new IdentityHashMap<>();

  Values(Bridge bridge) {
    this.bridge = bridge;
    register(new Host(this));
  }

  Object encode(Object value) {
    if (value == null || value instanceof String) return value;
    if (value instanceof Integer || value instanceof Boolean) return value;
    if (value instanceof Object[] array) {
      return List.of("array", Arrays.stream(array).map(this::encode).toList());
    }
    if (ids.containsKey(value)) return List.of("known", ids.get(value));
    register(value);
    if (value instanceof Throwable thrown) {
      return List.of("error", thrown.getClass().getSimpleName(), thrown.toString());
    }
    return List.of("new", kindOf(value));
  }

  Object decode(Object json) {
    if (!(json instanceof List<?> tagged)) return json;
    return switch ((String) tagged.get(0)) {
      case "array" -> new ArrayList<>(((List<?>) tagged.get(1)).stream().map(this::decode).toList());
      case "known" -> objects.get((Integer) tagged.get(1));
      case "new" -> register(NodeObject.create(bridge, (String) tagged.get(1)));
      case "error" -> register(exception((String) tagged.get(1), (String) tagged.get(2)));
      default -> UNDEFINED;
    };
  }

  void forgetFrom(int id) {
    while (objects.size() > id) ids.remove(objects.remove(objects.size() - 1));
  }

  private Object register(Object object) {
    ids.put(object, objects.size());
    objects.add(object);
    return object;
  }

  /** The kind of a function is the name of its method. */
  private static String kindOf(Object value) {
    if (value instanceof Map) return "Map";
    if (value instanceof Map.Entry) return "Entry";
    if (value instanceof Set) return "Set";
    if (value instanceof Collection) return "Collection";
    if (value instanceof Function || value instanceof BiFunction) return "apply";
    if (value instanceof Consumer || value instanceof BiConsumer) return "accept";
    if (value instanceof Predicate) return "test";
    if (value instanceof Comparator) return "compare";
    return "Object";
  }

  /** An error that Java has no name for, such as a TypeError, is one that no test expects. */
  private static Throwable exception(String name, String message) {
    for (String prefix : List.of("java.lang.", "java.util.")) {
      try {
        Class<? extends Throwable> type = Class.forName(prefix + name).asSubclass(Throwable.class);
        return type.getConstructor(String.class).newInstance(message);
      } catch (ReflectiveOperationException notInThisPackage) {
        continue;
      }
    }
    return new Error(message);
  }
}
