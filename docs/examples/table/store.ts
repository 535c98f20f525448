import { configureStore } from '@reduxjs/toolkit';
import { middlewareOptions, undoable } from 'evermap/redux';
import { useDispatch, useSelector } from 'react-redux';
import { stockSlice } from './stock';

// Every step keeps a whole table, but shares all except the edited path with the step before.
const stock = undoable(stockSlice.reducer);

export const store = configureStore({
  reducer: { stock },
  middleware: (getDefaultMiddleware) =>
    getDefaultMiddleware({
      ...middlewareOptions,
      // In development the first action checks every row, which takes more than the default 32 ms.
      // Later ones check only what changed.
      serializableCheck: { ...middlewareOptions.serializableCheck, warnAfter: 2000 },
    }),
});

export const useAppSelector = useSelector.withTypes<ReturnType<typeof store.getState>>();
export const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>();
