import { redo, undo } from 'evermap/redux';
import { DiffPanel } from './DiffPanel';
import { StockTable } from './StockTable';
import { useAppDispatch, useAppSelector } from './store';

export function App() {
  const history = useAppSelector((state) => state.stock);
  const dispatch = useAppDispatch();

  return (
    <main>
      <header>
        <hgroup>
          <h1>Warehouse stock</h1>
          <p>{history.present.size.toLocaleString('en')} products in one PersistentTreeMap</p>
        </hgroup>
        <button disabled={!history.canUndo} onClick={() => dispatch(undo())}>
          Undo
        </button>
        <button disabled={!history.canRedo} onClick={() => dispatch(redo())}>
          Redo
        </button>
      </header>
      <StockTable />
      <DiffPanel />
    </main>
  );
}
