// `npm run test:jdk` compares the format with the JDK's. These tests need no Java.
import { Properties } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';

function loaded(input) {
  const table = new Properties();
  table.load(input);
  return Object.fromEntries(table);
}

test.each(['\n', '\r', '\r\n'])(
  'separators, comments, continuations and escapes are read, with %j',
  (end) => {
    const lines = [
      '# no=1\\',
      'a=1',
      ' b : 2 ',
      'c 3',
      '! no=2',
      'd',
      'e\\ f=\\u00e9\\t\\q',
      'g=x\\',
      '   #y\\\\',
      'h==',
      'a=last',
    ];
    expect(loaded(lines.join(end))).toEqual({
      a: 'last',
      b: '2 ',
      c: '3',
      d: '',
      'e f': 'é\tq',
      g: 'x#y\\',
      h: '=',
    });
  },
);

const text = 'name=Café €5 “ok”\r\n';
const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['text with a byte-order mark', `\ufeff${text}`],
  ['UTF-16LE', utf16],
  ['UTF-16BE', Buffer.from(utf16).swap16()],
  ['Windows-1252', Buffer.from('name=Caf\xe9 \x805 \x93ok\x94\r\n', 'latin1')],
  ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
])('%s gives the same result', (_, input) => {
  expect(loaded(input)).toEqual({ name: 'Café €5 “ok”' });
});

test.each([
  ['a=1\r\n\r\nb=x\\\r\n  C:\\users', 'line 4'],
  ['a=1\nb=\\u12', 'line 2'],
  [utf16.subarray(0, -1), 'not valid UTF-16'],
  [Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xe9]), 'not valid UTF-8'],
  [new Uint8Array(64 * 2 ** 20 + 1), 'the limit is 67108864'],
  [42, 'text or bytes'],
])('bad input %# is refused, and loads nothing', (input, cause) => {
  const table = new Properties();
  expect(() => table.load(input)).toThrow(cause);
  expect(table.size()).toBe(0);
});

test('long runs of blanks, backslashes and continuations are read', () => {
  const n = 500_000;
  const { a, b } = loaded(`${' '.repeat(n)}a=${'\\\\'.repeat(n)}\nb=${'x\\\n'.repeat(n)}`);
  expect([a.length, b.length]).toEqual([n, n]);
});

test('what store writes is ASCII, and reads back exactly', () => {
  const unit = fc.oneof(
    fc.constantFrom(...' =:#!\\\n\r\t\fu\ufeff\ud800'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  const string = fc.string({ unit });
  fc.assert(
    fc.property(fc.array(fc.tuple(string, string)), string, (pairs, comment) => {
      const stored = new Properties(pairs).store(comment);
      expect(stored).toMatch(/^[\t\n -~]*$/);
      expect(loaded(stored)).toEqual(Object.fromEntries(pairs));
    }),
    { numRuns: 500 },
  );
  expect(new Properties({ b: '2', a: '1' }).store('Title')).toBe('#Title\na=1\nb=2\n');
  expect(() => new Properties({ a: 1 }).store()).toThrow('the number 1');
});

test('defaults form a chain, which get and store do not follow', () => {
  const table = new Properties(new Properties(new Properties({ a: '1', b: '1' })));
  table.setProperty('b', '2');
  table.put('c', 3);
  expect(['a', 'b', 'c'].map((key) => table.getProperty(key, 'none'))).toEqual(['1', '2', 'none']);
  expect([table.get('a'), table.getProperty('z')]).toEqual([null, null]);
  expect([[...table.propertyNames()], table.stringPropertyNames().toArray()]).toEqual([
    ['a', 'b', 'c'],
    ['a', 'b'],
  ]);
});
