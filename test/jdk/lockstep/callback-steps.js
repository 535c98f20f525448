/** The methods that take a callback, which may throw or go back to the collection. */
import { isCollection, isMap, javaException, stepsFor, wholesale } from './step.js';

const mayReenter = (_, scenario) => !scenario.forbidsReentry;

/** Whether a lazy iterator finds a next element after a change depends on the order of hashes. */
const walksPredictably = (view, scenario) => isMap(view) || !scenario.looksAheadLazily;

const mapStep = stepsFor(isMap);
const collectionStep = stepsFor(isCollection);

/** Returns something to do to the root from inside a callback. It acts only the first time. */
function interference(p, key, names = ['write', 'remove', 'read', 'snapshot']) {
  const { root, side, scenario } = p;
  const value = p.valueFor(key, 1);
  const actions = {
    write: () => (isMap(root) ? root.object.put(key, value) : root.object.add(key)),
    remove: () => root.object.remove(key),
    read: () => (isMap(root) ? root.object.get(key) : root.object.contains(key)),
    snapshot: () => scenario.snapshots && side.freeze(root.object),
  };
  const name = p.random.pick(names);
  let done = false;
  return () => {
    if (done) return;
    done = true;
    p.transcript.note(name, key);
    actions[name]();
  };
}

function fail() {
  throw javaException('ArithmeticException');
}

function compute(p, map, key, sideEffect) {
  // An empty TreeMap in the JDK looks at a null key only once the callback has given it a value.
  if (key === null && map.sorted && map.object.isEmpty()) return;
  const method = p.random.pick(['compute', 'computeIfAbsent', 'computeIfPresent', 'merge']);
  const result = p.random.oneIn(4) ? null : p.value(key);
  const callback = (...args) => {
    p.transcript.note(...args);
    sideEffect?.();
    return result;
  };
  const value = p.scenario.mergesNull ? p.valueFor(key, 0) : p.value(key);
  const args = method === 'merge' ? [key, value] : [key];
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
  // For what a removal does to the JDK's walk over a range, see advanceOrRefuse.
  const interfere = interference(p, p.key(), view.fenced ? ['write', 'read'] : undefined);
  const method = p.random.pick(['forEach', isMap(view) ? 'replaceAll' : 'removeIf']);
  p.perform(view, method, (key) => {
    interfere();
    return method === 'replaceAll' ? p.valueFor(key, 1) : false;
  });
  // Brings the two sides' values together again.
  if (method === 'replaceAll') p.perform(view, method, (key) => p.valueFor(key, 0));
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
  stepsFor(mayReenter, walksPredictably)(3, wholesale(walkReentrantly)),
];
