import { memo } from 'react';
import { countOf, formatNumber } from './format';
import { selectAisles, selectFoundCount } from './selectors';
import { useAppSelector } from './store';

const AisleTotal = memo(function AisleTotal(props: {
  aisle: string;
  count: number;
  units: number;
}) {
  return (
    <li>
      <h3>Aisle {props.aisle}</h3>
      <b>{formatNumber(props.units)}</b>
      <p>units of {countOf(props.count, 'product')}</p>
    </li>
  );
});

export function AisleTotals() {
  const aisles = useAppSelector(selectAisles);
  const search = useAppSelector((state) => state.view.search);
  const found = countOf(useAppSelector(selectFoundCount), 'product');
  return (
    <div className="totals">
      <h2>{search ? `Totals of the ${found} found for “${search}”` : 'Totals of all products'}</h2>
      <ul aria-label="Totals">
        {aisles.map(([aisle, total]) => (
          <AisleTotal key={aisle} aisle={aisle} {...total} />
        ))}
      </ul>
    </div>
  );
}
