import type { Change } from 'evermap';
import type { Product } from './products';

const describe = ({ name, bin, quantity }: Product) => `${name} · ${bin} · ${quantity}`;

export function ChangeItem({ change }: { change: Change<string, Product> }) {
  return (
    <li>
      <b>{change.key}</b> <span className={change.type}>{change.type}</span>
      {change.type !== 'add' && <del>{describe(change.previous)}</del>}
      {change.type !== 'remove' && <ins>{describe(change.value)}</ins>}
    </li>
  );
}
