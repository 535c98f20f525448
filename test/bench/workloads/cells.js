import { Dataset } from './dataset.js';
import { keyTypesOf } from './keys.js';
import { operations, operationsOf } from './operations.js';
import { sample, timed } from './tasks.js';

/**
 * A real program has maps of several key types, so the engine cannot specialize a library on one.
 * This runs whatever subset is asked for, which keeps a subset comparable with a full run.
 */
export function warmUp(adapter, tasks = operations) {
  // The second pass recompiles what the later key types of the first made the engine throw away.
  for (const size of [8, 1000, 8, 1000]) {
    for (const keyType of keyTypesOf(adapter)) {
      const data = new Dataset(adapter, keyType, size);
      for (const createTask of Object.values(tasks)) sample(createTask(data), 5);
    }
  }
}

/** One operation on one kind of map, with keys of one type and number. */
export function start({ library, kind, clock }) {
  const adapter = library[kind];
  const tasks = operationsOf(kind);
  warmUp(adapter, tasks);

  let data;
  let loadLeftGarbage = false;
  return timed(({ operation, keyType, size }) => {
    if (!keyTypesOf(adapter).includes(keyType)) return undefined;
    const isNewData = data?.keyType !== keyType || data.size !== size;
    if (isNewData) data = new Dataset(adapter, keyType, size);
    const task = tasks[operation](data);

    // Setting up leaves whole maps as garbage, which the operation should not pay for. Firefox
    // gives a page no way to collect it.
    if (isNewData || loadLeftGarbage) globalThis.gc?.();
    loadLeftGarbage = operation === 'load';
    return task;
  }, clock);
}
