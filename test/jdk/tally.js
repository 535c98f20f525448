/** One fault can fail thousands of tests, and the first few say it all. */
const FAILURES_SHOWN = Number(process.env.FAILURES_SHOWN ?? 5);
const LINES_SHOWN = 14;

/** The results of one job, as plain data. */
export class Tally {
  passed = 0;
  failed = 0;
  failures = [];
  leftOut = {};

  /** `failure` is null for a test that passed, and otherwise says what went wrong. */
  record(name, failure) {
    if (failure === null) this.passed++;
    else if (this.failed++ < FAILURES_SHOWN) {
      this.failures.push([name, ...failure.split('\n').slice(0, LINES_SHOWN)].join('\n    '));
    }
  }

  leaveOut(reason) {
    this.leftOut[reason] = (this.leftOut[reason] ?? 0) + 1;
  }
}
