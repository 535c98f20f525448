export interface Product {
  readonly name: string;
  readonly bin: string;
  readonly quantity: number;
}

const materials = ['Brass', 'Steel', 'Nylon', 'Copper', 'Titanium', 'Bronze', 'Aluminium'];
const parts = ['hex bolt', 'washer', 'wing nut', 'rivet', 'spacer'];

/** Sample data, as `[sku, product]` pairs. The SKUs ascend, so a tree loads them in O(n). */
export function sampleProducts(count: number): [string, Product][] {
  return Array.from({ length: count }, (_, i) => [
    `SKU-${String(i).padStart(5, '0')}`,
    {
      name: `${materials[i % materials.length]} ${parts[i % parts.length]} M${3 + (i % 11)}`,
      bin: `${'ABCDEF'[i % 6]}-${10 + (i % 89)}`,
      quantity: (i * 7919 + 250) % 997,
    },
  ]);
}
