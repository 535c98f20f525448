import { memo } from 'react';
import { formatNumber } from './format';
import { selectAisles } from './selectors';
import { useAppSelector } from './store';

interface TotalProps {
  aisle: string;
  count: number;
  units: number;
}

const AisleTotal = memo(function AisleTotal({ aisle, count, units }: TotalProps) {
  return (
    <li>
      <h2>Aisle {aisle}</h2>
      <b>{formatNumber(units)}</b>
      <p>units of {count === 1 ? '1 product' : `${formatNumber(count)} products`}</p>
    </li>
  );
});

/** The totals of the products that the search finds. */
export function AisleTotals() {
  const aisles = useAppSelector(selectAisles);
  return (
    <ul className="totals" aria-label="Totals">
      {aisles.map(([aisle, total]) => (
        <AisleTotal key={aisle} aisle={aisle} {...total} />
      ))}
    </ul>
  );
}
