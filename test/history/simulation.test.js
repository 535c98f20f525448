// Clients edit, undo and restart, while a server rejects, stamps and tidies, and the network delays.
import { deepPatch, mergeIn, Optimistic, PersistentLinkedMap, reconcile } from 'evermap';
import { Journal } from 'evermap/serialize';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChanges, Server } from './server.js';

const ROWS = ['a', 'b', 'c'].map((key) => [key, { title: key, note: key }]);
const pick = (items, n) => items[n % items.length];
const textsOf = (value) => JSON.stringify(value).match(/text\d+/g) ?? [];
const sentTexts = (changes) => textsOf(changes.map(({ value }) => value));

class Client {
  /** The ids of the requests under way, and the answers and polls that have yet to arrive. */
  sent = new Set();
  inbox = [];
  /** The text that each of the user's edits brought in, and those that are known to be rejected. */
  typed = new Map();
  rejected = [];
  journal = new Journal();
  log = [];

  constructor(world) {
    this.world = world;
    this.doc = Optimistic.of(PersistentLinkedMap.from(ROWS), { limit: world.limit });
  }

  edit(n, m) {
    const { present } = this.doc;
    const keys = [...present.keys()];
    const [key, other] = [pick(keys, m), pick(keys, m >> 2)];
    const text = `text${this.world.time}`;
    const added = () => present.set(`row${this.world.time}`, { title: ` ${text}`, note: '' });
    const next =
      keys.length === 0
        ? added()
        : pick(
            [
              () => mergeIn(present, [key], { title: text }),
              () => mergeIn(present, [key], { title: `${text} ` }),
              () => mergeIn(present, [key], { note: text }),
              () => mergeIn(present, [key], { title: text, note: text }),
              added,
              () => present.delete(key),
              () => present.setBefore(other, key, present.get(key)),
            ],
            n,
          )();
    this.doc = this.doc.edit(next, {
      id: text,
      group: m % 3 === 0 ? key : undefined,
      atomic: m % 5 === 0,
    });
    if (this.doc.pending.at(-1)?.id === text) this.typed.set(text, this.doc.pending.at(-1).changes);
  }

  undo() {
    this.doc = this.doc.undo();
  }

  redo() {
    this.doc = this.doc.redo();
  }

  send(n = 1) {
    const edit = this.doc.pending.find(({ id }) => !this.sent.has(id));
    if (!edit || (this.world.isOneAtATime && this.sent.size > 0)) return;
    this.sent.add(edit.id);
    const rows = this.world.server.handle(edit, n % 4 === 0);
    this.inbox.push((withRows) => {
      this.sent.delete(edit.id);
      if (!rows && this.typed.has(edit.id)) this.rejected.push(edit.id);
      const { doc } = this;
      if (!rows) return doc.reject(edit.id);
      return doc.confirm(
        edit.id,
        withRows ? deepPatch(doc.confirmed, edit.changes).setAll(rows) : undefined,
      );
    });
  }

  poll() {
    const json = JSON.stringify([...this.world.server.rows]);
    this.inbox.push(() => this.doc.receive(reconcile(this.doc.confirmed, JSON.parse(json))));
  }

  /** Any message may be next, so a poll may be stale, or be the echo of an edit not yet answered. */
  deliver(n = 0, m = 1) {
    if (this.inbox.length > 0) this.doc = this.inbox.splice(n % this.inbox.length, 1)[0](m % 3 > 0);
  }

  save() {
    this.log.push(this.journal.write(this.doc));
  }

  restart() {
    this.save();
    const before = this.doc;
    this.journal = new Journal();
    for (const entry of this.log) this.doc = this.journal.read(entry);
    expect(JSON.stringify([this.doc, this.doc.history])).toBe(
      JSON.stringify([before, before.history]),
    );
    [this.sent, this.inbox] = [new Set(), []];
  }

  check() {
    const { confirmed, present, pending, history } = this.doc;
    const model = pending.reduce(
      (rows, { changes }) => applyChanges(rows, changes),
      new Map(confirmed),
    );
    expect([...present]).toEqual([...model]);
    if (pending.length === 0) expect(present).toBe(confirmed);

    // With several requests under way, a redo may have sent a text again before it was rejected.
    const accepted = [...this.world.server.accepted.values()].flatMap(sentTexts);
    const gone = this.rejected.filter(
      (text) => this.world.isOneAtATime || !accepted.includes(text),
    );
    const shown = [...textsOf(history), ...pending.flatMap(({ changes }) => sentTexts(changes))];
    expect(shown.filter((text) => gone.includes(text))).toEqual([]);
  }
}

const ACTIONS =
  'edit edit edit edit undo undo redo send send send deliver deliver deliver poll save restart';
const event = fc.tuple(fc.nat(2), fc.constantFrom(...ACTIONS.split(' ')), fc.nat(27), fc.nat(59));
const run = fc.record({
  size: fc.constantFrom(2, 3),
  limit: fc.constantFrom(Infinity, 3),
  events: fc.array(event, { maxLength: 100, size: 'max' }),
});

test.each([
  ['one request at a time', true],
  ['requests that overlap', false],
])('with %s, clients converge, lose no edit and never show a rejected value', (_, isOneAtATime) => {
  fc.assert(
    fc.property(run, ({ size, limit, events }) => {
      const world = { server: new Server(ROWS), limit, isOneAtATime, time: 0 };
      const clients = Array.from({ length: size }, () => new Client(world));
      for (const [who, action, n, m] of events) {
        world.time++;
        pick(clients, who)[action](n, m);
        pick(clients, who).check();
      }

      for (const client of clients) {
        while (client.doc.pending.length > 0 || client.inbox.length > 0) {
          client.send();
          client.deliver();
          client.check();
        }
      }
      for (const client of clients) {
        client.poll();
        client.deliver();
        expect([...client.doc.present]).toEqual([...world.server.rows]);
        for (const [id, changes] of client.typed) {
          if (client.rejected.includes(id)) expect(world.server.accepted.has(id)).toBe(false);
          else expect(world.server.accepted.get(id)).toEqual(changes);
        }
      }
    }),
    { numRuns: 200 },
  );
});
