// What differs between two steps of the undo history.
import { type Optimistic, reconcile } from 'evermap';
import { type Products, UNNAMED_STEP } from './stock';

/** A step that no undo or redo can show, because its value has since been changed from outside. */
interface Overwritten {
  readonly step: number;
  readonly sku: string;
  readonly label: string;
}

/** Undoes or redoes on a copy, which sends nothing. Deliveries stay in place. */
function travel(stock: Optimistic<Products>, target: number) {
  const labels = [...stock.labels.past, ...stock.labels.future];
  const overwritten: Overwritten[] = [];
  for (let at = stock.labels.past.length; at !== Math.min(target, labels.length);) {
    const step = at > target ? at-- : ++at;
    stock = step > at ? stock.undo() : stock.redo();
    const [, sku] = stock.conflicts[0] ?? [];
    if (sku) overwritten.push({ step, sku: String(sku), label: labels[step - 1] ?? UNNAMED_STEP });
  }
  return { products: stock.present.entities, overwritten };
}

/** The user's own edits between two steps. A step that no longer exists counts as the last one. */
export function compare(stock: Optimistic<Products>, from: number, to: number) {
  const [before, after] = [travel(stock, from), travel(stock, to)];
  // Both calls skip all that two versions share, so their cost follows the changes and not the rows.
  // `reconcile` makes a row that was changed and typed back the same object again.
  const changes = before.products.diff(reconcile(before.products, after.products));
  const overwritten = [...before.overwritten, ...after.overwritten]
    .filter(({ step }) => step > Math.min(from, to) && step <= Math.max(from, to))
    .sort((a, b) => a.step - b.step);
  const skus = new Set([...changes.map(({ key }) => key), ...overwritten.map(({ sku }) => sku)]);
  return { changes, overwritten, rowCount: skus.size };
}
