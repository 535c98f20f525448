import * as library from 'evermap';
import { expect, test } from 'vitest';
import { runProgram } from './lockstep/program.js';
import { scenarios } from './lockstep/scenarios.js';
import { readTrace, TRACED_PROGRAM } from './lockstep/traces.js';
import { librarySide } from './sides.js';

const side = librarySide(library);

test.each(Object.keys(scenarios))('%s answers a random program as the JDK did', (name) => {
  expect(runProgram(scenarios[name], side, TRACED_PROGRAM)).toEqual(readTrace(name));
});
