// Stands in for a server. Replace these functions with your own requests.
import type { DeepChange } from 'evermap';
import { parseCount, type Product } from './products';

/** The milliseconds that an answer takes, and the chances of a rejection and of a delivery. */
export const behavior = { delay: 900, rejections: 0.1, deliveries: 0.25 };

const answer = <T>(value: T) =>
  new Promise<T>((resolve) => setTimeout(resolve, behavior.delay, value));

const materials = ['Brass', 'Steel', 'Nylon', 'Copper', 'Titanium', 'Bronze', 'Aluminium'];
const parts = ['hex bolt', 'washer', 'wing nut', 'rivet', 'spacer'];

export const sampleProduct = (i: number): Product => ({
  sku: `SKU-${String(i).padStart(5, '0')}`,
  name: `${materials[i % materials.length]} ${parts[i % parts.length]} M${3 + (i % 11)}`,
  bin: `${'ABCDEF'[i % 6]}-${10 + (i % 89)}`,
  quantity: (i * 7919 + 250) % 997,
});

/** How many products a first visit gets: 100,000, or what `?rows=` asks for. */
export const sampleSize = () =>
  parseCount(new URLSearchParams(location.search).get('rows') ?? '100000', 1, 200_000);

export const fetchProducts = (length: number) =>
  answer(Array.from({ length }, (_, i) => sampleProduct(i)));

/** Tells whether the edit is accepted. A real server ignores an `id` that it has already seen. */
export const sendEdit: (id: string, changes: readonly DeepChange[]) => Promise<boolean> = () =>
  answer(Math.random() >= behavior.rejections);

/** Now and then a poll brings a delivery, for one of the products on the screen so that it is seen. */
export function fetchDeliveries(skus: readonly string[]) {
  const start = Math.floor(Math.random() * skus.length);
  return answer(Math.random() < behavior.deliveries ? skus.slice(start, start + 1) : []);
}
