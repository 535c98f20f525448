import { configureStore } from '@reduxjs/toolkit';
import { freezeState, middlewareOptions, withSetState } from 'evermap/redux';
import { autosave, indexedDbLog } from 'evermap/storage';
import { useSyncExternalStore } from 'react';
import { useSelector } from 'react-redux';
import { migrate, VERSION } from './migrate';
import { shared } from './shared';
import { stockReducer } from './stock';
import { view } from './view';

// In development, loading checks every row, which takes more than the default 32 ms.
// Later actions check only what changed.
const warnAfter = 10_000;

export const store = configureStore({
  reducer: { stock: stockReducer, shared: shared.reducer, view: view.reducer },
  // `freezeState` acts in development only.
  middleware: (getDefaultMiddleware) =>
    getDefaultMiddleware({
      immutableCheck: { ...middlewareOptions.immutableCheck, warnAfter },
      serializableCheck: { ...middlewareOptions.serializableCheck, warnAfter },
    }).concat(freezeState),
  enhancers: (getDefaultEnhancers) => getDefaultEnhancers().concat(withSetState),
});

export const saver = autosave(store, {
  log: indexedDbLog('evermap-stock'),
  keys: ['stock', 'shared'],
  version: VERSION,
  migrate,
});

export type State = ReturnType<typeof store.getState>;

export const useAppSelector = useSelector.withTypes<State>();
export const useSaverStatus = () => useSyncExternalStore(saver.subscribe, () => saver.status);
