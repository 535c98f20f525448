import { expect, inject, test } from 'vitest';
import { checkout, run, tool } from './commands.js';

test('publint has nothing to say about the tarball', async () => {
  expect(await run(checkout, tool('publint'), inject('tarball'), '--strict')).toContain(
    'All good!',
  );
});

test('Are the Types Wrong finds no problem under any resolution', async () => {
  expect(await run(checkout, tool('attw'), inject('tarball'), '--no-definitely-typed')).toContain(
    'No problems found',
  );
});
