declare function setTimeout(callback: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** How many milliseconds redux-persist's timer may be ahead of ours, which starts after it. */
const MOST_LEAD = 250;

/** Each is called only if a step of the load is running at that moment. */
interface Alarms {
  /** From now on, redux-persist may have given up. */
  onNear(error: Error): void;
  onMissed(error: Error): void;
}

/** The moment at which redux-persist gives up on a load, and starts to save the initial state. */
export class Deadline {
  isNear = false;
  private isWaiting = false;
  private readonly timers: unknown[] = [];

  constructor(timeout: number, alarms: Alarms) {
    if (!timeout) return;
    const ring = (alarm: keyof Alarms) => (): void => {
      this.isNear = true;
      if (this.isWaiting) alarms[alarm](new Error(`Loading did not end within ${timeout} ms.`));
    };
    this.timers = [
      setTimeout(ring('onNear'), timeout - Math.min(MOST_LEAD, timeout / 2)),
      setTimeout(ring('onMissed'), timeout - 1),
    ];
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
    for (const timer of this.timers) clearTimeout(timer);
  }
}
