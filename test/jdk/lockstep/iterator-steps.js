/** Iterators: ones that live on while other steps run, and whole passes that edit as they go. */
import { isCollection, isOrdered, stepsFor, wholesale } from './step.js';

const MOST_ITERATORS = 2;

const isFailFast = (_, scenario) => !scenario.weaklyConsistent;

function openIterator(p, view) {
  const descending = view.sorted === 'navigable' && p.random.oneIn(2);
  const iterator = p.derive(view, descending ? 'descendingIterator' : 'iterator');
  // A weakly consistent iterator may or may not show later changes, so it is not kept for later.
  if (!p.scenario.weaklyConsistent) p.iterators = [...p.iterators, iterator].slice(-MOST_ITERATORS);
  advance(p, iterator);
}

function advance(p, iterator = p.random.pick(p.iterators)) {
  if (!iterator) return;
  if (iterator.fenced || p.scenario.looksAheadLazily) return advanceOrRefuse(p, iterator);
  // In hash order the element differs, but not whether there is one.
  if (!p.scenario.ordered) return p.perform(iterator, 'next');

  for (const move of p.random.some(4, () => p.random.pick(['hasNext', 'next', 'next', 'remove']))) {
    if (move === 'remove') p.perform(iterator, move);
    else p.call(iterator, move);
  }
  if (p.random.oneIn(30)) {
    p.perform(iterator, 'forEachRemaining', (element) => p.transcript.note(element));
  }
}

/**
 * After a change by others, whether some of the JDK's iterators think that they have ended depends on
 * the shape of a tree or a table. Either way `next` throws, so the two exceptions count as one.
 */
function advanceOrRefuse(p, iterator) {
  const { ordered } = p.scenario;
  p.transcript.record(`${iterator.name}.next()`, () => {
    try {
      const element = iterator.object.next();
      return ordered ? element : 'done';
    } catch (error) {
      if (/^(NoSuchElement|ConcurrentModification)/.test(error.name)) return 'refused';
      throw error;
    }
  });
  if (ordered && p.random.oneIn(3)) p.perform(iterator, 'remove');
}

/** Walks the whole view. What it does at an element depends on the element, not on its place. */
function sweep(p, view) {
  const { root, scenario, side, transcript } = p;
  const [removes, sets, overwrites, snapshots] = [6, 4, 4, 8].map((times) => p.sampler(times));
  const editEntry = (entry) => {
    const key = entry.getKey();
    if (sets(key)) transcript.note(entry.setValue(p.valueFor(key, 1)), entry);
    if (overwrites(key)) transcript.note(root.object.put(key, p.valueFor(key, 2)), entry);
  };

  transcript.record(`sweep ${view.name}`, () => {
    const iterator = view.object.iterator();
    while (iterator.hasNext()) {
      const element = iterator.next();
      transcript.note(element);
      if (scenario.snapshots && snapshots(element)) side.freeze(root.object);
      if (view.type === 'entries') editEntry(element);
      if (removes(element)) iterator.remove();
    }
    return view.object.size();
  });
}

export const iteratorSteps = [
  stepsFor(isCollection)(15, openIterator),
  stepsFor(isFailFast)(15, (p) => advance(p)),
  stepsFor(isFailFast, isOrdered)(25, (p) => advance(p)),
  stepsFor(isCollection)(4, wholesale(sweep)),
];
