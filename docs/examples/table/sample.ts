// The products that the simulated server starts with.
import { parseCount, type Product, type Row } from './products';

const materials = ['Brass', 'Steel', 'Nylon', 'Copper', 'Titanium', 'Bronze', 'Aluminium'];
const parts = ['hex bolt', 'washer', 'wing nut', 'rivet', 'spacer'];

export const sampleProduct = (i: number): Product => ({
  sku: `SKU-${String(i).padStart(5, '0')}`,
  name: `${materials[i % materials.length]} ${parts[i % parts.length]} M${3 + (i % 11)}`,
  bin: `${'ABCDEF'[i % 6]}-${10 + (i % 89)}`,
  quantity: (i * 7919 + 250) % 997,
});

export const sampleRows = (length: number) =>
  Array.from({ length }, (_, i) => sampleProduct(i)).map((product): Row => [product.sku, product]);

/** Where a product is in the sample, or -1. The first version of this app added others. */
export const indexInSample = (sku: string) => Number(/^SKU-(\d+)$/.exec(sku)?.[1] ?? -1);

/** How many products a first visit gets: 100,000, or what `?rows=` asks for. */
export const sampleSize = () =>
  parseCount(new URLSearchParams(location.search).get('rows') ?? '100000', 1, 200_000);
