import type { SaverStatus } from 'evermap/storage';
import { type ReactNode, useSyncExternalStore } from 'react';
import { countOf } from './format';
import { dismissed, type Rejection } from './shared';
import { saver, store, useAppSelector, useSaverStatus } from './store';

export function Alert(props: { title: string; reason?: string; children?: ReactNode }) {
  return (
    <div role="alert">
      <div>
        <b>{props.title}</b>
        <small>{props.reason}</small>
      </div>
      {props.children}
    </div>
  );
}

function problemOf(status: SaverStatus, hasStock: boolean) {
  if (status === 'outdated') {
    const title = 'A newer version of this page has saved the stock, so this tab no longer can.';
    return { title, remedy: 'Reload', act: async () => location.reload() };
  }
  if (status === 'damaged') {
    const title = 'The saved stock is damaged or deleted. Nothing is saved until you set it aside.';
    return { title, remedy: hasStock ? 'Keep what is shown' : 'Start afresh', act: saver.recover };
  }
  const title = hasStock
    ? 'Your latest changes are not saved. They are kept while this tab is open.'
    : 'The saved stock could not be opened.';
  return { title, remedy: 'Try again', act: saver.flush };
}

export function SaveAlert() {
  const error = useSyncExternalStore(saver.subscribe, () => saver.error);
  const hasStock = useAppSelector((state) => state.shared.hasStock);
  const { title, remedy, act } = problemOf(useSaverStatus(), hasStock);
  if (!error) return null;
  return (
    <Alert title={title} reason={error.message || error.name}>
      {/* If this fails too, the alert shows why. */}
      <button onClick={() => act().catch(() => {})}>{remedy}</button>
    </Alert>
  );
}

const titleOf = ({ what }: Rejection) => `The server rejected ${what}.`;

/** Shows the last rejection, and folds the earlier ones away. */
export function RejectionAlert() {
  const [last, ...earlier] = useAppSelector((state) => state.shared.rejections);
  if (!last) return null;
  return (
    <Alert title={titleOf(last)} reason={last.reason}>
      <button onClick={() => store.dispatch(dismissed())}>Dismiss</button>
      {earlier.length > 0 && (
        <details>
          <summary>{countOf(earlier.length, 'earlier rejection')}</summary>
          <ul>
            {earlier.map((rejection, i) => (
              <li key={i}>
                {titleOf(rejection)} {rejection.reason}
              </li>
            ))}
          </ul>
        </details>
      )}
    </Alert>
  );
}

export function Notice() {
  const { text, isWarning, rejectionsEver } = useAppSelector((state) => state.view.notice);
  const isOutdated = useAppSelector(
    ({ shared }) => rejectionsEver !== undefined && rejectionsEver !== shared.rejectionsEver,
  );
  return (
    <p role="status" aria-label="Notice" className={isWarning ? 'notice warning' : 'notice'}>
      {isOutdated ? '' : text}
    </p>
  );
}
