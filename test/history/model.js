/** What a place holds when it holds nothing. */
export const NOTHING = undefined;

const changesBetween = (from, to) =>
  Object.keys({ ...from, ...to })
    .filter((place) => from[place] !== to[place])
    .map((place) => ({ place, from: from[place], to: to[place] }));

/**
 * A history of flat objects that shares no idea with the real one. A step is a list of changes, and
 * an outside change at once strikes its place out of every step.
 */
export class Model {
  undos = [];
  redos = [];
  group = undefined;

  constructor(present, limit = Infinity) {
    this.present = present;
    this.limit = limit;
  }

  #after(step, state = this.present) {
    const live = step.filter(({ struck }) => !struck);
    return { ...state, ...Object.fromEntries(live.map(({ place, to }) => [place, to])) };
  }

  #statesAlong(steps) {
    let state = this.present;
    return steps.toReversed().map((step) => (state = this.#after(step, state)));
  }

  get past() {
    return this.#statesAlong(this.undos).reverse();
  }

  get future() {
    return this.#statesAlong(this.redos);
  }

  push(next, group) {
    const continues = group !== undefined && group === this.group && this.undos.length > 0;
    this.undos.push(changesBetween(next, this.#after(continues ? this.undos.pop() : [])));
    if (this.undos.length > this.limit) this.undos.shift();
    Object.assign(this, { present: next, redos: [], group });
  }

  amend(next) {
    for (const steps of [this.undos, this.redos]) {
      if (steps.length > 0) steps.push(changesBetween(next, this.#after(steps.pop())));
    }
    this.present = next;
  }

  absorb(next) {
    for (const change of [...this.undos, ...this.redos].flat()) {
      change.struck ||= next[change.place] !== this.present[change.place];
    }
    this.present = next;
  }

  /** Outside changes that cancel out are none to the real history, which never looks at them. */
  wouldCancelOut(place, value) {
    return [...this.undos, ...this.redos]
      .flat()
      .some((change) => change.struck && change.place === place && change.from === value);
  }

  jump(steps) {
    const [source, target] = steps < 0 ? [this.undos, this.redos] : [this.redos, this.undos];
    for (let left = Math.abs(steps); left > 0 && source.length > 0; left--) {
      const next = this.#after(source.pop());
      target.push(changesBetween(next, this.present));
      Object.assign(this, { present: next, group: undefined });
    }
  }
}
