export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly bin: string;
  readonly quantity: number;
}

/** Bin `C-42` is in aisle `C`. */
export const aisleOf = ({ bin }: Product) => bin.split('-')[0]!.trim().toUpperCase();

const materials = ['Brass', 'Steel', 'Nylon', 'Copper', 'Titanium', 'Bronze', 'Aluminium'];
const parts = ['hex bolt', 'washer', 'wing nut', 'rivet', 'spacer'];

export function sampleProduct(i: number): Product {
  return {
    sku: `SKU-${String(i).padStart(5, '0')}`,
    name: `${materials[i % materials.length]} ${parts[i % parts.length]} M${3 + (i % 11)}`,
    bin: `${'ABCDEF'[i % 6]}-${10 + (i % 89)}`,
    quantity: (i * 7919 + 250) % 997,
  };
}

/** What a first visit starts with: 100,000 products, or as many as `?rows=` asks for. */
export function sampleProducts(): Product[] {
  const length = Number(new URLSearchParams(location.search).get('rows')) || 100_000;
  return Array.from({ length }, (_, i) => sampleProduct(i));
}
