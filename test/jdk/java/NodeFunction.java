import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;

/** Stands for a function in Node. Like a lambda, it takes its type from the place it is used in. */
record NodeFunction(Bridge bridge) implements InvocationHandler {
  static Object convert(Object value, Class<?> type) {
    return value instanceof NodeFunction function ? NodeObject.proxy(type, function) : value;
  }

  @Override
  public Object invoke(Object self, Method method, Object[] args) throws Throwable {
    if (method.isDefault()) return InvocationHandler.invokeDefault(self, method, args);
    return switch (method.getName()) {
      case "equals" -> self == args[0];
      case "hashCode" -> System.identityHashCode(self);
      case "toString" -> "a function in Node";
      default -> NodeObject.result(method, bridge.call(this, null, args));
    };
  }
}
