import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calls a method by name, choosing among overloads much as the compiler would. */
final class Reflection {
  private record Member(Class<?> type, String name) {}

  private static final Map<Member, List<Executable>> OVERLOADS = new HashMap<>();

  /** On a class, {@code name} is that of a static method, or "new". */
  static Object invoke(Object target, String name, List<?> args) throws Throwable {
    Member member = new Member(target instanceof Class<?> type ? type : target.getClass(), name);
    Executable chosen =
        OVERLOADS.computeIfAbsent(member, Reflection::overloads).stream()
            .filter(overload -> accepts(overload, args))
            .reduce((best, other) -> isAsSpecific(best, other) ? best : other)
            .orElseThrow(() -> new NoSuchMethodError(member.toString()));

    Class<?>[] types = chosen.getParameterTypes();
    Object[] converted = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      converted[i] = NodeFunction.convert(args.get(i), types[i]);
    }
    try {
      if (chosen instanceof Method method) return method.invoke(target, converted);
      return ((Constructor<?>) chosen).newInstance(converted);
    } catch (InvocationTargetException wrapper) {
      throw wrapper.getCause();
    }
  }

  /** The JDK's views are private classes, whose methods are reached through a public supertype. */
  private static List<Executable> overloads(Member member) {
    if (member.name.equals("new")) return List.of(member.type.getConstructors());
    return supertypes(member.type)
        .<Executable>flatMap(type -> Stream.of(type.getMethods()))
        .filter(method -> method.getName().equals(member.name) && method.trySetAccessible())
        .distinct()
        .toList();
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(Stream.of(type), parents.flatMap(Reflection::supertypes));
  }

  private static boolean accepts(Executable overload, List<?> args) {
    Class<?>[] types = overload.getParameterTypes();
    return types.length == args.size()
        && IntStream.range(0, types.length).allMatch(i -> fits(args.get(i), types[i]));
  }

  private static boolean fits(Object arg, Class<?> type) {
    if (arg == null) return !type.isPrimitive();
    if (arg instanceof NodeFunction) return type.isAnnotationPresent(FunctionalInterface.class);
    Class<?> boxed = type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    return boxed.isInstance(arg);
  }

  private static boolean isAsSpecific(Executable one, Executable other) {
    Class<?>[] narrow = one.getParameterTypes();
    Class<?>[] wide = other.getParameterTypes();
    return IntStream.range(0, narrow.length).allMatch(i -> wide[i].isAssignableFrom(narrow[i]));
  }
}
