/**
 * A random program over one collection and its views.
 *
 * Its choices follow from the seed, so two sides that behave alike write the same transcript.
 */
import { digest, Random } from '../random.js';
import { callbackSteps } from './callback-steps.js';
import { collectionSteps } from './collection-steps.js';
import { iteratorSteps } from './iterator-steps.js';
import { Token } from './keys.js';
import { mapSteps } from './map-steps.js';
import { orderSteps } from './order-steps.js';
import { show, Transcript } from './transcript.js';
import { versionSteps } from './version-steps.js';
import { viewArgumentSteps } from './view-argument-steps.js';

/** A step is `{ weight, when(view, scenario), run(program, view) }`. */
const STEPS = [
  ...mapSteps,
  ...collectionSteps,
  ...callbackSteps,
  ...orderSteps,
  ...iteratorSteps,
  ...versionSteps,
  ...viewArgumentSteps,
];

const MOST_VIEWS = 6;
const VALUES_PER_KEY = 3;

/** Returns the transcript's lines. */
export function runProgram(scenario, side, { seed, keyCount, steps }) {
  const program = new Program(scenario, side, seed, keyCount);
  for (let i = 0; i < steps; i++) program.step();
  program.call(program.root, 'toString');
  return program.transcript.lines;
}

class Program {
  /** A view is `{ name, object, type }`, where the type is 'map', 'keys', 'values' or 'entries'. */
  views = [];
  iterators = [];
  snapshots = [];
  #names = 0;
  #tokens = new Map();

  constructor(scenario, side, seed, keyCount) {
    this.scenario = scenario;
    this.side = side;
    this.random = new Random(seed);
    this.transcript = new Transcript(scenario.ordered);
    this.keys = Array.from({ length: keyCount }, (_, index) => scenario.keys(index, keyCount));
    const object = scenario.create(side, this);
    const { type = 'map', sorted, sequenced } = scenario;
    this.root = { name: 'root', object, type, sorted, sequenced };
    this.#refill();
  }

  step() {
    const { random, scenario } = this;
    const view = random.oneIn(4) ? this.root : random.pick([this.root, ...this.views]);
    random.pickByWeight(STEPS.filter(({ when }) => when(view, scenario))).run(this, view);
    if (random.oneIn(Math.max(50, this.keys.length >> 1))) this.#refill();
  }

  /** Calls a method and writes down the outcome. */
  call(view, method, ...args) {
    return this.transcript.record(title(view, method, args), () => view.object[method](...args));
  }

  /** Calls a method that is void in Java, or whose result is not for comparing. */
  perform(view, method, ...args) {
    const action = () => view.object[method](...args);
    return this.transcript.record(title(view, method, args), action, () => 'done');
  }

  /** Calls a method that returns a view or an iterator, and names the result. */
  derive(view, method, ...args) {
    const name = `$${++this.#names}`;
    const action = () => view.object[method](...args);
    const object = this.transcript.record(title(view, method, args), action, () => name);
    return object && { ...view, name, object };
  }

  /** Derives a view for later steps to use. `traits` say how it differs from its parent. */
  open(view, traits, method, ...args) {
    const derived = this.derive(view, method, ...args);
    if (derived) this.views = [...this.views, { ...derived, ...traits }].slice(-MOST_VIEWS);
  }

  key() {
    return this.random.oneIn(40) ? null : this.random.pick(this.keys);
  }

  /** A key to look for, which may be of a type that the collection cannot compare. */
  probe() {
    return this.random.oneIn(40) ? true : this.key();
  }

  value(key) {
    return this.random.oneIn(15) ? null : this.valueFor(key, this.random.below(VALUES_PER_KEY));
  }

  /** No two keys share a value, so which entry a search by value finds does not depend on order. */
  valueFor(key, variant) {
    const text = `${key}.${variant}`;
    if (!this.scenario.identity) return text;
    // A string is a new object each time it reaches Java. These are equal, yet tell apart.
    if (!this.#tokens.has(text)) this.#tokens.set(text, new Token(digest(`${key}`), text));
    return this.#tokens.get(text);
  }

  /** Something that the view may hold. */
  element(view) {
    const key = this.key();
    if (view.type === 'keys') return key;
    if (view.type === 'entries') return new this.side.SimpleEntry(key, this.value(key));
    return this.valueFor(key, this.random.below(VALUES_PER_KEY));
  }

  /** Returns a test that holds for about one element in `times`, whatever order they come in. */
  sampler(times) {
    const salt = this.random.below(1000);
    return (element) => (digest(`${salt}${show(element)}`) >>> 8) % times === 0;
  }

  /** Clearing and bulk removal would otherwise keep the collection nearly empty. */
  #refill() {
    const { root, keys, random, side } = this;
    const target = { ...root, object: this.backing ?? root.object };
    const chosen = keys.map(() => random.pick(keys));
    if (root.type === 'keys') return this.call(target, 'addAll', chosen);
    const source = new side.LinkedHashMap();
    for (const key of chosen) source.put(key, this.valueFor(key, 0));
    this.perform(target, 'putAll', source);
  }
}

function title(view, method, args) {
  return `${view.name}.${method}(${args.map(show).join(', ')})`;
}
