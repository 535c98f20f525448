import assert from 'node:assert/strict';
import { PersistentTreeMap } from 'evermap';
import { autosave, indexedDbLog, type Log, memoryLog } from 'evermap/storage';

function open(log: Log) {
  let state = { stock: PersistentTreeMap.empty<string, number>() };
  const store = {
    getState: () => state,
    setState: (next: typeof state) => void (state = next),
    subscribe: () => () => {},
  };
  // @ts-expect-error The state has no such field.
  void (() => autosave(store, { log, keys: ['stocks'] }));
  return { store, saver: autosave(store, { log, keys: ['stock'] }) };
}

async function main() {
  const log = memoryLog();
  const first = open(log);
  await first.saver.ready;
  first.store.setState({ stock: PersistentTreeMap.from({ tea: 4 }) });
  await first.saver.close();

  const second = open(log);
  await second.saver.ready;
  assert.deepEqual(second.store.getState().stock.first(), ['tea', 4]);
  await second.saver.close();

  // Node has no IndexedDB.
  await assert.rejects(indexedDbLog('stock').update(0, () => undefined));
  console.log('ok');
}

void main();
