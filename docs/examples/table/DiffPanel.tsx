import { useMemo, useState } from 'react';
import { compare } from './compare';
import { countOf } from './format';
import type { Product } from './products';
import { STEP_LIMIT } from './stock';
import { useAppSelector } from './store';

const describe = ({ name, bin, quantity }: Product) => `${name} · ${bin} · ${quantity}`;

export function DiffPanel() {
  const stock = useAppSelector((state) => state.stock);
  const hasDroppedSteps = useAppSelector((state) => state.shared.hasDroppedSteps);
  const [from, setFrom] = useState('0');
  const [to, setTo] = useState('present');

  const { past, future } = stock.labels;
  const stepOf = (choice: string) => (choice === 'present' ? past.length : Number(choice));
  const [first, second] = [stepOf(from), stepOf(to)];
  const { changes, overwritten, rowCount } = useMemo(
    () => compare(stock, first, second),
    [stock, first, second],
  );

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
        {overwritten.map(({ step, sku, label }) => (
          <li key={step}>
            <b>{sku}</b> <span className="overwritten">overwritten</span>
            <p>
              Step {step} was {label}. A delivery or another tab has changed that since.
            </p>
          </li>
        ))}
      </ul>
      <p className="bar" role="status">
        {countOf(rowCount, 'row')} changed.
        {hasDroppedSteps && ` Older steps were dropped: only the last ${STEP_LIMIT} are kept.`}
      </p>
    </section>
  );
}
