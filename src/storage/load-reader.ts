import { forEachHistory, type Optimistic } from '../history/index.js';
import { Inspectable } from '../persistent/structure.js';
import { addReaders, type ReaderName } from '../serialize/optional/readers.js';
import { toError } from './errors.js';

const modules: Record<ReaderName, () => Promise<{ addReader(): void }>> = {
  java: () => import('../serialize/optional/java.js'),
  legacy: () => import('../serialize/optional/legacy.js'),
  optimistic: () => import('../serialize/optional/optimistic.js'),
};

/** Adds a reader that a log needs. A failure says nothing about the log, and is worth another try. */
export async function loadReader(name: ReaderName, storeState: unknown): Promise<void> {
  const optimistic = name === 'optimistic' && optimisticClassIn(storeState);
  if (optimistic) return addReaders({ optimistic });
  try {
    (await modules[name]()).addReader();
  } catch (cause) {
    throw new Error(
      `The log needs evermap's ${name} reader, which failed to load: ${toError(cause).message}`,
      { cause },
    );
  }
}

/** A store that has an `Optimistic` of this copy of the package need not wait for the network. */
function optimisticClassIn(state: unknown): typeof Optimistic | undefined {
  let found: unknown;
  forEachHistory(state, undefined, (_, history) => {
    if (history instanceof Inspectable && 'confirmed' in history) found = history.constructor;
  });
  return found as typeof Optimistic | undefined;
}
