import { redo, undo } from 'evermap/redux';
import { formatNumber } from './format';
import { selectProductCount, selectRows } from './selectors';
import { simulateServer } from './server';
import { received } from './stock';
import { useAppDispatch, useAppSelector } from './store';

const labels = {
  opening: 'Opening…',
  saving: 'Saving…',
  saved: 'Saved',
  failed: 'Not saved',
  damaged: 'Not saved',
};

export function Header() {
  const count = useAppSelector(selectProductCount);
  const status = useAppSelector((state) => state.saving.status);
  const canUndo = useAppSelector((state) => state.stock.canUndo);
  const canRedo = useAppSelector((state) => state.stock.canRedo);
  const dispatch = useAppDispatch();

  const receive = () =>
    dispatch((_, getState) => {
      const shown = selectRows(getState()).map(([, product]) => product);
      dispatch(received(simulateServer(shown)));
    });

  return (
    <header>
      <hgroup>
        <h1>Warehouse stock</h1>
        <p>{formatNumber(count)} products, kept in this browser with their history</p>
      </hgroup>
      <p role="status" aria-label="Saving" className={status}>
        {labels[status]}
      </p>
      <button title="Changes from a simulated server, which undo leaves alone" onClick={receive}>
        Receive a delivery
      </button>
      <button className="primary" disabled={!canUndo} onClick={() => dispatch(undo())}>
        Undo
      </button>
      <button className="primary" disabled={!canRedo} onClick={() => dispatch(redo())}>
        Redo
      </button>
    </header>
  );
}
