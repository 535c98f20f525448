import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runnerCases } from './fixtures/runner-cases.js';

describe('in Vitest', () => runnerCases({ test, expect, timers: vi }));

test('the same tests pass in Jest', () => {
  const rootDir = mkdtempSync(join(tmpdir(), 'evermap-jest-'));
  onTestFinished(() => rmSync(rootDir, { recursive: true }));
  buildSync({
    stdin: {
      contents: `import { runnerCases } from './fixtures/runner-cases.js';
        runnerCases({ test, expect, timers: jest });`,
      resolveDir: 'test/integrations',
    },
    alias: { evermap: './src/index.ts', 'evermap/testing': './src/integrations/testing/index.ts' },
    bundle: true,
    platform: 'node',
    outfile: join(rootDir, 'cases.test.js'),
  });
  const config = JSON.stringify({ rootDir, transform: {}, cacheDirectory: join(rootDir, 'cache') });
  const jest = ['node_modules/jest/bin/jest.js', '--json', '--config', config];
  const { stdout, stderr, status } = spawnSync(process.execPath, jest, { encoding: 'utf8' });

  const names = [];
  runnerCases({ test: (name) => names.push(name) });
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout).numPassedTests).toBe(names.length);
});
