// Runs a script on real tabs and on the model. A script is a list of words such as 'A:edit' or 'B:undo'.
import assert from 'node:assert/strict';
import { applyChanges } from '../history/server.js';
import { DRAGGED, Model } from './model.js';
import { START, tableOf, World } from './world.js';

const SIDES = { undo: 'past', redo: 'future' };
export const VERBS = ['edit', 'remove', 'move', 'undo', 'redo', 'reload', 'accept', 'reject'];

export const sorted = (table) => `${table.toSorted()}`;

/** Whether an action does anything. The others are left out of a script. */
export function isPossible(model, word) {
  const [name, verb, key = DRAGGED] = word.split(':');
  const has = model.present.some(([other]) => other === key);
  if (verb in SIDES) return model.stepsOf(name, SIDES[verb]).length > 0;
  if (verb === 'accept' || verb === 'reject') return model.queue.length > 0;
  if (verb === 'move') return has && model.present.length > 2;
  if (verb === 'remove') return word.endsWith('remove') ? model.present.length > 0 : has;
  if (verb === 'poll') return has && model.queue.every((id) => model.edits[id].key !== key);
  return verb !== 'edit' || has || key === DRAGGED;
}

export function newModel(kind, names) {
  const model = new Model(START, kind === 'Optimistic');
  for (const name of names) model.open(name);
  return model;
}

/** Makes an action on the model, and gives the arguments of an edit. Each count is written once. */
export function actOnModel(model, word, time) {
  const [name, verb, wanted = DRAGGED] = word.split(':');
  const keys = model.present.map(([key]) => key);
  const edit = {
    edit: [wanted, 1000 + time],
    remove: [keys.includes(wanted) ? wanted : keys[0]],
    move: [DRAGGED, null, keys[0] === DRAGGED ? null : keys[0]],
  }[verb];
  if (edit) model.edit(name, `e${time}`, ...edit);
  else if (verb in SIDES) model.move(name, SIDES[verb], `e${time}`);
  else if (verb === 'accept' || verb === 'reject') model.answer(verb === 'accept');
  else if (verb === 'poll') model.poll(wanted, 1000 + time);
  else if (verb === 'reload') model.open(name);
  else if (verb === 'migrate') {
    model.migrate(name);
    for (const each of Object.keys(model.tabs)) model.open(each);
  }
  return edit;
}

/**
 * @param checkedFrom The actions before this one were checked by a shorter script.
 * @param show What is compared of a table.
 */
export async function runScript(library, kind, names, script, checkedFrom = 0, show = String) {
  const world = await World.open(library, kind, names);
  const model = newModel(kind, names);
  try {
    for (const [time, word] of script.entries()) {
      if (!isPossible(model, word)) continue;
      const [name, verb, key, fault] = word.split(':');
      const [tab, edit] = [world.tabs[name], actOnModel(model, word, time)];
      tab.fault = verb === 'edit' ? fault : undefined;
      if (edit) tab.edit(`e${time}`, ...edit);
      else if (verb in SIDES) tab.doc = tab.doc[verb]();
      else if (verb === 'accept' || verb === 'reject') tab.send(verb === 'accept');
      else if (verb === 'poll') tab.poll(key, 1000 + time);
      else if (verb === 'migrate') await world.migrate(tab);
      else await tab[verb](time);
      if (tab.fault) await assert.rejects(tab.saver.flush());
      tab.fault = undefined;
      await world.sync(tab);
      if (time >= checkedFrom) for (const each of names) compare(world.tabs[each], model, show);
    }
  } catch (error) {
    throw new Error(`${kind}: ${script.join(' ')}\n${error.message}`, { cause: error });
  } finally {
    await world.close();
  }
}

/** What a tab shows and would send, and what its next undo and redo would show. */
function compare({ name, doc, world }, model, show) {
  const [real, ideal] = [{ present: show(tableOf(doc.present)) }, { present: show(model.present) }];
  if (doc.pending) {
    const sent = doc.pending.reduce(
      (rows, { changes }) => applyChanges(rows, changes),
      new Map(world.server),
    );
    Object.assign(real, { pending: doc.pending.length, sent: `${tableOf(sent)}` });
    Object.assign(ideal, { pending: model.queue.length, sent: `${tableOf(doc.present)}` });
  }
  // Once two rows have changed places, the model cannot tell which of them a returning row should mind.
  const others = model.present.map(([key]) => key).filter((key) => key !== DRAGGED);
  if (`${others}` !== `${others.toSorted()}`) show = sorted;
  for (const [verb, side] of Object.entries(SIDES)) {
    const labels = model.stepsOf(name, side).map(({ label }) => label);
    const moved = labels.length > 0 ? model.copy() : model;
    if (moved !== model) moved.move(name, side, 'next');
    real[verb] = `${doc.labels[side]}: ${show(tableOf(doc[verb]().present))}`;
    ideal[verb] = `${side === 'past' ? labels : labels.reverse()}: ${show(moved.present)}`;
  }
  assert.deepEqual({ [name]: real }, { [name]: ideal });
}
