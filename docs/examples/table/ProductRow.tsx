import { memo } from 'react';
import { Cell } from './Cell';
import type { Product } from './products';
import { edited, removed } from './stock';
import { useAppDispatch } from './store';

export const ProductRow = memo(function ProductRow({ product }: { product: Product }) {
  const { sku } = product;
  const dispatch = useAppDispatch();
  const edit = (changes: Partial<Product>) => dispatch(edited({ id: sku, changes }));

  return (
    <tr>
      <th scope="row">{sku}</th>
      <Cell label={`Name of ${sku}`} value={product.name} onCommit={(name) => edit({ name })} />
      <Cell label={`Bin of ${sku}`} value={product.bin} onCommit={(bin) => edit({ bin })} />
      <Cell
        label={`Quantity of ${sku}`}
        value={product.quantity}
        onCommit={(text) => edit({ quantity: Number(text) })}
      />
      <td>
        <button aria-label={`Remove ${sku}`} onClick={() => dispatch(removed(sku))}>
          Remove
        </button>
      </td>
    </tr>
  );
});
