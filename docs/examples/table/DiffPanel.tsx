import { useMemo, useState } from 'react';
import { ChangeItem } from './ChangeItem';
import { useAppSelector } from './store';

export function DiffPanel() {
  const stock = useAppSelector((state) => state.stock);
  const [from, setFrom] = useState('0');
  const [to, setTo] = useState('present');

  // Each step is listed with what the server has sent, so only the user's own edits differ.
  // Each read of `past` or `future` carries that through the steps anew.
  const { past, present, future } = useMemo(() => stock.toJSON(), [stock]);
  const steps = [...past, present, ...future];
  // An edit after an undo drops the future, and perhaps a chosen step with it.
  const stepAt = (choice: string) => steps[Number(choice)] ?? present;
  // `diff` skips all that two versions share: its cost follows the changes, not the rows.
  const changes = stepAt(from).entities.diff(stepAt(to).entities);

  const options = (
    <>
      <option value="present">Present ({past.length})</option>
      {steps.map((_, step) => (
        <option key={step} value={step}>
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
          <ChangeItem key={change.key} change={change} />
        ))}
      </ul>
      <p className="bar" role="status">
        {changes.length === 1 ? '1 row differs' : `${changes.length} rows differ`}
      </p>
    </section>
  );
}
