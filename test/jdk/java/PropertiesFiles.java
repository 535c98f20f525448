import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;

/** Reads a properties file in both of the JDK's ways. Each gives an array of pairs. */
public final class PropertiesFiles {
  public static Object[] loadText(String text) throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(text));
    return pairs(properties);
  }

  public static Object[] loadSavedAs(String charset, String text) throws IOException {
    Properties properties = new Properties();
    properties.load(new ByteArrayInputStream(text.getBytes(charset)));
    return pairs(properties);
  }

  /** The bytes of a text, each as one character. */
  public static String savedAs(String charset, String text) throws IOException {
    return new String(text.getBytes(charset), "ISO-8859-1");
  }

  private static Object[] pairs(Properties properties) {
    return properties.entrySet().stream().map(e -> new Object[] {e.getKey(), e.getValue()}).toArray();
  }
}
