import { digest } from '../random.js';

const LONGEST_TEXT = 100;

/** What a program did and what came of it, one line a step, in words that suit both sides. */
export class Transcript {
  lines = [];
  #notes = [];
  #ordered;

  /** Unless `ordered`, whatever comes in iteration order is sorted before it is written down. */
  constructor(ordered) {
    this.#ordered = ordered;
  }

  /** Runs `action` and writes down its result or exception. Returns the result, if there is one. */
  record(title, action, describeResult = (result) => this.#describe(result)) {
    let result, outcome;
    try {
      result = action();
      outcome = describeResult(result);
    } catch (error) {
      outcome = `throws ${error.name.endsWith('Exception') ? error.name : error.stack}`;
    }
    const notes = this.#notes.length > 0 ? ` after ${this.#list(this.#notes.splice(0))}` : '';
    this.lines.push(`${shorten(title)} -> ${shorten(outcome)}${shorten(notes)}`);
    return result;
  }

  /** Adds to the current step something that was seen on the way, such as a callback's arguments. */
  note(...values) {
    this.#notes.push(`(${values.map(show).join(' ')})`);
  }

  #describe(result) {
    if (Array.isArray(result)) return this.#list(result.map(show));
    const text = show(result);
    const [, open, items, close] = /^("?[[{])(.*)([\]}]"?)$/.exec(text) ?? [];
    return this.#ordered || !open ? text : open + items.split(', ').sort().join(', ') + close;
  }

  #list(items) {
    return `[${(this.#ordered ? items : items.sort()).join(', ')}]`;
  }
}

export function show(value) {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return 'fn';
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  return Object(value) === value ? value.toString() : String(value);
}

function shorten(text) {
  if (text.length <= LONGEST_TEXT) return text;
  return `${text.slice(0, LONGEST_TEXT)}... #${digest(text).toString(36)}`;
}
