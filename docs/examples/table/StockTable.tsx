import { Pager } from './Pager';
import { ProductRow } from './ProductRow';
import { SearchBox } from './SearchBox';
import { selectRows } from './selectors';
import { store, useAppSelector } from './store';
import { type Column, sorted } from './view';

export function StockTable() {
  return (
    <section aria-label="Stock">
      <div className="bar">
        <SearchBox />
        <Notice />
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

function Notice() {
  const { text, isWarning } = useAppSelector((state) => state.view.notice);
  return (
    <p role="status" aria-label="Notice" className={isWarning ? 'notice warning' : 'notice'}>
      {text}
    </p>
  );
}

function Heading({ column, title }: { column: Column; title: string }) {
  const sort = useAppSelector((state) => state.view.sort);
  const direction = sort.descending ? 'descending' : 'ascending';
  return (
    <th scope="col" aria-sort={sort.column === column ? direction : undefined}>
      <button onClick={() => store.dispatch(sorted(column))}>{title}</button>
    </th>
  );
}

function Rows() {
  const rows = useAppSelector(selectRows);
  return (
    <tbody>
      {rows.map(([sku, product]) => (
        <ProductRow key={sku} product={product} />
      ))}
    </tbody>
  );
}
