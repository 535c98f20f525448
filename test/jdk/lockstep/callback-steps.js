/** The methods that take a callback, which may throw or go back to the collection. */
import { isCollection, isMap, stepsFor, wholesale } from './step.js';

const mayReenter = (_, scenario) => !scenario.forbidsReentry;

const mapStep = stepsFor(isMap);
const collectionStep = stepsFor(isCollection);

/** Returns something to do to the root from inside a callback. It acts only the first time. */
function interference(p, key = p.key()) {
  const { root, side, scenario } = p;
  const value = p.valueFor(key, 1);
  const actions = {
    write: () => (isMap(root) ? root.object.put(key, value) : root.object.add(key)),
    remove: () => root.object.remove(key),
    read: () => (isMap(root) ? root.object.get(key) : root.object.contains(key)),
    snapshot: () => scenario.snapshots && side.freeze(root.object),
  };
  const name = p.random.pick(Object.keys(actions));
  let done = false;
  return () => {
    if (done) return;
    done = true;
    p.transcript.note(name, key);
    actions[name]();
  };
}

function fail() {
  throw Object.assign(new Error('Thrown by a callback'), { name: 'ArithmeticException' });
}

function compute(p, map, key, sideEffect) {
  const method = p.random.pick(['compute', 'computeIfAbsent', 'computeIfPresent', 'merge']);
  const result = p.random.oneIn(4) ? null : p.value(key);
  const callback = (...args) => {
    p.transcript.note(...args);
    sideEffect?.();
    return result;
  };
  const args = method === 'merge' ? [key, p.value(key)] : [key];
  p.call(map, method, ...args, p.random.oneIn(30) ? null : callback);
}

function computeReentrantly(p, map) {
  const key = p.key();
  compute(p, map, key, interference(p, p.random.oneIn(2) ? key : p.key()));
}

function replaceAll(p, map) {
  const variant = p.random.below(3);
  p.perform(map, 'replaceAll', (key, value) => {
    p.transcript.note(key, value);
    return p.valueFor(key, variant);
  });
}

function forEach(p, view) {
  p.perform(view, 'forEach', (...args) => p.transcript.note(...args));
}

/** How far a walk gets before it notices a change is unspecified, so only its outcome counts. */
function walkReentrantly(p, view) {
  const interfere = interference(p);
  const method = p.random.pick(['forEach', isMap(view) ? 'replaceAll' : 'removeIf']);
  p.perform(view, method, (key) => {
    interfere();
    return method === 'replaceAll' ? p.valueFor(key, 1) : false;
  });
  if (method === 'replaceAll') replaceAll(p, view);
}

export const callbackSteps = [
  mapStep(40, (p, map) => compute(p, map, p.key())),
  mapStep(3, (p, map) => compute(p, map, p.key(), fail)),
  mapStep(2, wholesale(replaceAll)),
  mapStep(2, wholesale(forEach)),
  mapStep(1, (p, map) => p.perform(map, p.random.pick(['forEach', 'replaceAll']), null)),
  collectionStep(2, wholesale(forEach)),
  collectionStep(
    3,
    wholesale((p, view) => p.call(view, 'removeIf', p.sampler(5))),
  ),
  collectionStep(1, (p, view) => p.perform(view, p.random.pick(['forEach', 'removeIf']), null)),
  stepsFor(isMap, mayReenter)(15, computeReentrantly),
  stepsFor(mayReenter)(3, wholesale(walkReentrantly)),
];
