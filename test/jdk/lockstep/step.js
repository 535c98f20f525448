/** Returns a maker of steps that apply to a view when all the `conditions` hold. */
export function stepsFor(...conditions) {
  const when = (view, scenario) => conditions.every((condition) => condition(view, scenario));
  return (weight, run) => ({ weight, when, run });
}

export const isMap = (view) => view.type === 'map';
export const isCollection = (view) => view.type !== 'map';
export const isKeySet = (view) => view.type === 'keys';
export const isSorted = (view) => view.sorted !== undefined;
export const isOrdered = (_, scenario) => scenario.ordered;

/** Identity hash codes differ from run to run, and copies into other classes merge equal keys. */
export const usesEquals = (_, scenario) => !scenario.identity;

/**
 * Marks what visits or removes every element. A large program does this seldom: it would be slow,
 * and would keep the collection from growing.
 */
export const wholesale = (run) => (program, view) => {
  if (program.random.oneIn(Math.ceil(program.keys.length / 150))) run(program, view);
};

/** Both sides know an exception by its name. */
export function javaException(name) {
  return Object.assign(new Error('Thrown on purpose'), { name });
}
