// Finds out whether the instances of a class have #private members. No reflection shows them, and a
// compiler that targets ES2021 or older turns them into weak maps outside the class. So there are
// three tests, and each finds cases that the others cannot.
import type { Class } from './options.js';

const NAME = String.raw`[\w$\u0080-\uffff]+`;

/** A compiler's helper says what it is for, unless a minifier has shortened its name. */
const HELPER = /private|brand|^.{1,3}$/i;

/** An imported helper is called as `(0, tslib.helper)(this, …)`. */
const CALL = String.raw`(${NAME})\)?\(`;

/** Comments, strings, templates, and regular expressions where an operand can start. */
const NOT_CODE =
  /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|(?:[(,=:[!&|?;{>]|[^+]\+|\breturn)\s*\/(?![*/])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//g;

export function hasPrivateMembers(Class: Class, instance: object): boolean {
  const source = sourceOf(Class);
  return declaresPrivateName(source) || usesWeakMap(Class) || hasGetterTiedTo(instance, Class);
}

function sourceOf(code: unknown): string {
  return typeof code === 'function' ? Function.prototype.toString.call(code) : '';
}

/** A static member belongs to the class, and one that is never used holds nothing to lose. */
function declaresPrivateName(source: string): boolean {
  const code = source.replace(NOT_CODE, ' ');
  const namesAfter = (text: string, prefix: string): string[] =>
    Array.from(text.matchAll(new RegExp(`${prefix}(#${NAME})`, 'g')), (match) => match[1]!);
  const statics = namesAfter(code, String.raw`\bstatic\s*(?:(?:get|set|async|accessor)\s*)?\*?\s*`);
  const mentions = namesAfter(source, '');
  return namesAfter(code, '[^.]').some(
    (name) => !statics.includes(name) && mentions.indexOf(name) !== mentions.lastIndexOf(name),
  );
}

/**
 * Compiled code enters each instance in a weak map in the constructor, and looks it up there in the
 * methods: `_cents.set(this, 1)` or `__privateAdd(this, _cents, 1)`, then `get(this, _cents)`.
 */
function usesWeakMap(Class: Class): boolean {
  const members = Object.entries(Object.getOwnPropertyDescriptors(Class.prototype))
    .filter(([name]) => name !== 'constructor')
    // eslint-disable-next-line @typescript-eslint/unbound-method -- only their source is read
    .flatMap(([, { value, get, set }]) => [value, get, set].map(sourceOf));
  // The source of a class includes that of its methods.
  const constructor = members.reduce((rest, member) => rest.replace(member, ''), sourceOf(Class));
  const methods = members.join('\n');
  const code = constructor.replace(NOT_CODE, ' ');

  const entering = String.raw`(?:^|[^.\w$])(${NAME})\.(?:set|add)\(this\b|${CALL}this,\s*(${NAME})\s*[,)]`;
  return [...code.matchAll(new RegExp(entering, 'g'))].some(([, direct, helper, indirect]) => {
    if (helper && !HELPER.test(helper)) return false;
    const map = (direct ?? indirect!).replaceAll('$', '\\$');
    if (new RegExp(String.raw`(?:^|[^.\w$])${map}\.get\(this\)`).test(methods)) return true;
    // A helper that has kept its name settles it, even in a static method.
    const named = String.raw`private\w*get\w*\)?\((?:${NAME},\s*)?${map}[,)]`;
    const isAdded = !helper || /add|init/i.test(helper);
    if (isAdded && new RegExp(named, 'i').test(sourceOf(Class))) return true;
    const lookup = String.raw`${CALL}(?:this,\s*${map}|${map},\s*this)[,)]`;
    // SWC exports every helper under the name `_`.
    return [...methods.matchAll(new RegExp(lookup, 'g'))].some(
      ([, name]) => (name !== helper || name === '_') && HELPER.test(name!),
    );
  });
}

/** Whether a getter works on the instance, and fails on an exact copy. This needs no source text. */
function hasGetterTiedTo(instance: object, Class: Class): boolean {
  const copy = Object.create(
    Object.getPrototypeOf(instance) as object,
    Object.getOwnPropertyDescriptors(instance),
  ) as object;
  return Object.entries(Object.getOwnPropertyDescriptors(Class.prototype)).some(
    ([name, member]) => 'get' in member && failsOn(copy, name) && !failsOn(instance, name),
  );
}

function failsOn(object: object, getter: string): boolean {
  try {
    const result: unknown = Reflect.get(object, getter);
    // Nobody else would handle the rejection of a getter's promise.
    if (result instanceof Promise) result.catch(() => undefined);
    return false;
  } catch {
    return true;
  }
}
