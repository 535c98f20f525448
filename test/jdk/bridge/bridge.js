/**
 * Lets Node and Java call each other's objects. There are three messages:
 *
 *   ['call', [target, method, args]]   ['return', value]   ['throw', error]
 *
 * A side that waits for an outcome answers calls meanwhile, so callbacks nest to any depth.
 */
import { receive, send } from './channel.js';
import { Values } from './values.js';

const FUNCTION_KINDS = new Set(['apply', 'accept', 'test', 'compare']);

/** A stand-in has every method, but for those by which the library would mistake its kind. */
const answers = (kind, name) => typeof name === 'string' && (name !== 'getKey' || kind === 'Entry');

export class Bridge {
  #kinds = new WeakMap();
  #values = new Values((kind) => this.#createStandIn(kind));

  /** See Host.java. */
  host = this.#values.decode(['new', 'Object']);

  /** Applied to each argument with which Java calls a method of an object in Node. */
  convertArgument = (argument) => argument;

  /** A Java class, for use with `new` and for its static methods. */
  load(name) {
    const type = this.host.load(name);
    return new Proxy(class {}, {
      construct: (_, args) => type.new(...args),
      get: (_, member) => (member === 'class' ? type : type[member]),
    });
  }

  /** 'Map', 'Entry', 'Set', 'Collection' or 'Object' for a Java object, otherwise undefined. */
  kindOf(value) {
    return this.#kinds.get(value);
  }

  /** Runs `action`, then lets both sides collect the objects that first crossed during it. */
  scoped(action) {
    const firstId = this.#values.count;
    const result = action();
    this.host.forgetFrom(firstId);
    this.#values.forgetFrom(firstId);
    return result;
  }

  #createStandIn(kind) {
    const method =
      (name) =>
      (...args) =>
        this.#call(standIn, name, args);
    const standIn = FUNCTION_KINDS.has(kind)
      ? method(kind)
      : new Proxy({}, { get: (_, name) => (answers(kind, name) ? method(name) : undefined) });
    this.#kinds.set(standIn, kind);
    return standIn;
  }

  #call(target, method, args) {
    this.#send('call', [target, method, args]);
    for (;;) {
      const [type, json] = receive();
      const value = this.#values.decode(json);
      if (type === 'return') return value;
      if (type === 'throw') throw value;
      this.#answer(...value);
    }
  }

  #answer(target, method, args) {
    try {
      const result = method ? target[method](...args.map(this.convertArgument)) : target(...args);
      this.#send('return', result);
    } catch (error) {
      this.#send('throw', error);
    }
  }

  #send(type, value) {
    send([type, this.#values.encode(value)]);
  }
}
