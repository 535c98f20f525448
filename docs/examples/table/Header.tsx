import { move, receiveDelivery } from './commands';
import { countOf } from './format';
import { selectProductCount, selectRows } from './selectors';
import { switched } from './shared';
import { store, useAppSelector, useSaverStatus } from './store';

const labels: Record<string, string> = { editing: 'Editing…', saving: 'Saving…', saved: 'Saved' };

function deliverToEveryFourthRow() {
  const skus = selectRows(store.getState()).map(([sku]) => sku);
  receiveDelivery(skus.filter((_, i) => i % 4 === 0));
}

export function Header() {
  const count = useAppSelector(selectProductCount);
  const { canUndo, canRedo, pending } = useAppSelector((state) => state.stock);
  const isOnline = useAppSelector((state) => state.shared.isOnline);
  const isTyping = useAppSelector((state) => state.view.isTyping);
  const saving = useSaverStatus();
  const status = isTyping && saving in labels ? 'editing' : saving;

  return (
    <header>
      <hgroup>
        <h1>Warehouse stock</h1>
        <p>{countOf(count, 'product')}, with a simulated server</p>
      </hgroup>
      <p role="status" aria-label="Saving" className={status}>
        {labels[status] ?? 'Not saved'}
      </p>
      <p role="status" aria-label="Sending" className={pending.length > 0 ? 'waiting' : 'saved'}>
        {pending.length > 0 ? `${countOf(pending.length, 'edit')} to send` : 'Nothing to send'}
      </p>
      <label className="switch">
        <input
          type="checkbox"
          checked={isOnline}
          onChange={() => store.dispatch(switched(!isOnline))}
        />
        Online
      </label>
      <button disabled={!isOnline} onClick={deliverToEveryFourthRow}>
        Receive a delivery
      </button>
      <button className="primary" disabled={!canUndo} onClick={() => move('undo')}>
        Undo
      </button>
      <button className="primary" disabled={!canRedo} onClick={() => move('redo')}>
        Redo
      </button>
    </header>
  );
}
