/** Bytes in use once all garbage is gone. */
export function liveBytes() {
  // What the first pass finds dead in a weak table is freed by the second.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Returns what `create` returns, and the bytes that it holds beyond what was there already. */
export function weigh(create) {
  const before = liveBytes();
  const value = create();
  return { bytes: liveBytes() - before, value };
}
