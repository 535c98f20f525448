import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('the programs in this folder compile, and each line that expects an error gets one', () => {
  const tsc = ['node_modules/typescript/bin/tsc', '--project', 'test/types'];
  expect(spawnSync(process.execPath, tsc, { encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  });
});
