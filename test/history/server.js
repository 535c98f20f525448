// A server of rows for the simulation. It is written on native collections, and not on the library.

/** Makes the changes of one edit on a `Map` of rows, in place. */
export function applyChanges(rows, changes) {
  for (const { type, path, value, before } of changes) {
    const [key, field] = path;
    if (field !== undefined) {
      if (!rows.has(key)) continue;
      const row = { ...rows.get(key), [field]: value };
      if (type === 'remove') delete row[field];
      rows.set(key, row);
    } else if (type === 'remove') rows.delete(key);
    // Without a follower to go before, a row stays where it is, unless it is moved to the end.
    else if (!rows.has(before) && (type === 'add' || before !== undefined)) {
      if (type === 'add') rows.set(key, value);
    } else if (type === 'add' || rows.has(key)) {
      const row = type === 'move' ? rows.get(key) : value;
      const others = [...rows].filter(([other]) => other !== key);
      const index = others.findIndex(([other]) => other === before);
      rows.clear();
      for (const pair of others.toSpliced(index < 0 ? others.length : index, 0, [key, row]))
        rows.set(...pair);
    }
  }
  return rows;
}

export class Server {
  /** The answer to each edit by its id, so that a repeated request changes nothing. */
  answers = new Map();
  /** The changes of each accepted edit, in order. */
  accepted = new Map();

  constructor(rows) {
    this.rows = new Map(rows);
  }

  handle({ id, changes }, refuses) {
    if (!this.answers.has(id)) this.answers.set(id, this.#decide(id, changes, refuses));
    return this.answers.get(id);
  }

  #decide(id, changes, refuses) {
    const lacksRow = changes.some(({ path }) => path.length > 1 && !this.rows.has(path[0]));
    if (refuses || lacksRow) return null;
    this.accepted.set(id, changes);
    applyChanges(this.rows, changes);
    const keys = changes.map(({ path }) => path[0]).filter((key) => this.rows.has(key));
    for (const key of keys) {
      const { title, ...rest } = this.rows.get(key);
      this.rows.set(key, { ...rest, title: title.trim(), version: this.accepted.size });
    }
    return keys.map((key) => [key, this.rows.get(key)]);
  }
}
