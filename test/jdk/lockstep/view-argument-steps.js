/** Live views as arguments: of bulk methods on the very collection that they show, and of copies. */
import { isMap, isOrdered, isSorted, stepsFor, wholesale } from './step.js';

function combineWithOwnView(p, view) {
  // Using a key reorders such a map, so the JDK trips over itself. The library reads a source first.
  if (isMap(view) && p.scenario.accessOrder) return;
  const other = p.random.pick([p.root, ...p.views].filter(({ type }) => type === view.type));
  const method = p.random.pick(
    isMap(view) ? ['equals', 'putAll'] : ['containsAll', 'addAll', 'removeAll', 'retainAll'],
  );
  // Java leaves it open whether a view that cannot add refuses to add nothing.
  if (method === 'addAll' && p.scenario.type !== 'keys') return;
  p.transcript.record(`${view.name}.${method}(${other.name})`, () => {
    return view.object[method](other.object) ?? 'done';
  });
}

/** The copy takes over the view's order, and keeps to it. */
function copySorted(p, view) {
  const Copy = isMap(view) ? p.side.TreeMap : p.side.TreeSet;
  const copy = { name: 'copy', object: new Copy(view.object) };
  const key = p.key();
  if (isMap(view)) p.call(copy, 'put', key, p.value(key));
  else p.call(copy, 'add', key);
  p.call(copy, 'toString');
}

export const viewArgumentSteps = [
  stepsFor(isOrdered)(4, wholesale(combineWithOwnView)),
  stepsFor(isSorted)(4, wholesale(copySorted)),
];
