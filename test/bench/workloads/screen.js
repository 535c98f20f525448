import { screens } from '../libraries/screens.js';
import { liveBytes } from './heap.js';
import { createRandom } from './keys.js';
import { checkScreen, createProducts, drawFigures, screenOf } from './products.js';

export const ownsLibraries = true;

/** Gets the code compiled, which would otherwise count as time and as memory. */
async function warmUp(createScreen) {
  const rows = createProducts(50);
  const random = createRandom(1);
  const screen = await createScreen(rows);
  for (let step = 0; step < 3000; step++) {
    await screen.change(rows[random(rows.length)].id, drawFigures(random));
    screen.read();
  }
  await screen.close?.();
}

/**
 * Loads rows into a store and reads a screen (`startUp`), then changes one row and reads the screen
 * again (`step`). One library's writes are asynchronous, so this takes its own samples.
 */
export async function start({ name, clock = () => performance.now() }) {
  const createScreen = await screens[name]();
  const random = createRandom(1);
  let cell;
  let screen;
  let shown;
  /** The rows as they should be now, of which the library holds none. */
  let model;
  let bytesWithoutScreen;

  const tasks = {
    async startUp() {
      await screen?.close?.();
      screen = undefined;
      // The rows of a later start-up are new, since a library may have frozen the last ones.
      const rows = createProducts(cell.size);
      const start = clock();
      screen = await createScreen(rows);
      shown = screen.read();
      const time = clock() - start;
      checkScreen(shown, screenOf(model));
      return time;
    },

    async step(duration) {
      const edits = [];
      const deadline = performance.now() + duration;
      const start = clock();
      do {
        const edit = { row: model[random(model.length)], changes: drawFigures(random) };
        edits.push(edit);
        await screen.change(edit.row.id, edit.changes);
        shown = screen.read();
      } while (performance.now() < deadline);
      const time = (clock() - start) / edits.length;
      for (const { row, changes } of edits) Object.assign(row, changes);
      return time;
    },
  };

  await warmUp(createScreen);
  return {
    prepare(next) {
      cell = next;
      if (cell.operation === 'startUp') {
        model = createProducts(cell.size);
        bytesWithoutScreen = liveBytes();
      }
      return true;
    },
    sample: async (duration) => (await tasks[cell.operation](duration)) * 1e6,
    /** What the last start-up left in memory, the rows themselves included. */
    bytesPerRow: () => (liveBytes() - bytesWithoutScreen) / cell.size,
    /** Apart from the samples, since a pass over the model would empty the processor's caches. */
    checkSteps: () => checkScreen(shown, screenOf(model)),
  };
}
