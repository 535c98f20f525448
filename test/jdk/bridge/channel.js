/**
 * One JSON message a line, on standard input and output.
 *
 * The reads block, because a callback has to be answered in the middle of a synchronous call. That
 * is why Java starts Node and not the reverse: the pipes that Node makes for a child never block.
 */
import { readSync, writeSync } from 'node:fs';

const STDIN = 0;
const STDOUT = 1;
const buffer = Buffer.alloc(1 << 16);

export function send(message) {
  writeSync(STDOUT, `${JSON.stringify(message)}\n`);
}

/** Java writes ASCII. The two sides take turns, so the pipe never holds more than one message. */
export function receive() {
  let line = '';
  while (!line.endsWith('\n')) {
    const length = readSync(STDIN, buffer);
    if (length === 0) process.exit(1);
    line += buffer.toString('latin1', 0, length);
  }
  return JSON.parse(line);
}
