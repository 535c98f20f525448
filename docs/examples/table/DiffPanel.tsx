import { type Optimistic, reconcile } from 'evermap';
import { useMemo, useState } from 'react';
import { countOf } from './format';
import type { Product } from './products';
import { type Products, STEP_LIMIT } from './stock';
import { useAppSelector } from './store';

const describe = ({ name, bin, quantity }: Product) => `${name} · ${bin} · ${quantity}`;

/**
 * Undoes or redoes on a copy, which sends nothing. Deliveries stay in place, so only the user's own
 * edits differ. A step that no longer exists counts as the last one.
 */
function productsAt(stock: Optimistic<Products>, choice: string) {
  const steps = choice === 'present' ? 0 : Number(choice) - stock.labels.past.length;
  for (let i = 0; i < Math.abs(steps); i++) stock = steps < 0 ? stock.undo() : stock.redo();
  return stock.present.entities;
}

export function DiffPanel() {
  const stock = useAppSelector((state) => state.stock);
  const hasDroppedSteps = useAppSelector((state) => state.shared.hasDroppedSteps);
  const [from, setFrom] = useState('0');
  const [to, setTo] = useState('present');

  // Both calls skip all that two versions share, so their cost follows the changes and not the rows.
  // `reconcile` makes a row that was changed and typed back the same object again.
  const changes = useMemo(() => {
    const before = productsAt(stock, from);
    return before.diff(reconcile(before, productsAt(stock, to)));
  }, [stock, from, to]);

  const { past, future } = stock.labels;
  const options = (
    <>
      <option value="present">Present ({past.length})</option>
      {['the oldest state that is kept', ...past, ...future].map((label, step) => (
        <option key={step} value={step} title={label}>
          Step {step}
        </option>
      ))}
    </>
  );

  return (
    <section aria-label="Diff">
      <div className="bar">
        <label>
          Compare
          <select value={from} onChange={(event) => setFrom(event.target.value)}>
            {options}
          </select>
        </label>
        <label>
          With
          <select value={to} onChange={(event) => setTo(event.target.value)}>
            {options}
          </select>
        </label>
      </div>
      <ul>
        {changes.map((change) => (
          <li key={change.key}>
            <b>{change.key}</b> <span className={change.type}>{change.type}</span>
            {change.type !== 'add' && <del>{describe(change.previous)}</del>}
            {change.type !== 'remove' && <ins>{describe(change.value)}</ins>}
          </li>
        ))}
      </ul>
      <p className="bar" role="status">
        {countOf(changes.length, 'row')} changed.
        {hasDroppedSteps && ` Older steps were dropped: only the last ${STEP_LIMIT} are kept.`}
      </p>
    </section>
  );
}
