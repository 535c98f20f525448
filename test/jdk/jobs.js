import { checkContract } from './contracts/check.js';
import { subjects } from './contracts/subjects.js';
import { checkScenario } from './lockstep/check.js';
import { scenarios } from './lockstep/scenarios.js';
import { checkLoad, checkStore } from './properties/check.js';

const group = (prefix, check, cases) =>
  Object.entries(cases).map(([name, one]) => [
    `${prefix}/${name}`,
    (run) => check(one, { ...run, name }),
  ]);

/** Everything that can be run, by name. Each job gets a Java and a Node process of its own. */
export const jobs = new Map([
  ...group('guava', checkContract, subjects),
  ...group('lockstep', checkScenario, scenarios),
  ['properties/load', checkLoad],
  ['properties/store', checkStore],
]);
