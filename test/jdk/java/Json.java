import java.util.ArrayList;
import java.util.List;

/** The part of JSON that the bridge speaks: arrays, strings, numbers, booleans and null. */
final class Json {
  private static final String ESCAPES = "\"\\bfnrt";
  private static final String ESCAPED = "\"\\\b\f\n\r\t";

  private final String text;
  private int at;

  private Json(String text) {
    this.text = text;
  }

  /** Reads what {@code JSON.stringify} wrote, so expects no white space and no mistakes. */
  static Object parse(String text) {
    return new Json(text).value();
  }

  static StringBuilder write(Object value, StringBuilder out) {
    if (value instanceof String string) return writeString(string, out);
    if (!(value instanceof List<?> list)) return out.append(value);
    out.append('[');
    for (int i = 0; i < list.size(); i++) write(list.get(i), i == 0 ? out : out.append(','));
    return out.append(']');
  }

  /** Writes ASCII only, because a lone surrogate would not survive UTF-8. */
  private static StringBuilder writeString(String string, StringBuilder out) {
    out.append('"');
    for (char c : string.toCharArray()) {
      if (c >= ' ' && c <= '~' && c != '"' && c != '\\') out.append(c);
      else out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
    }
    return out.append('"');
  }

  private Object value() {
    if (accept('[')) return array();
    if (accept('"')) return string();
    int start = at;
    while (text.charAt(at) != ',' && text.charAt(at) != ']') at++;
    String word = text.substring(start, at);
    return switch (word) {
      case "null" -> null;
      case "true", "false" -> Boolean.valueOf(word);
      default -> word.contains(".") ? (Object) Float.valueOf(word) : Integer.valueOf(word);
    };
  }

  private List<Object> array() {
    List<Object> items = new ArrayList<>();
    while (!accept(']')) {
      items.add(value());
      accept(',');
    }
    return items;
  }

  private String string() {
    StringBuilder out = new StringBuilder();
    while (!accept('"')) out.append(accept('\\') ? escape() : text.charAt(at++));
    return out.toString();
  }

  private char escape() {
    if (!accept('u')) return ESCAPED.charAt(ESCAPES.indexOf(text.charAt(at++)));
    at += 4;
    return (char) Integer.parseInt(text, at - 4, at, 16);
  }

  private boolean accept(char c) {
    if (text.charAt(at) != c) return false;
    at++;
    return true;
  }
}
