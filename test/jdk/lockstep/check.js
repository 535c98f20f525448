import { runProgram } from './program.js';
import { TRACED_PROGRAM, writeTrace } from './traces.js';

/** Few keys meet the corner cases and give a failure that is easy to read. Many build deep trees. */
const SIZES = [
  { programs: 40, keyCount: 10, steps: 300 },
  { programs: 3, keyCount: 200, steps: 500 },
  { programs: 1, keyCount: 4000, steps: 3000 },
];

const STEPS_SHOWN = 8;

/** Runs the same programs on the JDK and on the tested side. Each program counts as one test. */
export function checkScenario(scenario, { name, bridge, jdk, tested, tally, seed, record }) {
  const canRun = bridge.host.version() >= (scenario.since ?? 17);
  const runOn = (side, program) => bridge.scoped(() => runProgram(scenario, side, program));
  if (record) {
    if (canRun) writeTrace(name, runOn(jdk, TRACED_PROGRAM));
    return;
  }

  for (const { programs, ...size } of SIZES) {
    for (let i = 0; i < programs; i++) {
      const program = { ...size, seed: `${seed}/${size.keyCount}/${i}` };
      if (!canRun) tally.leaveOut(`need JDK ${scenario.since}`);
      else
        tally.record(
          `program ${program.seed}`,
          firstDifference(runOn(jdk, program), runOn(tested, program)),
        );
    }
  }
}

function firstDifference(expected, actual) {
  const at = expected.findIndex((line, index) => line !== actual[index]);
  if (at < 0) return null;
  const before = expected.slice(Math.max(0, at - STEPS_SHOWN), at).map((line) => `      ${line}`);
  return [...before, `JDK:  ${expected[at]}`, `ours: ${actual[at]}`].join('\n');
}
