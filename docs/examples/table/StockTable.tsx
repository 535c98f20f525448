import { Pager } from './Pager';
import { ProductRow } from './ProductRow';
import { SearchBox } from './SearchBox';
import { selectShownProducts } from './selectors';
import { store, useAppSelector } from './store';
import { type Column, sorted } from './view';

export function StockTable() {
  return (
    <section aria-label="Stock">
      <div className="bar">
        <SearchBox />
        <p className="hint">
          The simulated server rejects one edit in ten, and any edit to a value that has changed in
          the meantime.
        </p>
      </div>
      <table>
        <thead>
          <tr>
            <Heading column="sku" title="SKU" />
            <Heading column="name" title="Name" />
            <Heading column="bin" title="Bin" />
            <Heading column="quantity" title="Quantity" />
            <th scope="col" aria-label="Actions" />
          </tr>
        </thead>
        <Rows />
      </table>
      <Pager />
    </section>
  );
}

function Heading({ column, title }: { column: Column; title: string }) {
  const sort = useAppSelector((state) => state.view.sort);
  const direction = sort.descending ? 'descending' : 'ascending';
  return (
    <th scope="col" className={column} aria-sort={sort.column === column ? direction : undefined}>
      <button onClick={() => store.dispatch(sorted(column))}>{title}</button>
    </th>
  );
}

function Rows() {
  const products = useAppSelector(selectShownProducts);
  return (
    <tbody>
      {products.map((product) => (
        <ProductRow key={product.sku} product={product} />
      ))}
    </tbody>
  );
}
