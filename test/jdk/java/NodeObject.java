import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;

/**
 * Stands for an object in Node. A proxy has no base class and is handed default methods too, so
 * every answer, down to {@code equals} and {@code toString}, comes from the other side.
 */
record NodeObject(Bridge bridge) implements InvocationHandler {
  /** The concurrent interfaces add no method, so every map can wear them. */
  private static final Map<String, Class<?>> INTERFACES =
      Map.of(
          "NavigableMap", ConcurrentNavigableMap.class,
          "SortedMap", SortedMap.class,
          "Map", ConcurrentMap.class,
          "NavigableSet", NavigableSet.class,
          "SortedSet", SortedSet.class,
          "Set", Set.class,
          "Iterator", Iterator.class,
          "Entry", Map.Entry.class,
          "Object", Comparable.class);

  static Object create(Bridge bridge, String kind) {
    if (kind.equals("Function")) return new NodeFunction(bridge);
    return proxy(INTERFACES.get(kind), new NodeObject(bridge));
  }

  static Object proxy(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(Bridge.class.getClassLoader(), new Class<?>[] {type}, handler);
  }

  @Override
  public Object invoke(Object self, Method method, Object[] args) throws Throwable {
    if (method.getName().equals("toArray")) {
      // JavaScript has one type of array, so asking for another is a matter of copying.
      List<?> elements = (List<?>) bridge.call(self, "toArray", null);
      return args == null ? elements.toArray() : elements.toArray((Object[]) args[0]);
    }
    return result(method, bridge.call(self, method.getName(), args));
  }

  static Object result(Method method, Object value) {
    if (value == Values.UNDEFINED && method.getReturnType() != void.class) {
      throw new Error(method.getName() + " returned undefined");
    }
    return NodeFunction.convert(value, method.getReturnType());
  }
}
