declare function setTimeout(callback: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** How many milliseconds redux-persist's timer may be ahead of ours, which starts after it. */
const MOST_LEAD = 250;

/** The moment just before redux-persist gives up on a load, and starts to save the initial state. */
export class Deadline {
  hasPassed = false;
  private isWaiting = false;
  private readonly timer: unknown;
  private readonly start = Date.now();

  /** `onMissed` is called if a step of the load is still running at that moment. */
  constructor(
    private readonly timeout: number,
    private readonly onMissed: (error: Error) => void,
  ) {
    this.timer = timeout ? setTimeout(() => this.pass(), timeout - 1) : undefined;
  }

  /** A save that comes shortly before the moment may mean that redux-persist has already given up. */
  noteSave(): void {
    const { timeout } = this;
    if (!timeout || !this.isWaiting || this.hasPassed) return;
    if (timeout - (Date.now() - this.start) <= Math.min(MOST_LEAD, timeout / 2)) this.pass();
  }

  async waitFor<T>(step: () => T): Promise<Awaited<T>> {
    this.isWaiting = true;
    try {
      return await step();
    } finally {
      this.isWaiting = false;
    }
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  private pass(): void {
    this.cancel();
    this.hasPassed = true;
    if (this.isWaiting) this.onMissed(new Error(`Loading did not end within ${this.timeout} ms.`));
  }
}
