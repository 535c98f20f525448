/** The subscribers of a log or a saver. */
export class Listeners {
  /** Each has a wrapper, so that one function can be subscribed twice. */
  private readonly all = new Set<{ readonly listener: () => void }>();

  get size(): number {
    return this.all.size;
  }

  add(listener: () => void): () => void {
    const subscription = { listener };
    this.all.add(subscription);
    return () => void this.all.delete(subscription);
  }

  /** A listener that throws is reported as an unhandled rejection, and does not stop the caller. */
  notify(): void {
    for (const { listener } of [...this.all]) void new Promise<void>((done) => done(listener()));
  }

  /** Reports a write to the savers that share a log object. A lone saver is the writer itself. */
  notifyIfShared(): void {
    if (this.all.size > 1) this.notify();
  }
}
