/**
 * The rules of undo, rejections and tabs, for tabs that are in sync. It shares no code with the
 * library, and replays the whole queue after each action.
 *
 * A table is a list of `[key, count]`. An edit writes one row, and notes the tables before and after
 * it. A step is the id of an edit. An undo or redo is an edit that names the one it takes back.
 */
const countIn = (table, key) => table.find(([other]) => other === key)?.[1];
const keysOf = (table) => table.map(([key]) => key);
const without = (table, key) => table.filter(([other]) => other !== key);

function withCount(table, key, count) {
  if (count === undefined) return without(table, key);
  if (countIn(table, key) === undefined) return [...table, [key, count]];
  return table.map((row) => (row[0] === key ? [key, count] : row));
}

/** The rows before `key`, among those that `other` has too. */
function rowsBefore(table, key, other) {
  const keys = keysOf(table);
  return keys.slice(0, keys.indexOf(key)).filter((each) => countIn(other, each) !== undefined);
}

function hasMoved(key, from, to) {
  if (countIn(from, key) === undefined || countIn(to, key) === undefined) return false;
  return `${rowsBefore(from, key, to).sort()}` !== `${rowsBefore(to, key, from).sort()}`;
}

/** Only this row is ever dragged, so that it is always clear which row has moved. */
export const DRAGGED = 'a';

/** Puts a row back after the nearest one that was before it, is still there, and has not moved. */
function withOldPlace(table, key, { before, after }) {
  const stays = (other) => other !== DRAGGED || !hasMoved(other, after, table);
  const rest = without(table, key);
  const left = rowsBefore(before, key, rest).findLast(stays);
  const right = rowsBefore(before.toReversed(), key, rest).findLast(stays);
  const index = left ? keysOf(rest).indexOf(left) + 1 : Math.max(0, keysOf(rest).indexOf(right));
  return rest.toSpliced(index, 0, [key, countIn(table, key)]);
}

const changesCount = ({ key, before, after }) => countIn(before, key) !== countIn(after, key);
const isDrag = ({ key, before, after }) => hasMoved(key, before, after);

export class Model {
  /** By id. */
  edits = {};
  queue = [];
  /** The steps that a tab without saved ones starts with, and the steps of each tab. */
  latest = { past: [], future: [] };
  tabs = {};

  /** @param hasServer Whether it stands for an `Optimistic`. Otherwise each edit is final at once. */
  constructor(table, hasServer) {
    Object.assign(this, { confirmed: table, present: table, hasServer });
  }

  copy() {
    return Object.assign(new Model(), structuredClone({ ...this }));
  }

  /** Opens or reloads a tab. */
  open(name) {
    if (!this.tabs[name]?.isSaved)
      this.tabs[name] = { ...structuredClone(this.latest), isSaved: false };
  }

  stepsOf(name, side) {
    return this.tabs[name][side].filter(({ id }) => !this.edits[id].isVoid);
  }

  /** @param follower For a drag: the row to go before, or `null` for the end. */
  edit(name, id, key, count, follower) {
    const isAdded = countIn(this.present, key) === undefined;
    Object.assign(this.tabs[name], { future: [] }).past.push({ id, label: id, held: [] });
    this.#add(name, { id, key, count, follower, isAdded, isDragged: follower !== undefined });
  }

  /** Undoes the last step of `'past'`, or redoes that of `'future'`. */
  move(name, side, id) {
    const tab = this.tabs[name];
    const step = this.stepsOf(name, side).at(-1);
    tab[side] = tab[side].filter((each) => each !== step);
    const target = this.edits[step.id];
    const { key, before, after } = target;
    const [now, held] = [countIn(this.present, key), [...step.held]];

    const isOwnRow = this.hasServer && side === 'past' && countIn(before, key) === undefined;
    let isFree = changesCount(target) || isDrag(target);
    if (changesCount(target)) {
      isFree = isOwnRow || (!held.includes(key) && now === countIn(after, key));
      if (!isFree) held.push(key);
    } else if (isFree) {
      isFree = now !== undefined && !held.includes('place') && !hasMoved(key, after, this.present);
      if (!isFree && now !== undefined) held.push('place');
    }
    for (const older of tab[side]) older.held.push(...held);

    const edit = { id, key, isOwnRow, target: target.id, older: tab[side].map((each) => each.id) };
    tab[side === 'past' ? 'future' : 'past'].push({ id, label: step.label, held: [] });
    const next = isFree ? this.#takeBack(this.present, target) : this.present;
    if (`${next}` !== `${this.present}`) return this.#add(name, edit);
    this.edits[id] = { ...edit, before: next, after: next };
    this.#save(name);
  }

  answer(isAccepted) {
    const edit = this.edits[this.queue.shift()];
    if (isAccepted) this.confirmed = this.#apply(this.confirmed, edit);
    else {
      this.#adopt(edit);
      Object.assign(edit, { after: edit.before, isVoid: true });
    }
    this.#replay();
  }

  /** News of a row that no pending edit writes. */
  poll(key, count) {
    this.confirmed = withCount(this.confirmed, key, count);
    this.#replay();
  }

  /** A migration that `name` runs. The steps of other tabs go, unless they are the latest. */
  migrate(name) {
    if (this.tabs[name].isSaved) this.#save(name);
    for (const tab of Object.values(this.tabs)) tab.isSaved &&= tab === this.tabs[this.author];
  }

  #add(name, edit) {
    this.edits[edit.id] = edit;
    this.queue.push(edit.id);
    this.#replay();
    this.#save(name);
    if (!this.hasServer) this.answer(true);
  }

  #save(name) {
    this.tabs[name].isSaved = true;
    [this.author, this.latest] = [name, structuredClone(this.tabs[name])];
  }

  #replay() {
    this.present = this.confirmed;
    for (const edit of this.queue.map((id) => this.edits[id])) {
      [edit.before, edit.after] = [this.present, this.#apply(this.present, edit)];
      edit.isVoid = `${edit.before}` === `${edit.after}`;
      this.present = edit.after;
    }
  }

  #apply(table, edit) {
    const { key, count, follower, isAdded, isDragged, target } = edit;
    const now = countIn(table, key);
    if (target) {
      // Only a row that the user has added goes with the changes that others made to it.
      const { before, after } = this.edits[target];
      const isOverwritten =
        edit.isOwnRow && countIn(before, key) !== undefined && now !== countIn(after, key);
      return isOverwritten ? table : this.#takeBack(table, this.edits[target]);
    }
    if (now === undefined && !isAdded) return table;
    if (!isDragged) return withCount(table, key, count);
    const rest = without(table, key);
    const index = follower === null ? rest.length : keysOf(rest).indexOf(follower);
    return index < 0 ? table : rest.toSpliced(index, 0, [key, now]);
  }

  #takeBack(table, target) {
    const { key } = target;
    const [old, now] = [countIn(target.before, key), countIn(table, key)];
    const returns = old !== undefined && countIn(target.after, key) === undefined;
    if (now === undefined && !returns) return table;
    const next = changesCount(target) ? withCount(table, key, old) : table;
    const needsPlace = isDrag(target) || returns;
    return needsPlace ? withOldPlace(next, key, target) : next;
  }

  /** After a rejected undo or redo, the steps of that row end where the row has stayed. */
  #adopt({ key, older = [], before, after }) {
    if (isDrag({ key, before, after })) {
      const edit = older
        .map((id) => this.edits[id])
        .findLast((each) => each.key === key && isDrag(each));
      if (edit && !hasMoved(key, edit.after, after)) {
        edit.after = withOldPlace(edit.after, key, { before, after: edit.after });
        edit.isVoid = `${edit.before}` === `${edit.after}`;
      }
    }
    const [stayed, meant] = [countIn(before, key), countIn(after, key)];
    const edits = older
      .map((id) => this.edits[id])
      .filter((each) => each.key === key && changesCount(each));
    for (const edit of stayed === meant ? [] : edits.reverse()) {
      const isFirst = countIn(edit.before, key) === undefined;
      if (stayed === undefined) Object.assign(edit, { after: edit.before, isVoid: true });
      else if (countIn(edit.after, key) === meant) {
        edit.after = withCount(edit.after, key, stayed);
        edit.isVoid = `${edit.before}` === `${edit.after}`;
      }
      if (stayed !== undefined || isFirst) return;
    }
  }
}
