// Starts a store with `autosave`, and takes over whatever redux-persist has saved. Run it at every
// launch: once the log has data, that wins over the old text.
import { configureStore, type Reducer } from '@reduxjs/toolkit';
import { middlewareOptions, persistOptions, withSetState } from 'evermap/redux';
import { autosave, type Log } from 'evermap/storage';
import { type PersistConfig, type Persistor, persistReducer, persistStore } from 'redux-persist';

/** `oldConfig` keeps its transforms and migrations. `keys` are the slices to save from now on. */
export async function moveFromReduxPersist<State extends object>(
  reducer: Reducer<State>,
  oldConfig: PersistConfig<State>,
  { log, keys }: { log: Log; keys: (keyof State & string)[] },
) {
  const failures: Error[] = [];
  const writeFailHandler = (error: Error) => void failures.push(error);
  const config = { ...oldConfig, ...persistOptions(), writeFailHandler };
  const loading = persistReducer<State>(config, reducer);
  const store = configureStore({
    reducer: loading,
    middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
    enhancers: (getDefaultEnhancers) => getDefaultEnhancers().concat(withSetState),
  });
  const persistor = await new Promise<Persistor>((resolve) => {
    const started = persistStore(store, null, () => resolve(started));
  });
  persistor.pause();
  // After a failed load, persistOptions() refuses this save.
  await persistor.flush();
  if (failures.length > 0) throw failures[0];

  const saver = autosave(store, { log, keys });
  await saver.flush();
  await persistor.purge();
  return { store, saver };
}
