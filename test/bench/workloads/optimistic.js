import { createStore } from 'zustand/vanilla';
import { importBuilt } from '../libraries/build.js';
import { loadStages, screens } from '../libraries/screens.js';
import { liveBytes } from './heap.js';
import { createRandom } from './keys.js';
import { checkScreen, createProducts, drawFigures, screenOf } from './products.js';

export const ownsLibraries = true;

const PENDING = 100;
const LIMIT = 100;
const WARM_UP = 1_500_000; // µs

/**
 * A table behind a screen, and one way of changing it. Each contender gives a `step`, which is timed,
 * and may give a `setup` to run before each. Some are asynchronous, so this takes its own samples.
 */
export async function start({ name, clock = () => performance.now() }) {
  const { deepPatch, mergeIn, Optimistic, PersistentLinkedMap } = await importBuilt('index');
  const stagesOver = await loadStages();
  const random = createRandom(1);
  let ids, doc, stages, shown, contender;

  const anyId = () => ids[random(ids.length)];
  const changed = (map) => mergeIn(map, [anyId()], drawFigures(random));
  const read = (map) => (shown = { map, dearest: stages.dearest(map), stock: stages.stock(map) });
  const edit = () => (doc = doc.edit(changed(doc.present)));
  const fill = (count) => {
    for (let left = count - doc.pending.length; left > 0; left--) edit();
    read(doc.present);
  };
  const roundTrip = () => {
    read(edit().present);
    doc = doc.confirm(doc.pending[0].id);
  };
  const answering = (answer) => () => ({
    setup: () => fill(PENDING),
    step: () => read((doc = answer()).present),
  });

  /** The server answers the oldest edit with its row, which it has stamped. */
  function stamped(waiting) {
    const [{ id, changes }] = waiting.pending;
    const next = deepPatch(waiting.confirmed, changes);
    return waiting.confirm(id, mergeIn(next, [changes[0].path[0]], { version: random(1e9) }));
  }

  const draining = (count) => () => ({
    setup: () => fill(count),
    step() {
      while (doc.pending.length > 0) read((doc = stamped(doc)).present);
    },
  });

  /** One tab edits, and another sends. An answer is timed until the first tab has taken it in. */
  const inTwoTabs = (count) => async () => {
    const { autosave, memoryLog } = await importBuilt('storage');
    const log = memoryLog();
    const [editor, sender] = [doc, doc].map((own) => createStore(() => ({ doc: own })));
    const savers = [sender, editor].map((store, i) => autosave(store, { log, tab: `${i}` }));
    async function sync() {
      for (const saver of savers) await saver.flush();
    }
    await sync();
    return {
      async setup() {
        ({ doc } = editor.getState());
        if (sender.getState().doc.pending.length > 0.9 * count) return;
        fill(count);
        editor.setState({ doc });
        await sync();
        await sync();
      },
      async step() {
        sender.setState((state) => ({ doc: stamped(state.doc) }));
        await sync();
        read(editor.getState().doc.present);
      },
    };
  };

  /** Each new row gets its id from the server. */
  const drafts = (count) => () => {
    const start = doc;
    const row = start.present.first()[1];
    return {
      setup() {
        doc = start;
        for (let i = 0; i < count; i++)
          doc = doc.edit(doc.present.set(`draft ${i}`, { ...row, id: `draft ${i}` }));
        read(doc.present);
      },
      step() {
        for (let i = 0; i < count; i++)
          read((doc = stamped(doc.replaceId(`draft ${i}`, `row ${i}`))).present);
      },
    };
  };

  const contenders = {
    plain() {
      let map = doc.present;
      doc = undefined;
      return { step: () => read((map = changed(map))) };
    },
    confirm: () => ({ step: roundTrip }),
    receive: answering(() => doc.receive(changed(doc.confirmed))),
    rejectOldest: answering(() => doc.reject(doc.pending[0].id)),
    rejectAny: answering(() => doc.reject(doc.pending[random(PENDING)].id)),
    drain1000: draining(1000),
    drain10000: draining(10_000),
    drafts1000: drafts(1000),
    tabs100: inTwoTabs(100),
    tabs10000: inTwoTabs(10_000),
    async 'tanstack-db'() {
      const screen = await (await screens['tanstack-db']())([...doc.present.values()]);
      return {
        async step() {
          await screen.change(anyId(), drawFigures(random));
          screen.read();
        },
      };
    },
  };

  async function load(size) {
    const rows = createProducts(size);
    ids = rows.map((row) => row.id);
    doc = Optimistic.of(PersistentLinkedMap.from(rows.map((row) => [row.id, row])), {
      limit: LIMIT,
    });
    stages = stagesOver((map) => map);
    read(doc.present);
    contender = await contenders[name]();
  }

  async function sample(duration) {
    const deadline = performance.now() + duration;
    let [total, count] = [0, 0];
    do {
      const setup = contender.setup?.();
      if (setup instanceof Promise) await setup;
      const begin = clock();
      const result = contender.step();
      if (result instanceof Promise) await result;
      total += clock() - begin;
      count++;
    } while (performance.now() < deadline);
    return (total * 1e6) / count;
  }

  // Gets the code compiled. It goes by processor time, since the processes all start at once.
  await load(1000);
  for (const { user } = process.cpuUsage(); process.cpuUsage().user - user < WARM_UP;)
    await sample(50);
  return {
    prepare: async ({ size }) => (await load(size), true),
    sample,
    /** Apart from the samples, since a pass over the rows would empty the processor's caches. */
    check: () => checkScreen(shown, screenOf([...shown.map.values()])),
    /** The heap after each number of steps in all. */
    heapAfter: (counts) =>
      counts.map((count, i) => {
        for (let done = counts[i - 1] ?? 0; done < count; done++) contender.step();
        return liveBytes();
      }),
  };
}
