import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'evermap-words-'));
afterAll(() => rmSync(folder, { recursive: true }));

function count(bytes, ...encoding) {
  const file = join(folder, 'text');
  writeFileSync(file, bytes);
  const args = ['docs/examples/word-count.js', file, ...encoding];
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

test.each([[[]], [['windows-1252']]])(
  'a letter of Windows-1252 splits no word, given %j',
  (args) => {
    expect(count(Buffer.from('man\x9cuvre\n', 'latin1'), ...args).stdout).toContain('manœuvre 1');
  },
);

test('UTF-16 without a byte-order mark is refused until it is named', () => {
  const bytes = Buffer.from('map map\n', 'utf16le');
  expect(count(bytes)).toMatchObject({ status: 1, stderr: expect.stringContaining('utf-16le') });
  expect(count(bytes, 'utf-16le').stdout).toContain('map 2');
});
