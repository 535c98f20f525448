/** The methods of Collection that take no callback, on sets and on the views of maps. */
import { isCollection, stepsFor, usesEquals, wholesale } from './step.js';

const step = stepsFor(isCollection);
const setStep = stepsFor(isCollection, usesEquals, (view) => view.type !== 'values');
const standaloneSetStep = stepsFor((_, scenario) => scenario.type === 'keys');

/** Which side a bulk method walks may depend on which is larger, so both cases come up. */
function elements(p, view, most = p.random.pick([3, 20])) {
  const { identity, lenientInBulk } = p.scenario;
  const some = p.random.some(most, () => p.element(view));
  const array = lenientInBulk ? some.filter((element) => element !== null) : some;
  if (p.random.oneIn(20)) return null;
  // An identity map's entry equals a copy that hashes differently, so a hash set finds it only by luck.
  return identity || p.random.oneIn(2) ? array : new p.side.LinkedHashSet(array);
}

function compareWithCopy(p, set) {
  const copy = { name: 'copy', object: new p.side.HashSet(set.object) };
  if (p.random.oneIn(2)) p.call(copy, p.random.pick(['add', 'remove']), p.element(set));
  p.transcript.record(`${set.name}.equals(copy)`, () => set.object.equals(copy.object));
  p.transcript.record(`copy.equals(${set.name})`, () => copy.object.equals(set.object));
}

const withElement = (method) => (p, view) => p.call(view, method, p.element(view));
const withElements = (method) => (p, view) => p.call(view, method, elements(p, view));

export const collectionSteps = [
  standaloneSetStep(60, withElement('add')),
  step(3, withElement('add')),
  step(20, withElement('remove')),
  step(15, withElement('contains')),
  step(3, (p, view) => p.call(view, p.random.pick(['contains', 'remove']), true)),
  standaloneSetStep(3, withElements('addAll')),
  // Java leaves it open whether a view that cannot add refuses to add nothing.
  step(2, (p, view) => p.call(view, 'addAll', [p.element(view), p.element(view)])),
  step(5, withElements('removeAll')),
  step(1, wholesale(withElements('retainAll'))),
  step(4, (p, view) => p.call(view, 'containsAll', elements(p, view, 2))),
  step(8, (p, view) => p.call(view, p.random.pick(['size', 'isEmpty']))),
  step(
    5,
    wholesale((p, view) => p.call(view, p.random.pick(['toString', 'toArray']))),
  ),
  step(
    1,
    wholesale((p, view) => p.perform(view, 'clear')),
  ),
  setStep(
    2,
    wholesale((p, set) => p.call(set, 'hashCode')),
  ),
  setStep(2, wholesale(compareWithCopy)),
];
