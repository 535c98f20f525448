// What the user can do to the stock, and what the page says about it.
import type { UnknownAction } from '@reduxjs/toolkit';
import { deepDiff } from 'evermap';
import { redo, undo } from 'evermap/redux';
import { quote } from './format';
import { type Field, parsers, type Product } from './products';
import { droppedStep, moved } from './shared';
import { edited, removed, STEP_LIMIT, UNNAMED_STEP } from './stock';
import { store } from './store';
import { claimed, told, warned } from './view';

const stock = () => store.getState().stock;

function takeStep(action: UnknownAction) {
  if (stock().labels.past.length === STEP_LIMIT) store.dispatch(droppedStep());
  store.dispatch(action);
}

function claim(text: string) {
  store.dispatch(claimed({ text, rejectionsEver: store.getState().shared.rejectionsEver }));
}

/**
 * Tells whether the text was accepted.
 *
 * @param seen The product as it was when the typing began.
 */
export function edit(seen: Product, field: Field, text: string): boolean {
  const { sku } = seen;
  const refuse = (reason: string) => {
    store.dispatch(warned(`The ${field} of ${sku} was not changed. ${reason}`));
    return false;
  };
  const product = stock().present.entities.get(sku);
  if (!product) return refuse(`The product was removed while you typed ${quote(text)}.`);
  const value = parsers[field](text);
  if (value instanceof Error) return refuse(value.message);

  if (value !== product[field]) {
    // The server could not notice this: the edit would name the new value as its `previous`.
    if (product[field] !== seen[field]) {
      return refuse(`It became ${quote(product[field])} while you typed ${quote(text)}.`);
    }
    takeStep(edited({ id: sku, changes: { [field]: value } }));
  }
  store.dispatch(told(''));
  return true;
}

export function remove(sku: string) {
  takeStep(removed(sku));
  claim(`Removed ${sku}.`);
}

export function move(verb: 'undo' | 'redo') {
  const before = stock();
  const step =
    (verb === 'undo' ? before.labels.past.at(-1) : before.labels.future[0]) ?? UNNAMED_STEP;
  store.dispatch(verb === 'undo' ? undo() : redo());

  const { present, pending, conflicts } = stock();
  if (pending.length > before.pending.length) {
    store.dispatch(moved({ id: pending.at(-1)!.id, what: `the ${verb} of ${step}` }));
  }
  if (conflicts.length > 0 || deepDiff(before.present, present).length === 0) {
    store.dispatch(
      warned(`Could not ${verb} ${step}: a delivery or another tab has changed that since.`),
    );
  } else {
    claim(`${verb === 'undo' ? 'Undid' : 'Redid'} ${step}.`);
  }
}
