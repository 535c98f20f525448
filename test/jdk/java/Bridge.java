import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Java's end of the bridge. The protocol is described in bridge/bridge.js. */
final class Bridge {
  private final BufferedReader fromNode;
  private final OutputStream toNode;
  private final Values values = new Values(this);

  private Bridge(Process node) {
    fromNode = new BufferedReader(new InputStreamReader(node.getInputStream(), UTF_8));
    toNode = node.getOutputStream();
  }

  /** Starts the Node command in {@code args}, and answers its calls until it ends. */
  public static void main(String[] args) throws Exception {
    Process node = new ProcessBuilder(args).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      new Bridge(node).awaitOutcome();
    } catch (EOFException finished) {
      System.exit(node.waitFor());
    }
  }

  /** Calls a method of an object in Node, or with a null {@code method} a function. */
  Object call(Object target, String method, Object[] args) throws Throwable {
    send("call", new Object[] {target, method, args == null ? new Object[0] : args});
    List<?> outcome = awaitOutcome();
    Object value = values.decode(outcome.get(1));
    if (outcome.get(0).equals("throw")) throw (Throwable) value;
    return value;
  }

  private List<?> awaitOutcome() throws IOException {
    while (true) {
      String line = fromNode.readLine();
      if (line == null) throw new EOFException("Node has ended");
      List<?> message = (List<?>) Json.parse(line);
      if (!message.get(0).equals("call")) return message;
      answer((List<?>) values.decode(message.get(1)));
    }
  }

  private void answer(List<?> call) throws IOException {
    Object result;
    try {
      result = Reflection.invoke(call.get(0), (String) call.get(1), (List<?>) call.get(2));
    } catch (Throwable thrown) {
      send("throw", thrown);
      return;
    }
    send("return", result);
  }

  private void send(String type, Object value) throws IOException {
    StringBuilder line = Json.write(Arrays.asList(type, values.encode(value)), new StringBuilder());
    toNode.write(line.append('\n').toString().getBytes(UTF_8));
    toNode.flush();
  }
}
