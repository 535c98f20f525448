import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'evermap-words-'));
afterAll(() => rmSync(folder, { recursive: true }));

const start = (...args) =>
  spawnSync(process.execPath, ['docs/examples/word-count.js', ...args], { encoding: 'utf8' });

function run(bytes, ...encoding) {
  writeFileSync(join(folder, 'text'), bytes);
  return start(join(folder, 'text'), ...encoding);
}

const count = (...args) => run(...args).stdout;

const text = 'The map\nthe maß\nno\nThe map, the end\n';

test.each([
  ['UTF-8', text],
  ['UTF-8 with a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1', Buffer.from(text, 'latin1')],
])('it counts the words of a file in %s, and reads earlier versions', (_, bytes) => {
  expect(count(bytes)).toBe(`4 lines, 5 different words, 4 snapshots

2 words begin with "ma":
  map 2
  maß 1

The commonest word, "the", in earlier versions:
  after line 1: 1
  after line 2: 2
  after line 3: 2
  after line 4: 4
`);
});

test.each([
  ['a stray byte in UTF-8', 'K\xc3\xb6ln\ncaf\xe9\n'],
  ['Windows-1251', 'map\n\xec\xe8\xf0\n'],
  ['Shift JIS', 'map\n\x95\x5c\x8e\xa6\x82\xb7\x82\xe9\x81\x42\n'],
])('%s is refused, with its line', (_, bytes) => {
  writeFileSync(join(folder, 'text'), bytes, 'latin1');
  expect(start(join(folder, 'text'))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('line 2 is not valid utf-8. Give its encoding'),
  });
});

test('a second argument names the encoding', () => {
  writeFileSync(join(folder, 'text'), '\xec\xe8\xf0\n', 'latin1');
  expect(start(join(folder, 'text'), 'windows-1251').stdout).toContain('word, "мир", in');
});

test('an empty file has no words', () => {
  expect(count('')).toBe('0 lines, 0 different words, 0 snapshots\n');
});

test('without a file it reads the docs', () => {
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const docs = pages.map((name) => readFileSync(join('docs', name), 'utf8')).join('');
  const { stdout } = start();
  expect(stdout).toMatch(/^[1-9]\d* lines, /);
  expect(stdout).toBe(count(docs));
});

test('a missing file gets a one-line error', () => {
  expect(start('absent.txt')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'Cannot read absent.txt: no such file\n',
  });
});

test.each([[[]], [['windows-1252']]])(
  'a letter of Windows-1252 splits no word, given %j',
  (args) => {
    expect(run(Buffer.from('man\x9cuvre\n', 'latin1'), ...args).stdout).toContain('manœuvre 1');
  },
);

test('UTF-16 without a byte-order mark is refused until it is named', () => {
  const bytes = Buffer.from('map map\n', 'utf16le');
  expect(run(bytes)).toMatchObject({ status: 1, stderr: expect.stringContaining('utf-16le') });
  expect(run(bytes, 'utf-16le').stdout).toContain('map 2');
});
