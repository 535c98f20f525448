import static java.util.stream.Collectors.joining;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/** Writes and compiles subclasses that note each call of a public method. See overrides/. */
public final class Recorders {
  public static final List<String> CALLS = new ArrayList<>();

  /** The names of the methods that were called since the last time. */
  public static Object[] takeCalls() {
    Object[] calls = CALLS.toArray();
    CALLS.clear();
    return calls;
  }

  /** Defines the recording subclass of {@code base}, and gives its name. */
  public static String define(Class<?> base) throws Exception {
    String name = "Recording" + base.getSimpleName().replace("$", "");
    Path folder = Files.createTempDirectory("evermap-recorder");
    Path source = Files.writeString(folder.resolve(name + ".java"), sourceOf(name, base));
    Path compiled = folder.resolve(name + ".class");
    try {
      String[] args = {"-proc:none", "-XDsuppressNotes", "-Xlint:-path", "-nowarn", source.toString()};
      ToolProvider.getSystemJavaCompiler().run(null, System.err, null, args);
      return MethodHandles.lookup().defineClass(Files.readAllBytes(compiled)).getName();
    } finally {
      for (Path path : List.of(source, compiled, folder)) Files.deleteIfExists(path);
    }
  }

  private static String sourceOf(String name, Class<?> base) {
    StringBuilder text = new StringBuilder();
    text.append("public class %s extends %s {\n".formatted(name, base.getCanonicalName()));
    for (Constructor<?> made : base.getConstructors()) {
      text.append("public %s%s { super(%s); }\n".formatted(name, head(made), arguments(made)));
    }
    for (Method method : overridable(base)) {
      text.append(
          "public %s %s%s { Recorders.CALLS.add(\"%2$s\"); %s super.%2$s(%s); }\n"
              .formatted(
                  method.getReturnType().getCanonicalName(),
                  method.getName(),
                  head(method),
                  method.getReturnType() == void.class ? "" : "return",
                  arguments(method)));
    }
    return text.append("}").toString();
  }

  /** Of the methods that differ only in their return type, the narrowest. */
  private static Iterable<Method> overridable(Class<?> base) {
    Map<String, Method> methods = new TreeMap<>();
    for (Method method : base.getMethods()) {
      if ((method.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) != 0) continue;
      if (method.isBridge()) continue;
      methods.merge(
          method.getName() + Arrays.toString(method.getParameterTypes()),
          method,
          (a, b) -> a.getReturnType().isAssignableFrom(b.getReturnType()) ? b : a);
    }
    return methods.values();
  }

  private static String head(Executable member) {
    Class<?>[] types = member.getParameterTypes();
    String parameters =
        IntStream.range(0, types.length)
            .mapToObj(i -> types[i].getCanonicalName() + " a" + i)
            .collect(joining(", ", "(", ")"));
    String thrown =
        Arrays.stream(member.getExceptionTypes()).map(Class::getName).collect(joining(", "));
    return thrown.isEmpty() ? parameters : parameters + " throws " + thrown;
  }

  private static String arguments(Executable member) {
    return IntStream.range(0, member.getParameterCount())
        .mapToObj(i -> "a" + i)
        .collect(joining(", "));
  }
}
