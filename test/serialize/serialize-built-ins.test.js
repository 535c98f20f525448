import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { PersistentHashMap } from 'evermap';
import { deserialize, SerializationError, serialize } from 'evermap/serialize';
import { afterEach, expect, test, vi } from 'vitest';

const roundTrip = (value, names) => deserialize(serialize(value, names), names);
const propertiesOf = (error) =>
  Object.getOwnPropertyNames(error)
    .sort()
    .map((name) => [name, error[name], Object.keys(error).includes(name)]);

afterEach(() => vi.useRealTimers());

class HttpError extends RangeError {
  name = 'HttpError';
  status = 507;
}

function thrownBy(attempt) {
  try {
    attempt();
  } catch (error) {
    return error;
  }
}

test.each([
  [new Error('disk full'), {}],
  [new Error('disk full'), { Error }],
  [new Error(), {}],
  [new TypeError('outer', { cause: new Error('inner', { cause: 7n }) }), {}],
  [new AggregateError([new URIError('a'), 'b'], 'both'), {}],
  [thrownBy(() => readFileSync(new URL('no-such-file', import.meta.url))), {}],
  [new HttpError('no room', { cause: PersistentHashMap.from({ a: 1 }) }), { HttpError }],
])('%s comes back with its class, message, stack, cause and fields', (error, types) => {
  const copy = roundTrip(error, { types });
  expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(error));
  expect(Object.prototype.toString.call(copy)).toBe('[object Error]');
  expect(propertiesOf(copy)).toEqual(propertiesOf(error));
});

test.each([{}, { Buffer }])('a Buffer comes back as one, without the rest of its pool', (types) => {
  const text = serialize(Buffer.from('hi'), { types });
  const copy = deserialize(text, { types });
  expect([Buffer.isBuffer(copy), String(copy), text.length < 200]).toEqual([true, 'hi', true]);
});

test('where there is no Buffer, its bytes are a Uint8Array', () => {
  const entryPoints = ['src/serialize/index.ts'];
  const settings = { entryPoints, bundle: true, globalName: 'library', write: false };
  const [{ text: code }] = buildSync(settings).outputFiles;
  const browser = { text: serialize(Buffer.from([1, 2])) };
  const bytes = runInNewContext(`${code}; library.deserialize(text)`, browser);
  expect([bytes.constructor.name, ...bytes]).toEqual(['Uint8Array', 1, 2]);
});

test('an Error and a Buffer that were registered in format 1 give all that was saved', () => {
  const file = readFileSync(new URL('fixtures/saved-in-format-1.json', import.meta.url), 'utf8');
  const types = { Error, Buffer };
  const [error, buffer] = deserialize(JSON.parse(file).registeredBuiltIns, { types });
  expect([error instanceof Error, error.code, String(buffer)]).toEqual([true, 'ENOSPC', 'hi']);
});

test.each([Uint8Array, Int16Array, Float64Array, BigInt64Array])(
  'a view of class %o is written without the bytes around it',
  (View) => {
    const { buffer } = new Uint8Array(80_000).map((_, i) => i % 61);
    const view = new View(buffer, 64, 2);
    expect(serialize(view)).toBe(serialize(View.from(view)));
    expect(roundTrip(view)).toStrictEqual(view);
  },
);

test('a view still shares a buffer that is saved whole', () => {
  const all = Uint8Array.of(1, 2, 3);
  for (const holder of [all, all.buffer]) {
    const [part, whole] = roundTrip([all.subarray(1), holder]);
    expect([part.buffer === (whole.buffer ?? whole), ...part]).toEqual([true, 2, 3]);
  }
});

test('a regular expression keeps its place, and text its lone surrogates', () => {
  const pattern = /a/g;
  pattern.test('banana');
  const file = Buffer.from(serialize([pattern, '\ud83d']));
  const [copy, half] = deserialize(String(file));
  expect([copy.exec('banana').index, half]).toEqual([3, '\ud83d']);
});

test('built-ins of another realm, and dates under fake timers, are recognised', () => {
  const source = `[new Date(7), new Map([[1, new Set([2])]]), /a/i, Int8Array.of(1, 2).subarray(1),
    new ArrayBuffer(1), new RangeError('far'), { a: [1] }]`;
  const foreign = runInNewContext(source);
  expect(roundTrip(foreign)).toStrictEqual((0, eval)(source));
  const before = new Date(1);
  vi.useFakeTimers({ now: 2 });
  expect(roundTrip([before, new Date()]).map((date) => date.getTime())).toEqual([1, 2]);
});

class Account {
  #cents = 1;
  get cents() {
    return this.#cents;
  }
}

test.each(
  [
    [new Account(), '#private members'],
    [new (class Savings extends Account {})(), '#private members'],
    [new (class Registry extends Map {})(), 'built on Map'],
    [new (class Stack extends Array {})(), 'built on Array'],
    [new (class Day extends Date {})(), 'built on Date'],
    [new DataView(new ArrayBuffer(1)), 'built on DataView'],
    [Promise.resolve(), 'built on Promise'],
    [new WeakMap(), 'built on WeakMap'],
    [Object(1), 'built on Number'],
    [new DOMException('stop'), 'DOMException'],
  ].map((row) => [row]),
)('instance %# is more than its fields, so it needs a codec', ([value, cause]) => {
  for (const types of [{}, { Bare: value.constructor }]) {
    expect(() => serialize(value, { types })).toThrow(SerializationError);
    expect(() => serialize(value, { types })).toThrow(cause);
    expect(() => serialize(value, { types })).toThrow('{ type, encode, decode }');
  }
});

test.each(
  [
    ['abc'.match(/b/), 'property "groups" would be lost'],
    [Object.assign([], { '-1': 0 }), 'property "-1" would be lost'],
    [Object.assign(new Map(), { label: 'a' }), 'property "label" would be lost'],
    [Object.assign(new Date(0), { zone: 'UTC' }), 'property "zone" would be lost'],
    [new ArrayBuffer(1, { maxByteLength: 2 }), 'fixed in size'],
    [{ ['__proto__']: 1, [Symbol('s')]: 2 }, 'symbol'],
    [{ [Symbol('s')]: 2 }, 'symbol'],
    [new HttpError('no room'), 'options.types'],
  ].map((row) => [row]),
)('value %# would not come back whole, and is refused', ([value, cause]) => {
  expect(() => serialize(value)).toThrow(cause);
});

test('a codec that throws an error of another realm has its message passed on', () => {
  const encode = () => runInNewContext('throw new Error("far away")');
  const types = { Account: { type: Account, encode, decode() {} } };
  expect(() => serialize(new Account(), { types })).toThrow('far away');
});
