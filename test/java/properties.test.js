// `npm run test:jdk` compares the format with the JDK's. These tests need no Java.
import { runInNewContext } from 'node:vm';
import { Collections, Properties, TreeMap } from 'evermap';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';

function loaded(input, options) {
  const table = new Properties();
  table.load(input, options);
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
  [{ byteLength: 1 }, 'text or bytes'],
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

const bytes = (latin1) => Buffer.from(latin1, 'latin1');
const inUtf8 = (text) => Buffer.from(text).toString('latin1');
const RUSSIAN = '\xcf\xf0\xe8\xe2\xe5\xf2';

describe.each(['with', 'without'])('%s TextDecoder', (presence) => {
  afterEach(() => vi.unstubAllGlobals());
  const load = (latin1, options) => {
    if (presence === 'without') vi.stubGlobal('TextDecoder', undefined);
    return loaded(bytes(latin1), options);
  };

  test.each([
    ['UTF-8', inUtf8('a=100% Grüße, мир, 設定 😀'), '100% Grüße, мир, 設定 😀'],
    ['UTF-8 with a stray byte in a comment', `# d\xe9j\xe0\n${inUtf8('a=Genève')}`, 'Genève'],
    ['ASCII with Russian comments', `# ${RUSSIAN}\na=plain`, 'plain'],
    [
      'Western text that is UTF-8 in places',
      'a=\xab\xa0caf\xe9\xa0\xbb \x84Fu\xdf\x93',
      '«\xa0café\xa0» „Fuß“',
    ],
  ])('%s is read', (_, input, a) => {
    expect(load(input)).toEqual({ a });
  });

  test.each([
    [`${inUtf8('a=Genève')}\r\n\r\nb=caf\xe9`, 'Line 3 is not valid UTF-8, though other text'],
    [`a=1\nb=${inUtf8('Zürich ')}\xe9`, 'Line 2 is not valid UTF-8, though other text'],
    [`a=1\\\n# ${RUSSIAN}`, 'Line 2 is neither UTF-8 nor Western'],
    [`# ${RUSSIAN}\nyear=\xe3.`, 'Line 1 is neither UTF-8 nor Western'],
    ['a=1\nb=\x83\x74\x83\x40\x83\x43\x83\x8b', 'Line 2 is neither UTF-8 nor Western'],
    ['a=\xb1\xa3\xb4\xe6', 'Line 1 is neither UTF-8 nor Western'],
    ['a=\xc0\xfa\xc0\xe5', 'Line 1 is neither UTF-8 nor Western'],
    ['a\0=\0\xe9\0', 'UTF-16 without a byte-order mark'],
    ['\0a\0=\0\xe9', "{ encoding: 'utf-16be' }"],
    ['\xff\xfe\0\0a\0\0\0', 'UTF-32'],
  ])('doubtful bytes %# are refused, with the line and the cause', (input, message) => {
    expect(() => load(input)).toThrow(message);
  });

  test('a name means what it says, where TextDecoder would take it for another', () => {
    const orders = ['a\0=\0\xe9\0', '\0a\0=\0\xe9'];
    expect(orders.map((input) => load(input, { encoding: 'UTF-16' }).a)).toEqual(['é', 'é']);
    expect(load('a=\x80', { encoding: 'IBM819' })).toEqual({ a: '\x80' });
    expect(load('a=1', { encoding: 'US-ASCII' })).toEqual({ a: '1' });
    expect(() => load(`a=1\nb=${RUSSIAN}`, { encoding: 'US-ASCII' })).toThrow(
      'Line 2 is not valid',
    );
  });

  test('a named encoding is followed, and checked', () => {
    expect(load('\xef\xbb\xbfa=\x80\xc3\xa9', { encoding: 'ISO-8859-1' })).toEqual({
      'ï»¿a': '\x80Ã©',
    });
    expect(load(`a=\x80${RUSSIAN}`, { encoding: 'windows-1252' })).toEqual({ a: '€Ïðèâåò' });
    expect(load('a\0=\0\xe9\0', { encoding: 'utf-16le' })).toEqual({ a: 'é' });
    expect(load(inUtf8('\ufeffa=é'), { encoding: 'windows-1252' })).toEqual({ a: 'é' });
    expect(() => load('a=1\nb=\xe9', { encoding: 'utf-8' })).toThrow('Line 2 is not valid utf-8');
    expect(() => load('a=1', { encoding: 'klingon' })).toThrow('"klingon"');
  });
});

test('other code pages are read by name', () => {
  expect(loaded(bytes(`a=${RUSSIAN}`), { encoding: 'windows-1251' })).toEqual({ a: 'Привет' });
  // The second byte of this character is a backslash, which must not continue the line.
  const shiftJis = { encoding: 'shift_jis' };
  expect(loaded(bytes('a=\x95\x5c\nb=1'), shiftJis)).toEqual({ a: '表', b: '1' });
  expect(() => loaded(bytes('a=1\nb=\x95'), shiftJis)).toThrow('Line 2 is not valid shift_jis');
});

test('options that would be ignored are refused', () => {
  expect(() => loaded(bytes('a=1'), { charset: 'utf-8' })).toThrow('"charset"');
  expect(() => loaded(bytes('a=1'), 'utf-8')).toThrow('{ encoding }');
  expect(() => loaded('a=1', { encoding: 'utf-8' })).toThrow('must be bytes');
});

test('bytes from another realm are read', () => {
  const foreign = runInNewContext('new Uint8Array([0x61, 0x3d, 0xc3, 0xa9])');
  expect([loaded(foreign), loaded(foreign.buffer)]).toEqual([{ a: 'é' }, { a: 'é' }]);
});

test('the environment is a source, without the names that are unset', () => {
  expect(Object.fromEntries(new Properties(process.env))).toEqual({ ...process.env });
  expect([...new Properties({ a: '1', b: undefined })]).toEqual([['a', '1']]);
});

test('an unmodifiable table can be read in every way, and serves as defaults', () => {
  const fixed = Collections.unmodifiableMap(new Properties({ a: '1' }));
  const table = new Properties(fixed);
  expect([
    table.getProperty('a'),
    ...table.propertyNames(),
    ...table.stringPropertyNames(),
  ]).toEqual(['1', 'a', 'a']);
  expect([fixed.store(), ...fixed.keys(), ...fixed.propertyNames()]).toEqual(['a=1\n', 'a', 'a']);
});

test('store keeps the order of an overridden entrySet, and sorts the inherited one', () => {
  class Descending extends Properties {
    entrySet() {
      return new TreeMap(new Map([...super.entrySet()])).descendingMap().entrySet();
    }
  }
  class Delegating extends Properties {
    entrySet() {
      return super.entrySet();
    }
  }
  const names = [...'zebrafly'];
  const stored = (Table) => new Table(names.map((name) => [name, ''])).store().replace(/\W/g, '');
  expect([stored(Descending), stored(Delegating)]).toEqual(['zyrlfeba', 'abeflryz']);
  const wrapped = Collections.unmodifiableMap(new Properties(names.map((name) => [name, ''])));
  expect(wrapped.store().replace(/\W/g, '')).toBe('abeflryz');
});

test('load can be the callback of forEach', () => {
  const table = new Properties();
  ['a=1', 'b=2'].forEach(table.load, table);
  expect(table.store()).toBe('a=1\nb=2\n');
});
