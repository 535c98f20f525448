import { memo } from 'react';
import { Cell } from './Cell';
import { remove } from './commands';
import type { Product } from './products';

export const ProductRow = memo(function ProductRow({ product }: { product: Product }) {
  const { sku } = product;
  return (
    <tr>
      <th scope="row" className="sku">
        {sku}
      </th>
      <Cell product={product} field="name" />
      <Cell product={product} field="bin" />
      <Cell product={product} field="quantity" />
      <td>
        {/* The second click of a double click lands on the row that has moved up. */}
        <button aria-label={`Remove ${sku}`} onClick={({ detail }) => detail < 2 && remove(sku)}>
          Remove
        </button>
      </td>
    </tr>
  );
});
