// Keeps the stock and the log in step. All tabs share the one log, and so the one history.
import {
  createAction,
  createSlice,
  type Middleware,
  type PayloadAction,
  type UnknownAction,
} from '@reduxjs/toolkit';
import { DamagedLogError, Log } from './log';
import { loaded, sampleStock, type Stock, stockReducer } from './stock';

const NAME = 'evermap-stock';

export interface Saving {
  readonly status: 'opening' | 'saving' | 'saved' | 'failed' | 'damaged';
  readonly reason?: string;
}

export const saving = createSlice({
  name: 'saving',
  initialState: { status: 'opening' } as Saving,
  reducers: { reported: (_, { payload }: PayloadAction<Saving>) => payload },
});

/** Opens the log: at the start, and again after a failure. */
export const opened = createAction<{ replaceDamaged: boolean }>('saving/opened');

export const saveStock: Middleware<object, { stock: Stock; saving: Saving }> = (store) => {
  const otherTabs = new BroadcastChannel(NAME);
  /** The actions that changed the stock since it was last saved. */
  const unsaved: UnknownAction[] = [];
  let log: Log<Stock> | undefined;
  let queue = Promise.resolve();

  const report = (state: Saving) => store.dispatch(saving.actions.reported(state));
  const isOpening = () => store.getState().saving.status === 'opening';

  async function sync(open: Log<Stock>, replaceDamaged: boolean) {
    let included = 0;
    const wrote = await open.sync((found) => {
      // If another tab saved first, what was done here is done again on top of that.
      show(found && unsaved.reduce(stockReducer, found));
      included = unsaved.length;
      return store.getState().stock;
    }, replaceDamaged);
    unsaved.splice(0, included);
    if (wrote) otherTabs.postMessage('appended');
    if (unsaved.length === 0) report({ status: 'saved' });
  }

  /** A first visit, or one whose log cannot be read at all, gets the sample. */
  function show(stock: Stock | undefined) {
    const wasOpening = isOpening();
    if (stock ?? wasOpening) store.dispatch(loaded(stock ?? sampleStock()));
    if (wasOpening) report({ status: 'saving' });
  }

  /** Runs one task at a time. After a failure nothing is written until the log is opened again. */
  function enqueue(task: () => Promise<void> | undefined) {
    queue = queue.then(task).catch((error: Error) => {
      log?.close();
      log = undefined;
      show(undefined);
      const status = error instanceof DamagedLogError ? 'damaged' : 'failed';
      report({ status, reason: error.message || error.name });
    });
  }

  const catchUp = () => enqueue(() => log && sync(log, false));
  otherTabs.onmessage = catchUp;
  addEventListener('beforeunload', (event) => unsaved.length > 0 && event.preventDefault());

  return (next) => (action) => {
    const before = store.getState().stock;
    const result = next(action);
    if (opened.match(action)) {
      if (!isOpening()) report({ status: 'saving' });
      enqueue(async () => sync((log ??= await Log.open(NAME)), action.payload.replaceDamaged));
    } else if (store.getState().stock !== before && !loaded.match(action)) {
      unsaved.push(action as UnknownAction);
      if (log) report({ status: 'saving' });
      catchUp();
    }
    return result;
  };
};
