/** A trace is the JDK's transcript of one short program, kept so that it can be checked without Java. */
import { readFileSync, writeFileSync } from 'node:fs';

export const TRACED_PROGRAM = { seed: 'trace', keyCount: 12, steps: 120 };

const fileOf = (name) => new URL(`../traces/${name}.txt`, import.meta.url);

export function writeTrace(name, lines) {
  writeFileSync(fileOf(name), `${lines.join('\n')}\n`);
}

export function readTrace(name) {
  return readFileSync(fileOf(name), 'utf8').trimEnd().split(/\r?\n/);
}
