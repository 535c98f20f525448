/** The methods of the sorted, navigable and sequenced interfaces. */
import { isCollection, isKeySet, isMap, isSorted, stepsFor } from './step.js';

const isNavigable = (view) => view.sorted === 'navigable';
const isSequenced = (view) => view.sequenced;

const NEIGHBOURS = ['lower', 'floor', 'ceiling', 'higher'];
const SEQUENCED_VIEWS = {
  keys: 'sequencedKeySet',
  values: 'sequencedValues',
  entries: 'sequencedEntrySet',
};
const END_ENTRIES = ['firstEntry', 'lastEntry', 'pollFirstEntry', 'pollLastEntry'];

const callOneOf = (methods) => (p, view) => p.call(view, p.random.pick(methods));

function openRange(p, view, traits, bound) {
  const part = p.random.pick(['sub', 'head', 'tail']);
  const bounds = part === 'sub' ? [...bound(), ...bound()] : bound();
  // A fail-fast iterator over a range stops at a fence, which is the first key beyond it.
  const fenced = !p.scenario.weaklyConsistent;
  p.open(view, { ...traits, fenced }, part + (isMap(view) ? 'Map' : 'Set'), ...bounds);
}

/** The JDK's wrappers return a range that is only sorted, where its maps return a navigable one. */
const openHalfOpenRange = (p, view) => openRange(p, view, { sorted: 'sorted' }, () => [p.key()]);
const openAnyRange = (p, view) => openRange(p, view, {}, () => [p.key(), p.random.oneIn(2)]);

function writeToEndEntry(p, map) {
  const entry = p.derive(map, p.random.pick(['firstEntry', 'lastEntry']));
  if (entry) p.call(entry, 'setValue', p.value(p.key()));
}

function openSequencedView(p, map) {
  const type = p.random.pick(Object.keys(SEQUENCED_VIEWS));
  p.open(map, { type, sorted: undefined }, SEQUENCED_VIEWS[type]);
}

const sortedStep = stepsFor(isSorted);
const navigableMapStep = stepsFor(isMap, isNavigable);
const navigableSetStep = stepsFor(isKeySet, isNavigable);
const sequencedMapStep = stepsFor(isMap, isSequenced);
const sequencedCollectionStep = stepsFor(isCollection, isSequenced);

export const orderSteps = [
  sortedStep(8, openHalfOpenRange),
  sortedStep(2, (p, view) =>
    p.transcript.record(`${view.name}.comparator()`, () => view.object.comparator() && 'some'),
  ),
  stepsFor(isMap, isSorted)(8, callOneOf(['firstKey', 'lastKey'])),
  stepsFor(isKeySet, isSorted)(8, callOneOf(['first', 'last'])),
  stepsFor(isNavigable)(20, openAnyRange),

  navigableMapStep(40, (p, map) =>
    p.call(map, p.random.pick(NEIGHBOURS) + p.random.pick(['Key', 'Entry']), p.probe()),
  ),
  navigableMapStep(15, callOneOf(END_ENTRIES)),
  navigableMapStep(2, writeToEndEntry),
  navigableMapStep(10, (p, map) => p.open(map, {}, 'descendingMap')),
  navigableMapStep(8, (p, map) =>
    p.open(map, { type: 'keys' }, p.random.pick(['navigableKeySet', 'descendingKeySet'])),
  ),

  navigableSetStep(30, (p, set) => p.call(set, p.random.pick(NEIGHBOURS), p.probe())),
  navigableSetStep(8, callOneOf(['pollFirst', 'pollLast'])),
  navigableSetStep(8, (p, set) => p.open(set, {}, 'descendingSet')),

  stepsFor(isSequenced)(12, (p, view) => p.open(view, {}, 'reversed')),
  sequencedMapStep(20, callOneOf(END_ENTRIES)),
  sequencedMapStep(2, writeToEndEntry),
  sequencedMapStep(15, openSequencedView),
  sequencedMapStep(30, (p, map) => {
    const key = p.key();
    p.call(map, p.random.pick(['putFirst', 'putLast']), key, p.value(key));
  }),
  sequencedCollectionStep(20, callOneOf(['getFirst', 'getLast', 'removeFirst', 'removeLast'])),
  sequencedCollectionStep(15, (p, view) =>
    p.perform(view, p.random.pick(['addFirst', 'addLast']), p.element(view)),
  ),
];
