import { move } from './commands';
import { countOf } from './format';
import { selectProductCount } from './selectors';
import { switched } from './shared';
import { changesToSend } from './stock';
import { store, useAppSelector, useSaverStatus } from './store';
import { orderDelivery } from './sync';

const labels: Record<string, string> = { editing: 'Editing…', saving: 'Saving…', saved: 'Saved' };

export function Header() {
  const count = useAppSelector(selectProductCount);
  const { canUndo, canRedo, pending } = useAppSelector((state) => state.stock);
  const isOnline = useAppSelector((state) => state.shared.isOnline);
  const isTyping = useAppSelector((state) => state.view.typing !== null);
  const unsent = pending.filter((edit) => changesToSend(edit).length > 0).length;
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
      <p role="status" aria-label="Sending" className={unsent > 0 ? 'waiting' : 'saved'}>
        {unsent > 0 ? `${countOf(unsent, 'edit')} to send` : 'Nothing to send'}
      </p>
      <label className="switch">
        <input
          type="checkbox"
          checked={isOnline}
          onChange={() => store.dispatch(switched(!isOnline))}
        />
        Online
      </label>
      <button disabled={!isOnline} onClick={orderDelivery}>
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
