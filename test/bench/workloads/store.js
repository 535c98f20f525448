import { createStore } from '../libraries/stores.js';
import { rotate } from './dataset.js';
import { weigh } from './heap.js';
import { createKeys, createRandom, shuffle } from './keys.js';
import { expectSame, timed } from './tasks.js';

export const ownsLibraries = true;

/** Copying every entity at each step would fill gigabytes, so the steps stop after this long. */
const UNDO_TIME_LIMIT = 2000;

/** Dispatches an action that updates one of many entities, and keeps the states for undo. */
export function start({ name, size, clock }) {
  const ids = createKeys('uuid', size);
  const posts = ids.map((id) => ({ id, title: 'A post', votes: 0 }));
  const { store, select, history } = createStore(name, posts);

  const nextId = rotate(shuffle(ids, createRandom(1)));
  let votes = 0;
  const nextAction = () => ({ type: 'posts/vote', payload: { id: nextId(), votes: ++votes } });

  const dispatch = {
    count: 1,
    setup: nextAction,
    run: store.dispatch,
    check: ({ payload }) => expectSame(select(store.getState(), payload.id).votes, votes, 'votes'),
  };

  function weighUndoSteps(wanted) {
    let steps = 0;
    const { bytes } = weigh(() => {
      const deadline = performance.now() + UNDO_TIME_LIMIT;
      let states = history.start(store.getState());
      for (; steps < wanted && performance.now() < deadline; steps++) {
        store.dispatch(nextAction());
        states = history.push(states, store.getState());
      }
      return states;
    });
    return { undoBytes: (bytes / steps) * wanted, stepsKept: steps };
  }

  return { ...timed(() => dispatch, clock), weighUndoSteps };
}
