import { joinStates } from '../history/index.js';
import type { Fields } from '../keys/kinds.js';
import { filterFields, sameField, sameFields } from './fields.js';
import type { Saved } from './log-cursor.js';
import { upToDate } from './migrate.js';
import { type AutosaveOptions, type AutosaveStore, INITIAL_SLICES } from './options.js';
import { isQueryCache, withUsableCaches } from './query-cache.js';
import { checkFits, checkNotFlattened } from './shapes.js';
import { TABS, TabSteps } from './tab-steps.js';

/** What to write, and what to call once it is stored. */
export interface Snapshot {
  readonly state: Fields;
  commit(): void;
}

/**
 * A store as a copy of the log's state. The unsaved edits are the difference between `base` and the
 * store, so there is no queue of them to keep.
 */
export class Replica {
  /** The log's state, with the fields that this store does not save. Those are passed on as they are. */
  private logged: Fields = {};
  /**
   * The store's fields without the unsaved edits. They equal `logged`, but hold this tab's own undo
   * steps, and the initial value of each field that the log lacks.
   */
  private base: Fields;
  private readonly tab: string | undefined;

  constructor(
    private readonly store: AutosaveStore<Fields>,
    private readonly options: AutosaveOptions<Fields>,
  ) {
    this.tab = options.tab ?? options.log.tab;
    this.base = this.pick(store.getState());
    const again = this.pick(store.getState());
    const unstable = Object.keys(again).find((name) => !sameField(this.base, again, name));
    if (unstable === undefined) return;
    throw new TypeError(
      `The field ${JSON.stringify(unstable)} has a new value at each read, so it would be saved ` +
        'without end. Keep its value until it changes, or leave it out of the keys option.',
    );
  }

  get hasUnsaved(): boolean {
    const fields = this.pick(this.store.getState());
    return (
      !sameFields(fields, this.base) || Object.keys(fields).some((name) => !this.isLogged(name))
    );
  }

  /**
   * In Redux, a field that appears later is a slice that was loaded lazily. Its first value is its
   * initial state, and must not count as an edit that replaces the saved one.
   */
  noteLazySlices(): void {
    if (!('replaceReducer' in this.store)) return;
    const state = this.store.getState();
    const initial = (this.store as { [INITIAL_SLICES]?(): Fields })[INITIAL_SLICES]?.();
    const isNew = (name: string): boolean => Object.hasOwn(state, name) && !this.isLogged(name);
    this.base = { ...filterFields(this.pick({ ...state, ...initial }), isNew), ...this.base };
  }

  /** An earlier saver has loaded the store, so what is taken in next is news, and has no steps to offer. */
  assumeLoaded(): void {
    this.logged = this.base;
  }

  /** Shows a newer state of the log in the store, with the unsaved edits rebased on it. */
  takeIn(news: Saved): void {
    const saved = upToDate(news, this.options.version ?? 0, this.options.migrate, this.tab);
    const { base, logged } = this;
    const state = this.store.getState();
    const local = this.pick(state);
    const isLoaded = (name: string): boolean => Object.hasOwn(logged, name);
    const loaded = this.pick(new TabSteps(saved, this.tab).load((name) => !isLoaded(name)));
    // Each tab has requests of its own, so it takes a query cache from the log only once.
    const isKept = (name: string): boolean =>
      sameField(saved, logged, name) || (isLoaded(name) && isQueryCache(base[name]));
    const theirs = { ...withUsableCaches(loaded, base), ...filterFields(base, isKept) };
    checkFits(
      filterFields(base, (name) => !isLoaded(name)),
      saved,
    );

    const nextBase = joinFields(base, base, theirs, isLoaded);
    const next = sameFields(local, base) ? nextBase : joinFields(base, local, theirs, isLoaded);
    // Before the store's subscribers run, since they may throw or edit.
    this.base = nextBase;
    this.logged = saved;
    if (sameFields(next, local)) return;
    const kept = filterFields(
      state,
      (name) => !Object.hasOwn(local, name) || Object.hasOwn(next, name),
    );
    const isRefused = (): boolean =>
      this.store.getState() === state && sameFields(this.pick(state), local);
    try {
      this.store.setState({ ...kept, ...next }, true);
      if (isRefused()) throw new Error("The store's setState did not change its state at once.");
    } catch (error) {
      // Otherwise the old state would count as an edit, and be saved over the newer one.
      if (isRefused()) [this.base, this.logged] = [base, logged];
      throw error;
    }
  }

  snapshot(): Snapshot {
    const fields = this.pick(this.store.getState());
    const { base, logged } = this;
    checkNotFlattened(base, fields);
    const ours = this.pick(logged);
    // What this tab has not changed stays as it is in the log, with the steps that it has there.
    const kept = filterFields(
      logged,
      (name) => !Object.hasOwn(ours, name) || sameField(base, fields, name),
    );
    const state = new TabSteps(logged, this.tab).save(base, { ...fields, ...kept });
    const commit = (): void => {
      this.base = fields;
      this.logged = state;
    };
    return { state, commit };
  }

  private isLogged(name: string): boolean {
    return Object.hasOwn(this.logged, name);
  }

  /** The fields that this store saves. */
  private pick(fields: Fields): Fields {
    const state = this.store.getState();
    const isAction = (name: string): boolean =>
      Object.hasOwn(state, name) && typeof state[name] === 'function';
    return filterFields(
      fields,
      (name) => this.options.keys?.includes(name) ?? (name !== TABS && !isAction(name)),
    );
  }
}

/** Rebases the edits from `base` to `local` on `theirs`. `isLoaded` tells which fields the store has had from the log. */
function joinFields(
  base: Fields,
  local: Fields,
  theirs: Fields,
  isLoaded: (name: string) => boolean,
): Fields {
  const join = (how: 'load' | 'takeIn', isIn: (name: string) => boolean): Fields =>
    joinStates(
      filterFields(base, isIn),
      filterFields(local, isIn),
      filterFields(theirs, isIn),
      how,
    );
  // A field that is loaded without an edit is taken as it is, and not compared with its initial value.
  const isUntouched = (name: string): boolean => !isLoaded(name) && sameField(base, local, name);
  return {
    ...filterFields(theirs, isUntouched),
    ...join('load', (name) => !isLoaded(name) && !isUntouched(name)),
    ...join('takeIn', isLoaded),
  };
}
