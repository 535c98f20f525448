/** The one object that Node knows from the start, and through which it reaches the rest. */
record Host(Values values) {
  public Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name);
  }

  public int version() {
    return Runtime.version().feature();
  }

  /** Node's own standard output is taken by the bridge. */
  public void print(String line) {
    System.out.println(line);
  }

  public void forgetFrom(int id) {
    values.forgetFrom(id);
  }
}
