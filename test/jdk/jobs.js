import { checkContract } from './contracts/check.js';
import { subjects } from './contracts/subjects.js';
import { checkScenario } from './lockstep/check.js';
import { scenarios } from './lockstep/scenarios.js';
import { checkOverrides, recordedClasses, sequencedClasses } from './overrides/check.js';
import { checkBytes, checkLoad, checkStore } from './properties/check.js';

const group = (prefix, check, cases) =>
  Object.entries(cases).map(([name, one]) => [
    `${prefix}/${name}`,
    { since: one.since, check: (run) => check(one, { ...run, name }) },
  ]);

const overrides = (name, sequenced) => [
  `overrides/${name}${sequenced ? '-sequenced' : ''}`,
  { since: sequenced ? 21 : undefined, check: (run) => checkOverrides(name, sequenced, run) },
];

/**
 * Everything that can be run, by name, with `since` if JDK 17 is too old for it. Each job gets a Java
 * and a Node process of its own.
 */
export const jobs = new Map([
  ...group('guava', checkContract, subjects),
  ...group('lockstep', checkScenario, scenarios),
  ...recordedClasses.map((name) => overrides(name, false)),
  ...sequencedClasses.map((name) => overrides(name, true)),
  ['properties/load', { check: checkLoad }],
  ['properties/bytes', { check: checkBytes }],
  ['properties/store', { check: checkStore }],
]);
