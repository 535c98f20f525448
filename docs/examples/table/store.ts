import { configureStore } from '@reduxjs/toolkit';
import { freezeState, middlewareOptions } from 'evermap/redux';
import { useDispatch, useSelector } from 'react-redux';
import { saveStock, saving } from './saving';
import { stockReducer } from './stock';
import { view } from './view';

// In development, loading checks every row, which takes more than the default 32 ms.
// Later actions check only what changed.
const warnAfter = 10_000;

export const store = configureStore({
  reducer: { stock: stockReducer, view: view.reducer, saving: saving.reducer },
  // `freezeState` acts in development only.
  middleware: (getDefaultMiddleware) =>
    getDefaultMiddleware({
      immutableCheck: { ...middlewareOptions.immutableCheck, warnAfter },
      serializableCheck: { ...middlewareOptions.serializableCheck, warnAfter },
    }).concat(freezeState, saveStock),
});

export type State = ReturnType<typeof store.getState>;

export const useAppSelector = useSelector.withTypes<State>();
export const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>();
