declare function setTimeout(callback: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** The moment just before redux-persist gives up on a load, and starts to save the initial state. */
export class Deadline {
  hasPassed = false;
  private isWaiting = false;
  private readonly timer: unknown;

  /** `onMissed` is called if a step of the load is still running at that moment. */
  constructor(timeout: number, onMissed: (error: Error) => void) {
    const pass = (): void => {
      this.hasPassed = true;
      if (this.isWaiting) onMissed(new Error(`Loading did not end within ${timeout} ms.`));
    };
    this.timer = timeout ? setTimeout(pass, timeout - 1) : undefined;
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
}
