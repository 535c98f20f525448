import { useState } from 'react';
import { ProductRow } from './ProductRow';
import { useAppSelector } from './store';

const PAGE_SIZE = 12;

export function StockTable() {
  const stock = useAppSelector((state) => state.stock.present);
  const [{ from, to, page }, setView] = useState({ from: '', to: '', page: 0 });

  // `range` and `at` are O(log n), so there is nothing to memoize.
  const range = stock.range({ from, to: to || undefined, toInclusive: true });
  const lastPage = Math.max(0, Math.ceil(range.size / PAGE_SIZE) - 1);
  const shownPage = Math.min(page, lastPage); // A removal or an undo may shrink the range.
  const start = shownPage * PAGE_SIZE;
  const end = Math.min(start + PAGE_SIZE, range.size);
  const rows = Array.from({ length: end - start }, (_, i) => range.at(start + i)!);
  const turn = (pages: number) => setView({ from, to, page: shownPage + pages });

  return (
    <section aria-label="Stock">
      <div className="bar">
        <label>
          From SKU
          <input
            value={from}
            placeholder={stock.first()?.[0]}
            onChange={(event) => setView({ from: event.target.value, to, page: 0 })}
          />
        </label>
        <label>
          To SKU
          <input
            value={to}
            placeholder={stock.last()?.[0]}
            onChange={(event) => setView({ from, to: event.target.value, page: 0 })}
          />
        </label>
      </div>
      <table>
        <thead>
          <tr>
            <th scope="col">SKU</th>
            <th scope="col">Name</th>
            <th scope="col">Bin</th>
            <th scope="col">Quantity</th>
            <th scope="col" aria-label="Actions" />
          </tr>
        </thead>
        <tbody>
          {rows.map(([sku, product]) => (
            <ProductRow key={sku} sku={sku} product={product} />
          ))}
        </tbody>
      </table>
      <nav className="bar" aria-label="Pages">
        <p role="status">
          {range.size === 0
            ? 'No products in this range'
            : `${start + 1}–${end} of ${range.size.toLocaleString('en')}`}
        </p>
        <button disabled={shownPage === 0} onClick={() => turn(-1)}>
          Previous
        </button>
        <button disabled={shownPage === lastPage} onClick={() => turn(1)}>
          Next
        </button>
      </nav>
    </section>
  );
}
