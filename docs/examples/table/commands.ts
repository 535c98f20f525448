// What the user can do to the stock, and what the page says about it.
import type { UnknownAction } from '@reduxjs/toolkit';
import { redo, undo } from 'evermap/redux';
import { countOf } from './format';
import { type Field, parsers, type Product } from './products';
import { droppedStep } from './shared';
import { delivered, DELIVERY_SIZE, edited, removed, STEP_LIMIT } from './stock';
import { store } from './store';
import { told, warned } from './view';

const stock = () => store.getState().stock;

function takeStep(action: UnknownAction) {
  if (stock().labels.past.length === STEP_LIMIT) store.dispatch(droppedStep());
  store.dispatch(action);
}

/** Tells whether the text was accepted. */
export function edit(product: Product, field: Field, text: string): boolean {
  const value = parsers[field](text);
  if (value instanceof Error) {
    store.dispatch(warned(`The ${field} of ${product.sku} was not changed. ${value.message}`));
    return false;
  }
  if (value !== product[field]) takeStep(edited({ id: product.sku, changes: { [field]: value } }));
  store.dispatch(told(''));
  return true;
}

export function remove(sku: string) {
  takeStep(removed(sku));
  store.dispatch(told(`Removed ${sku}.`));
}

export function move(verb: 'undo' | 'redo') {
  const { past, future } = stock().labels;
  const step = (verb === 'undo' ? past.at(-1) : future[0]) ?? 'an earlier edit';
  store.dispatch(verb === 'undo' ? undo() : redo());
  store.dispatch(
    stock().conflicts.length > 0
      ? warned(`Could not ${verb} ${step}: a delivery or another tab has changed that since.`)
      : told(`${verb === 'undo' ? 'Undid' : 'Redid'} ${step}.`),
  );
}

export function receiveDelivery(skus: string[]) {
  if (skus.length === 0) return;
  store.dispatch(delivered(skus));
  store.dispatch(
    told(`A delivery brought ${countOf(DELIVERY_SIZE, 'unit')} of ${skus.join(', ')}.`),
  );
}
