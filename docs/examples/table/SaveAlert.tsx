import { opened } from './saving';
import { useAppDispatch, useAppSelector } from './store';

const problems = {
  failed: {
    title: 'Your latest changes are not saved.',
    advice: 'They are kept for as long as this tab is open.',
    remedy: 'Try again',
  },
  damaged: {
    title: 'The saved stock is damaged.',
    advice: 'Nothing is written until you keep what is shown. The damaged log is then set aside.',
    remedy: 'Keep what is shown',
  },
};

export function SaveAlert() {
  const { status, reason } = useAppSelector((state) => state.saving);
  const dispatch = useAppDispatch();
  if (status !== 'failed' && status !== 'damaged') return null;

  const { title, advice, remedy } = problems[status];
  return (
    <div role="alert">
      <div>
        <b>{title}</b> {advice}
        <small>{reason}</small>
      </div>
      <button onClick={() => dispatch(opened({ replaceDamaged: status === 'damaged' }))}>
        {remedy}
      </button>
    </div>
  );
}
