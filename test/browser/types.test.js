import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

test('the example type-checks strictly against the published types', () => {
  const { status, stdout } = spawnSync(
    process.execPath,
    [tsc, '--project', 'docs/examples/table'],
    { encoding: 'utf8' },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
