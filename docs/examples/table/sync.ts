// Sends the pending edits to the server, oldest first, and polls it when there are none.
import type { DeepChange } from 'evermap';
import { confirmEdit, rejectEdit } from 'evermap/redux';
import { countOf, describeSetting } from './format';
import { sampleSize } from './sample';
import { selectRows } from './selectors';
import { deliver, DELIVERY_SIZE, fetchNews, fetchProducts, seed, sendEdit } from './server';
import { caughtUp, rejected } from './shared';
import { changesToSend, fetched, received } from './stock';
import { saver, store } from './store';
import { told, warned } from './view';

const POLL_INTERVAL = 5000;
const RETRY_DELAY = 2000;
const DELIVERY_ORDERED = 'A delivery is on its way…';
const REQUEST_FAILED = 'A request to the server failed.';

const sleep = (delay: number) => new Promise((resolve) => setTimeout(resolve, delay));
const visibleSkus = () => selectRows(store.getState()).map(([sku]) => sku);

export async function keepInSync() {
  await saver.ready;
  for (let nextPoll = 0; ; await sleep(100)) {
    const { stock, shared } = store.getState();
    if (!shared.isOnline || saver.error) continue;
    if (stock.pending.length > 0) await inTurn(sendOldest);
    else if (Date.now() >= nextPoll) {
      await inTurn(shared.hasStock ? poll : fetchStock);
      nextPoll = Date.now() + POLL_INTERVAL;
    }
  }
}

/** Has every fourth product on the screen delivered, and polls without waiting for the interval. */
export async function orderDelivery() {
  const skus = visibleSkus().filter((_, i) => i % 4 === 0);
  store.dispatch(told(DELIVERY_ORDERED));
  await reportingFailure(async () => {
    await seedServer();
    await deliver(skus);
    await inTurn(poll);
  });
  // Another tab's poll may have announced it, or the server has none of these products.
  withdraw(DELIVERY_ORDERED);
}

/**
 * Tabs share the pending edits. They take turns, and each starts from what the last one saved. With
 * one request at a time, no answer is older than the one before it.
 */
function inTurn(task: () => Promise<void>) {
  return reportingFailure(() =>
    navigator.locks.request('evermap-stock', async () => {
      if (!(await tryToSave())) return;
      await seedServer();
      await task();
      withdraw(REQUEST_FAILED);
      await tryToSave();
    }),
  );
}

/** An edit whose request has failed stays pending, and is sent again. */
async function reportingFailure(task: () => Promise<unknown>) {
  try {
    await task();
  } catch (error) {
    store.dispatch(warned(`${REQUEST_FAILED} ${(error as Error).message}`));
    await sleep(RETRY_DELAY);
  }
}

function withdraw(notice: string) {
  if (store.getState().view.notice.text.startsWith(notice)) store.dispatch(told(''));
}

/** The page shows a failed save, and the saver retries it. */
const tryToSave = () =>
  saver.flush().then(
    () => true,
    () => false,
  );

async function seedServer() {
  const { stock, shared } = store.getState();
  if (shared.hasStock && (await seed(stock.confirmed))) store.dispatch(caughtUp(0));
}

async function sendOldest() {
  const [edit] = store.getState().stock.pending;
  if (!edit) return;
  const changes = changesToSend(edit);
  if (changes.length === 0) return void store.dispatch(confirmEdit(edit.id));

  const { reason, rows } = await sendEdit(edit.id, changes);
  if (reason === undefined) store.dispatch(confirmEdit(edit.id));
  else {
    const what = store.getState().shared.moves[edit.id] ?? changes.map(describe).join(', ');
    store.dispatch(rejectEdit(edit.id));
    store.dispatch(rejected({ what, reason }));
  }
  store.dispatch(received(rows));
}

function describe(change: DeepChange) {
  const [, sku, field] = change.path;
  if (change.type === 'update') return describeSetting(field, sku, change.value);
  return `the ${change.type === 'remove' ? 'removal' : 'return'} of ${sku}`;
}

async function fetchStock() {
  const size = sampleSize();
  if (store.getState().shared.hasStock || typeof size !== 'number') return;
  const { products, revision } = await fetchProducts(size);
  store.dispatch(fetched(products));
  store.dispatch(caughtUp(revision));
}

async function poll() {
  const { rows, deliveries, revision } = await fetchNews(
    store.getState().shared.revision,
    visibleSkus(),
  );
  store.dispatch(received(rows));
  store.dispatch(caughtUp(revision));
  if (deliveries.length === 0) return;
  const units = countOf(DELIVERY_SIZE, 'unit');
  const news = deliveries.map((skus) => `A delivery brought ${units} of ${skus.join(', ')}.`);
  store.dispatch(told(news.join(' ')));
}
