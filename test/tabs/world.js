// Real tabs on one log, with a real server's rules. `library` is the code under test.
import assert from 'node:assert/strict';
import { applyChanges } from '../history/server.js';

export const START = ['a', 'b', 'c', 'd'].map((key, i) => [key, i]);

function createStore(state) {
  return {
    getState: () => state,
    setState: (next) => void (state = next),
    subscribe: () => () => {},
  };
}

export const tableOf = (rows) => Array.from(rows, ([key, { count }]) => [key, count]);

/** Each version of the app adds a field. */
const fieldsOf = (version) =>
  Object.fromEntries(Array.from({ length: version }, (_, i) => [`v${i}`, []]));

class Tab {
  /** Makes the next write fail: `'before'` it is stored, or `'after'`. */
  fault = undefined;

  constructor(world, name) {
    Object.assign(this, { world, name });
  }

  get doc() {
    return this.store.getState().doc;
  }

  /** The saver is not told, so it saves the change at its next flush. */
  set doc(doc) {
    this.store.setState({ ...this.store.getState(), doc });
  }

  /** It hears nothing of other tabs until it saves or syncs. */
  async open() {
    const { library, log, version, Kind } = this.world;
    const rows = library.PersistentLinkedMap.from(START.map(([key, count]) => [key, { count }]));
    this.store = createStore({ doc: Kind.of(rows), note: '' });
    const update = async (from, decide) => {
      const key = await log.update(from, (entries) => {
        const write = decide(entries);
        if (write && this.fault === 'before') throw new Error('The write failed.');
        return write;
      });
      if (key && this.fault === 'after') throw new Error('The answer was lost.');
      return key;
    };
    const addField = (rows) => rows.mapValues((row) => ({ ...row, ...fieldsOf(version) }));
    this.saver = library.autosave(this.store, {
      log: { update, delete: () => log.delete() },
      version,
      migrate: (old) => ({ ...old, doc: old.doc.map(addField) }),
      // Earlier releases refuse the option.
      ...(Kind.of(0).metadata && { tab: this.name }),
    });
    await this.saver.ready;
    assert.equal(this.saver.error, undefined);
  }

  async reload() {
    await this.saver.close();
    await this.open();
  }

  /** `count` is `undefined` for a removal. A drag has a `follower`, which is `null` at the end. */
  edit(id, key, count, follower, field = 'count') {
    const { doc } = this;
    const [rows, row] = [doc.present, doc.present.get(key) ?? fieldsOf(this.world.version)];
    let next = count === undefined ? rows.delete(key) : rows.set(key, { ...row, [field]: count });
    if (follower === null) next = rows.setLast(key, row);
    else if (follower) next = rows.setBefore(follower, key, row);
    this.doc = doc.edit ? doc.edit(next, { id, label: id }) : doc.push(next, { label: id });
  }

  /** Sends the oldest edit. The server gives a repeated request the same answer. */
  send(isAccepted) {
    const [{ id, changes }] = this.doc.pending;
    const { answers, server } = this.world;
    if (!answers.has(id)) {
      answers.set(id, isAccepted);
      if (isAccepted) applyChanges(server, changes);
    }
    this.doc = answers.get(id) ? this.doc.confirm(id) : this.doc.reject(id);
  }

  poll(key, count) {
    const change = (rows) => rows.set(key, { ...rows.get(key), count });
    const { doc } = this;
    this.world.server.set(key, { ...this.world.server.get(key), count });
    this.doc = doc.receive ? doc.receive(change(doc.confirmed)) : doc.absorb(change(doc.present));
  }

  /** Saves so much beside the document that a checkpoint follows. */
  async checkpoint(time) {
    for (const note of [`${time}`.repeat(70_000), '']) {
      this.store.setState({ ...this.store.getState(), note });
      await this.saver.flush();
    }
  }
}

export class World {
  version = 0;
  answers = new Map();
  server = new Map(START.map(([key, count]) => [key, { count }]));

  static async open(library, kind, names) {
    const world = Object.assign(new World(), {
      library,
      Kind: library[kind],
      log: library.memoryLog(),
    });
    world.tabs = Object.fromEntries([...names].map((name) => [name, new Tab(world, name)]));
    for (const tab of Object.values(world.tabs)) await tab.open();
    return world;
  }

  /** `first` saves, and then the others take that in. */
  async sync(first) {
    await first.saver.flush();
    for (const tab of Object.values(this.tabs)) if (tab !== first) await tab.saver.flush();
  }

  /** A new version of the app comes out, and `first` is the first to run it. */
  async migrate(first) {
    await this.close();
    this.version++;
    for (const tab of new Set([first, ...Object.values(this.tabs)])) await tab.open();
  }

  async close() {
    for (const tab of Object.values(this.tabs)) await tab.saver.close();
  }
}
