// Tabs that sync when they please. Which of two edits comes first is then open, so this checks the
// rules themselves, and not the model's every state.
import assert from 'node:assert/strict';
import { tableOf, World } from './world.js';

const numbersIn = (value) => JSON.stringify(value)?.match(/\b\d{4}\b/g) ?? [];

/** All that undo and redo can reach, and what they would send on the way. */
function reachOf(doc) {
  const states = ['undo', 'redo'].map((verb) => {
    const seen = [];
    let moved = doc;
    while (verb === 'undo' ? moved.canUndo : moved.canRedo)
      seen.push([...(moved = moved[verb]()).present]);
    return {
      seen,
      sent: moved.pending?.flatMap(({ changes }) => changes.map(({ value }) => value)),
    };
  });
  return { present: [...doc.present], labels: doc.labels, states };
}

/** A word is as for `runScript`. Each number that an edit writes has four digits, and is written once. */
export async function runLate(library, kind, names, script) {
  const world = await World.open(library, kind, names);
  const tabs = Object.values(world.tabs);
  const [typed, authors] = [new Map(), new Set()];

  /** The tab has just heard of every answer. */
  function checkRejected({ doc }) {
    const rejected = [...typed].filter(([id]) => world.answers.get(id) === false);
    const reached = numbersIn(reachOf(doc));
    assert.deepEqual(
      rejected.filter(([, count]) => reached.includes(`${count}`)),
      [],
      'rejected values',
    );
  }

  /** As the manual's sender does under its lock. */
  async function send(tab, isAccepted) {
    await tab.saver.flush();
    if (!(tab.doc.pending?.length > 0)) return;
    tab.send(isAccepted);
    await tab.saver.flush();
    checkRejected(tab);
  }

  async function act(tab, verb, key, time) {
    const [id, rows] = [`e${time}`, tab.doc.present];
    const old = tab.doc;
    if (verb === 'edit' || verb === 'rename') {
      tab.edit(id, key, 1000 + time, undefined, verb === 'edit' ? 'count' : 'name');
      typed.set(id, 1000 + time);
    } else if (verb === 'remove') tab.edit(id, key);
    else if (verb === 'move' && rows.has(key)) tab.edit(id, key, null, null);
    else if (verb === 'undo' || verb === 'redo') tab.doc = tab.doc[verb]();
    else if (verb === 'accept' || verb === 'reject') await send(tab, verb === 'accept');
    else if (verb === 'poll') {
      await tab.saver.flush();
      tab.poll(key, time);
      await tab.saver.flush();
    } else if (verb === 'sync') await tab.saver.flush().then(() => checkRejected(tab));
    else if (verb === 'checkpoint') await tab.checkpoint(time);
    else if (verb === 'before' || verb === 'after') {
      tab.fault = verb;
      await tab.saver.flush().catch(() => undefined);
      tab.fault = undefined;
    } else if (verb === 'migrate') {
      await world.migrate(tab);
      for (const other of tabs) if (other !== tab) authors.delete(other);
    } else if (verb === 'reload') {
      await tab.saver.flush();
      const before = reachOf(tab.doc);
      await tab.reload();
      if (authors.has(tab)) assert.deepEqual(reachOf(tab.doc), before, 'steps after a reload');
    }
    if (/^(edit|rename|remove|move|undo|redo)$/.test(verb) && tab.doc !== old) authors.add(tab);
  }

  try {
    for (const [time, word] of script.entries()) {
      const [name, verb, key = 'a'] = word.split(':');
      await act(world.tabs[name], verb, key, time);
    }
    for (const tab of tabs) await world.sync(tab);
    while (tabs[0].doc.pending?.length > 0) await send(tabs[0], true);
    await world.sync(tabs[0]);
    for (const tab of tabs) {
      checkRejected(tab);
      assert.deepEqual(
        tableOf(tab.doc.present),
        tableOf(tab.doc.pending ? world.server : tabs[0].doc.present),
        'the end',
      );
    }
    if (kind === 'Optimistic')
      assert.deepEqual(
        [...typed.keys()].filter((id) => !world.answers.has(id)),
        [],
        'lost edits',
      );
  } catch (error) {
    throw new Error(`${kind}: ${script.join(' ')}\n${error.message}`, { cause: error });
  } finally {
    await world.close();
  }
}
