/**
 * Whose undo steps a log holds. Each history in the saved state has the newest data, with the steps of
 * the tab that last added or moved one there: its author. When another tab becomes the author, the old
 * history is parked under the name of its tab, which finds it there after a reload.
 */
import { childOf } from '../changes/children.js';
import type { ChangePath, DeepChange } from '../changes/deep-diff.js';
import { deepPatch } from '../changes/deep-patch.js';
import { forEachHistory, joinsOf } from '../history/index.js';
import { Equivalence } from '../keys/equivalence.js';
import { PersistentHashMap } from '../persistent/hash-map.js';
import { PersistentLinkedMap } from '../persistent/linked/map.js';
import { type Fields, filterFields } from './fields.js';

/** The field of the log's state that holds `Tabs`. No store ever sees it. */
export const TABS = '@@evermap/tabs';
/** Beside the authors. */
const TABS_KEPT = 5;

type ByPath<Value> = PersistentHashMap<ChangePath, Value>;

interface Tabs {
  readonly authors: ByPath<string>;
  /** By tab, in the order in which they were last parked. */
  readonly parked: PersistentLinkedMap<string, ByPath<unknown>>;
}

function tabsOf(state: Fields): Tabs {
  return (
    (state[TABS] as Tabs | undefined) ?? { authors: noPaths(), parked: PersistentLinkedMap.empty() }
  );
}

function noPaths<Value>(): ByPath<Value> {
  return PersistentHashMap.empty<ChangePath, Value>({ equivalence: Equivalence.structural });
}

/** The saved state, with the steps that `tab` has parked in the fields that are `wanted`. */
export function withOwnSteps(
  saved: Fields,
  tab: string | undefined,
  isWanted: (name: string) => boolean,
): Fields {
  const own = tab === undefined ? undefined : tabsOf(saved).parked.get(tab);
  const changes = [...(own ?? [])].flatMap(([path, parked]): DeepChange[] => {
    const previous = path.reduce(childOf, saved);
    const joins = isWanted(path[0] as string) && joinsOf(parked, previous);
    return joins
      ? [{ type: 'update', path, previous, value: joins.catchUp(parked, previous) }]
      : [];
  });
  return deepPatch(saved, changes);
}

/** Runs a migration on the state as `tab` sees it. Other tabs' parked steps would keep the old shape, and go. */
export function migrateOwnSteps(
  saved: Fields,
  tab: string | undefined,
  migrate: (state: Fields) => Fields,
): Fields {
  const migrated = migrate(
    filterFields(
      withOwnSteps(saved, tab, () => true),
      (name) => name !== TABS,
    ),
  );
  const { authors, parked } = tabsOf(saved);
  const own = tab === undefined ? undefined : parked.get(tab)?.mapValues(() => tab);
  return { ...migrated, [TABS]: { authors: authors.setAll(own ?? []), parked: parked.clear() } };
}

/**
 * What to save of `state`, which a store has made from `base`. `logged` is the log's last state, which
 * has the same data as `base`.
 */
export function withSavedSteps(
  logged: Fields,
  base: Fields,
  state: Fields,
  tab: string | undefined,
): Fields {
  const tabs = tabsOf(logged);
  let { authors, parked } = tabs;
  const changes: DeepChange[] = [];
  // A tab without a name has nothing to note, so it has no work until another tab has written.
  const isAlone =
    tab === undefined &&
    authors.size === 0 &&
    Object.keys(base).every((name) => base[name] === logged[name] || !Object.hasOwn(logged, name));
  if (isAlone) return state;

  forEachHistory(state, logged, (path, history, saved) => {
    const [old, author] = [path.reduce(childOf, base), authors.get(path)];
    const joins = joinsOf(history, saved, old);
    const own = tab === undefined ? undefined : parked.get(tab);
    if (!joins && !history.canUndo && !history.canRedo) return;
    if (!joins || joins.hasOtherSteps(old, history)) {
      if (author === tab) return;
      if (own) parked = parked.set(tab!, own.delete(path));
      if (author !== undefined)
        parked = parked.setLast(author, (parked.get(author) ?? noPaths()).set(path, saved));
      authors = tab === undefined ? authors.delete(path) : authors.set(path, tab);
      return;
    }
    // A duplicated tab has the same name, and may have saved other steps under it.
    const isOwn = (steps: unknown): boolean =>
      !!joinsOf(steps, old) && !joins.hasOtherSteps(steps, old);
    if (saved === old || (tab !== undefined && author === tab && isOwn(saved))) return;
    if (own && isOwn(own.get(path))) parked = parked.set(tab!, own.set(path, history));
    changes.push({ type: 'update', path, previous: history, value: joins.catchUp(saved, history) });
  });

  const next = deepPatch(state, changes);
  if (authors !== tabs.authors)
    authors = authors.filter((_, path) => joinsOf(path.reduce(childOf, next)));
  parked = keptUp(parked, next);
  return authors === tabs.authors && parked === tabs.parked
    ? next
    : { ...next, [TABS]: { authors, parked } };
}

/** Drops the oldest tabs and the histories that are gone, and tells the rest what they must not miss. */
function keptUp(parked: Tabs['parked'], state: Fields): Tabs['parked'] {
  const kept = parked.mapValues((histories) =>
    histories.withMutations((result) => {
      for (const [path, history] of histories) {
        const newer = path.reduce(childOf, state);
        const joins = joinsOf(history, newer);
        if (!joins) result.delete(path);
        else if (joins.isFallingBehind(history, newer))
          result.set(path, joins.catchUp(history, newer));
      }
    }),
  );
  return kept.filter(({ size }) => size > 0).slice(-TABS_KEPT);
}
