import { formatNumber } from './format';
import { PAGE_SIZE, selectFoundCount, selectLastPage, selectPage } from './selectors';
import { store, useAppSelector } from './store';
import { turned } from './view';

export function Pager() {
  const count = useAppSelector(selectFoundCount);
  const page = useAppSelector(selectPage);
  const lastPage = useAppSelector(selectLastPage);

  const first = formatNumber(page * PAGE_SIZE + 1);
  const last = formatNumber(Math.min((page + 1) * PAGE_SIZE, count));
  return (
    <nav className="bar" aria-label="Pages">
      <p role="status" aria-label="Position">
        {count === 0 ? 'No products found' : `${first}–${last} of ${formatNumber(count)}`}
      </p>
      <button disabled={page === 0} onClick={() => store.dispatch(turned(page - 1))}>
        Previous
      </button>
      <button disabled={page === lastPage} onClick={() => store.dispatch(turned(page + 1))}>
        Next
      </button>
    </nav>
  );
}
