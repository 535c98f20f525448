import type { Update } from 'evermap/toolkit';
import { type Product, sampleProduct } from './products';

export interface ServerChanges {
  readonly recounted: Update<Product, string>[];
  readonly added: Product[];
}

/** Stands in for a server: it delivers 100 more of every fourth product, and one new product. */
export function simulateServer(shown: readonly Product[]): ServerChanges {
  const number = Math.floor(Math.random() * 1e9);
  return {
    recounted: shown
      .filter((_, i) => i % 4 === 0)
      .map(({ sku, quantity }) => ({ id: sku, changes: { quantity: quantity + 100 } })),
    added: [{ ...sampleProduct(number), sku: `NEW-${number.toString(36).toUpperCase()}` }],
  };
}
