/** Checks the built package against Guava's suites and the JDK. See README.md for the options. */
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { jobs } from './jobs.js';
import { compile, findNewerJdk, runJob } from './jvm.js';

const built = fileURLToPath(new URL('../../dist/index.js', import.meta.url));

const { values: options, positionals: patterns } = parseArgs({
  allowPositionals: true,
  options: {
    package: { type: 'string', default: built },
    seed: { type: 'string', default: process.env.SEED ?? '1' },
    'on-jdk': { type: 'boolean' },
    record: { type: 'boolean' },
  },
});

const isChosen = (job) => patterns.length === 0 || patterns.some((pattern) => job.match(pattern));
const queue = [...jobs.keys()].filter(isChosen);
if (queue.length === 0) {
  console.error(`No job matches. The jobs are:\n${[...jobs.keys()].join('\n')}`);
  process.exit(2);
}

function report(job, { passed, failed, failures, leftOut }, seconds) {
  const counts = [
    `${passed} passed`,
    ...(failed > 0 ? [`${failed} FAILED`] : []),
    ...Object.entries(leftOut).map(([reason, count]) => `${count} left out (${reason})`),
  ];
  console.log(`${job.padEnd(44)} ${seconds.toFixed(0).padStart(4)} s  ${counts.join(', ')}`);
  for (const failure of failures) console.log(`  ${failure}\n`);
}

const classPath = compile();
const newerJdk = findNewerJdk();
const total = { passed: 0, failed: 0 };

async function drainQueue() {
  while (queue.length > 0) {
    const job = queue.shift();
    const start = performance.now();
    const tally = await runJob(classPath, job, options, jobs.get(job).since && newerJdk);
    report(job, tally, (performance.now() - start) / 1000);
    total.passed += tally.passed;
    total.failed += tally.failed;
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, drainQueue));
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed === 0 ? 0 : 1;
