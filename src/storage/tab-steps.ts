/**
 * Whose undo steps a log holds. Each history in the saved state has the newest data, with the steps of
 * the tab that last added or moved one there: its author. When another tab becomes the author, the old
 * history is parked under the name of its tab, which finds it there after a reload.
 */
import { valueAt } from '../changes/children.js';
import type { ChangePath, DeepChange } from '../changes/deep-diff.js';
import { deepPatch } from '../changes/deep-patch.js';
import { type AnyHistory, forEachHistory, joinsOf } from '../history/index.js';
import { Equivalence } from '../keys/equivalence.js';
import type { Fields } from '../keys/kinds.js';
import { PersistentHashMap, PersistentLinkedMap } from '../persistent/index.js';
import { filterFields, sameField } from './fields.js';

/** The field of the log's state that holds `Tabs`. No store ever sees it. */
export const TABS = '@@evermap/tabs';
const PARKED_TABS_KEPT = 5;

type ByPath<Value> = PersistentHashMap<ChangePath, Value>;

interface Tabs {
  readonly authors: ByPath<string>;
  /** By tab, in the order in which they were last parked. */
  readonly parked: PersistentLinkedMap<string | undefined, ByPath<unknown>>;
}

/** One state of the log, as one tab sees it. A tab without a name is never an author, and parks nothing. */
export class TabSteps {
  private authors: Tabs['authors'];
  private parked: Tabs['parked'];

  constructor(
    private readonly logged: Fields,
    private readonly tab: string | undefined,
  ) {
    const tabs = logged[TABS] as Tabs | undefined;
    this.authors = tabs?.authors ?? noPaths();
    this.parked = tabs?.parked ?? PersistentLinkedMap.empty();
  }

  /** The fields, with the steps that this tab has parked in those that are wanted. */
  load(isWanted: (name: string) => boolean = () => true): Fields {
    const changes = [...(this.parked.get(this.tab) ?? [])].flatMap(([path, parked]) => {
      const newer = valueAt(this.logged, path);
      const joins = isWanted(path[0] as string) && joinsOf(parked, newer);
      return joins ? [replacing(path, joins.catchUp(parked, newer))] : [];
    });
    return filterFields(deepPatch(this.logged, changes), (name) => name !== TABS);
  }

  /** Converts the state with this tab's steps. Other tabs' parked steps would keep the old shape, and go. */
  migrate(convert: (state: Fields) => Fields): Fields {
    const own = this.parked.get(this.tab)?.mapValues(() => this.tab!);
    const tabs: Tabs = { authors: this.authors.setAll(own ?? []), parked: this.parked.clear() };
    return { ...convert(this.load()), [TABS]: tabs };
  }

  /** What to save of `state`, which this tab has made from `base`. That has the same data as the log. */
  save(base: Fields, state: Fields): Fields {
    const { logged, tab, authors, parked } = this;
    const hasSavedSteps = (name: string): boolean =>
      sameField(base, logged, name) || !Object.hasOwn(logged, name);
    // A tab without a name has nothing to note, so it has no work until another tab has written.
    if (tab === undefined && authors.size === 0 && Object.keys(base).every(hasSavedSteps))
      return state;

    const changes: DeepChange[] = [];
    forEachHistory(state, logged, (path, history, saved) => {
      changes.push(replacing(path, this.historyToSave(path, valueAt(base, path), history, saved)));
    });
    const next = deepPatch(state, changes);
    if (this.authors !== authors)
      this.authors = this.authors.filter((_, path) => joinsOf(valueAt(next, path)));
    this.keepUpWith(next);
    const isSame = this.authors === authors && this.parked === parked;
    return isSame ? next : { ...next, [TABS]: { authors: this.authors, parked: this.parked } };
  }

  private historyToSave(
    path: ChangePath,
    base: unknown,
    history: AnyHistory,
    saved: unknown,
  ): unknown {
    const joins = joinsOf(history, saved, base);
    if (joins ? joins.hasOtherSteps(base, history) : history.canUndo || history.canRedo) {
      this.becomeAuthor(path, saved);
      return history;
    }
    if (!joins || saved === base) return history;

    // A duplicated tab has the same name, and may have saved other steps under it.
    const isOwn = (steps: unknown): boolean =>
      !!joinsOf(steps, base) && !joins.hasOtherSteps(steps, base);
    if (this.tab !== undefined && this.authors.get(path) === this.tab && isOwn(saved))
      return history;
    const own = this.parked.get(this.tab);
    if (own && isOwn(own.get(path)))
      this.parked = this.parked.set(this.tab, own.set(path, history));
    return joins.catchUp(saved, history);
  }

  private becomeAuthor(path: ChangePath, saved: unknown): void {
    const { tab, authors } = this;
    const author = authors.get(path);
    if (author === tab) return;
    this.authors = tab === undefined ? authors.delete(path) : authors.set(path, tab);
    this.parked = this.parked.updateIfPresent(tab, (own) => own.delete(path));
    if (author === undefined) return;
    this.parked = this.parked.setLast(
      author,
      this.parked.getOr(author, noPaths()).set(path, saved),
    );
  }

  /** Drops the oldest tabs and the histories that are gone, and tells the rest what they must not miss. */
  private keepUpWith(state: Fields): void {
    const keptUp = (histories: ByPath<unknown>): ByPath<unknown> =>
      histories
        .filter((history, path) => joinsOf(history, valueAt(state, path)))
        .mapValues((history, path) => {
          const [joins, newer] = [joinsOf(history)!, valueAt(state, path)];
          if (!joins.isFallingBehind(history, newer)) return history;
          // The new state may have dropped answers that the last one still has.
          const last = valueAt(this.logged, path);
          return joins.catchUp(
            joinsOf(history, last) ? joins.catchUp(history, last) : history,
            newer,
          );
        });
    this.parked = this.parked
      .mapValues(keptUp)
      .filter(({ size }) => size > 0)
      .slice(-PARKED_TABS_KEPT);
  }
}

function noPaths<Value>(): ByPath<Value> {
  return PersistentHashMap.empty<ChangePath, Value>({ equivalence: Equivalence.structural });
}

function replacing(path: ChangePath, value: unknown): DeepChange {
  return { type: 'update', path, previous: undefined, value };
}
