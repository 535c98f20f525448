// Sends the pending edits to the server, oldest first, and polls it when there are none.
import type { DeepChange } from 'evermap';
import { confirmEdit, rejectEdit } from 'evermap/redux';
import { receiveDelivery } from './commands';
import { selectRows } from './selectors';
import { fetchDeliveries, fetchProducts, sampleSize, sendEdit } from './server';
import { rejected } from './shared';
import { fetched } from './stock';
import { saver, store } from './store';

const POLL_INTERVAL = 5000;

export async function keepInSync() {
  await saver.ready;
  for (let nextPoll = 0; ; await new Promise((resolve) => setTimeout(resolve, 100))) {
    const { stock, shared } = store.getState();
    if (!shared.isOnline || saver.error) continue;
    if (stock.pending.length > 0) await inTurn(sendOldest);
    else if (Date.now() >= nextPoll) {
      await inTurn(poll);
      nextPoll = Date.now() + POLL_INTERVAL;
    }
  }
}

/** Tabs share the pending edits. They take turns, and each starts from what the last one saved. */
function inTurn(task: () => Promise<void>) {
  return navigator.locks.request('evermap-stock', async () => {
    if (!(await tryToSave())) return;
    await task();
    await tryToSave();
  });
}

/** The page shows a failed save, and the saver retries it. */
const tryToSave = () =>
  saver.flush().then(
    () => true,
    () => false,
  );

async function sendOldest() {
  const [edit] = store.getState().stock.pending;
  if (!edit) return;
  if (await sendEdit(edit.id, edit.changes)) store.dispatch(confirmEdit(edit.id));
  else {
    store.dispatch(rejectEdit(edit.id));
    store.dispatch(rejected(edit.changes.map(describe).join(', ')));
  }
}

function describe(change: DeepChange) {
  const [, sku, field] = change.path;
  if (change.type === 'update') return `setting the ${field} of ${sku} to “${change.value}”`;
  return `the ${change.type === 'remove' ? 'removal' : 'return'} of ${sku}`;
}

async function poll() {
  const state = store.getState();
  if (state.shared.hasStock) {
    receiveDelivery(await fetchDeliveries(selectRows(state).map(([sku]) => sku)));
  } else {
    const size = sampleSize();
    if (typeof size === 'number') store.dispatch(fetched(await fetchProducts(size)));
  }
}
