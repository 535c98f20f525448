import type { Fields } from '../keys/kinds.js';
import { sameFields } from './fields.js';
import type { AutosaveOptions, AutosaveStore } from './options.js';
import { Synchronizer } from './synchronizer.js';

/**
 * A store as a synchronizer sees it. Once `detached` is set, that state stands in for the store's, so
 * a saver that is closing neither loads into the store nor saves the edits of the saver after it.
 */
class StoreView {
  detached: Fields | undefined;
  readonly store: AutosaveStore<Fields>;

  constructor(real: AutosaveStore<Fields>) {
    const getState = (): Fields => this.detached ?? real.getState();
    const setState = (state: Fields): unknown =>
      this.detached ? (this.detached = state) : real.setState(state, true);
    this.store = Object.create(real, {
      getState: { value: getState },
      setState: { value: setState },
    }) as AutosaveStore<Fields>;
  }

  detach(): void {
    this.detached = this.store.getState();
  }
}

/** For each store, the turns that are ending, and those that ended without saving. */
const unfinished = new WeakMap<object, Set<Turn>>();

/**
 * One saver's use of a store. It begins when the savers that are closing have closed, and goes on with
 * the synchronizer of the one that saved the same fields to the same storage in the same way.
 *
 * A saver that has closed cleanly is forgotten. The store may have been reset since, as at a logout,
 * and that must not be saved as an edit.
 */
export class Turn {
  synchronizer: Synchronizer;
  /** Resolves when the earlier savers have closed. */
  readonly earlier: Promise<unknown>;

  private view: StoreView;
  /** The store's state when the synchronizer was made, while there is a previous turn. */
  private start: Fields | undefined;
  /** Whether the store had been loaded by then. */
  private wasLoaded = false;
  private previous: Turn | undefined;
  private ended = Promise.resolve();
  private readonly others: Set<Turn>;

  constructor(
    store: AutosaveStore<Fields>,
    private readonly options: AutosaveOptions<Fields>,
  ) {
    this.view = new StoreView(store);
    this.synchronizer = new Synchronizer(this.view.store, { ...options });
    unfinished.set(store, (this.others = unfinished.get(store) ?? new Set()));

    const turns = [...this.others];
    for (const { view } of turns) view.detach();
    this.earlier = Promise.all(turns.map(({ ended }) => ended));
    this.previous = turns.find((turn) => sameOption(turn.options.keys, options.keys));
    if (!this.previous) return;
    this.others.delete(this.previous);
    this.start = store.getState();
    this.wasLoaded = this.previous.synchronizer.hasRead;
  }

  /** To be awaited before each save. It reads the log if there is a previous turn, so it can fail. */
  async begin(): Promise<void> {
    await this.earlier;
    // The previous turn has one of its own if it never got this far.
    for (; this.previous; this.previous = this.previous.previous) {
      if (await this.canFollow(this.previous)) this.follow(this.previous);
    }
    this.start = undefined;
  }

  end(closing: Promise<void>): void {
    const { others } = this;
    others.add(this);
    this.ended = closing.then(
      () => void others.delete(this),
      () => this.view.detach(),
    );
  }

  private async canFollow({ options, synchronizer, view }: Turn): Promise<boolean> {
    const names = Object.keys({ ...options, ...this.options }) as (keyof typeof options)[];
    const differs = (name: (typeof names)[number]): boolean =>
      name !== 'log' && name !== 'migrate' && !sameOption(options[name], this.options[name]);
    if (names.some(differs)) return false;
    // One that has read nothing fits any storage, but only if the store still shows its edits.
    return synchronizer.hasRead
      ? synchronizer.continuesIn(this.options.log)
      : view.detached === this.start;
  }

  private follow(previous: Turn): void {
    const { synchronizer, view, start } = previous;
    const state = view.detached;
    // What it took in while it was detached has yet to reach the store.
    if (state !== this.start) {
      const version = this.options.version ?? 0;
      if (this.wasLoaded) this.synchronizer.replica.assumeLoaded();
      this.synchronizer.replica.takeIn({ state, version, readCopy: () => state });
    }
    view.detached = this.view.detached;
    synchronizer.resume(this.options);
    // A swap, so that a late `clear()` of the previous saver cannot touch what is in use.
    [previous.synchronizer, previous.view] = [this.synchronizer, this.view];
    [this.synchronizer, this.view, this.start] = [synchronizer, view, start];
  }
}

/** An effect makes its arrays and objects anew each time that it runs. */
function sameOption(a: unknown, b: unknown): boolean {
  return a && b && typeof a === 'object' && typeof b === 'object'
    ? sameFields({ ...a }, { ...b })
    : a === b;
}
