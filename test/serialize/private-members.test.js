import { createRequire } from 'node:module';
import { transformSync } from 'esbuild';
import { deserialize, serialize } from 'evermap/serialize';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const tsc = (target, more) => (code) =>
  ts.transpileModule(code, { compilerOptions: { target, module: 'commonjs', ...more } }).outputText;
const esbuild = (target, minify) => (code) =>
  transformSync(code, { target, minify, format: 'cjs' }).code;

const withState = {
  'a field': 'export class C { #cents = 1; total() { return this.#cents; } }',
  'a field behind a getter': 'export class C { #cents = 1; get total() { return this.#cents; } }',
  'a method': 'export class C { #add() { return 1; } total() { return this.#add(); } }',
  'a field of its base class':
    'class B { #cents = 1; total() { return this.#cents; } } export class C extends B {}',
  'a field beside a static one':
    'export class C { static #made = 0; #id = C.#made++; total() { return this.#id; } }',
};

const withoutState = {
  'a static field': 'export class C { static #made = 0; cents = 1; id = C.#made++; }',
  'a static field that a static method reads':
    'export class C { static #made = 0; cents = 1; static made() { return this.#made; } }',
  'a private name in its strings and comments':
    'export class C { cents = 1; help() { /* this.#a */ return "this.#a" + `this.#a` + /#a/; } }',
  'a call that passes it on':
    'const log = () => {}, level = 1; export class C { cents = 1; constructor() { log(this, level); } show() { log(this, level); } }',
};

describe.each([
  ['as it is written', tsc('esnext')],
  ['compiled to ES2020 by TypeScript', tsc('es2020')],
  ['compiled to ES2020 with tslib', tsc('es2020', { importHelpers: true })],
  ['compiled to ES2020 by esbuild', esbuild('es2020', false)],
  ['compiled to ES2020 and minified', esbuild('es2020', true)],
  ['minified', esbuild('esnext', true)],
])('a class %s', (_, compile) => {
  function load(code) {
    const module = { exports: {} };
    const run = new Function('module', 'exports', 'require', compile(code));
    run(module, module.exports, createRequire(import.meta.url));
    return module.exports.C;
  }

  test.each(Object.entries(withState))('needs a codec if %s is private', (_, code) => {
    const C = load(code);
    expect(() => serialize(new C(), { types: { C } })).toThrow('#private members');
  });

  test.each(Object.entries(withoutState))('comes back whole with only %s', (_, code) => {
    const C = load(code);
    const [instance, options] = [new C(), { types: { C } }];
    expect(deserialize(serialize(instance, options), options)).toStrictEqual(instance);
  });
});
