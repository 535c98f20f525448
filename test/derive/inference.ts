// Compiled against the published declarations by types.test.js, and never run.
import { createSelector } from '@reduxjs/toolkit';
import {
  Comparator,
  type HashMap,
  PersistentHashMap,
  type PersistentLinkedMap,
  type PersistentMap,
  type PersistentTreeMap,
} from 'evermap';
import { combine, derive, type MapStage, type Ranking } from 'evermap/derive';
import { useSelector } from 'react-redux';
import { expectTypeOf } from 'vitest';
import { create } from 'zustand';

type Row = Readonly<{
  name: string;
  price: number;
  shelf: number;
  maker?: string;
  tags?: string[];
}>;
type Rows = PersistentLinkedMap<string, Row>;
type Page = readonly (readonly [string, Row])[];
interface State {
  rows: Rows;
  makers: PersistentTreeMap<string, Date>;
  flags: PersistentHashMap<number, boolean | null>;
  anyKind: PersistentMap<string, Row>;
  java: HashMap<string, Row>;
  search: string;
}
declare const state: State;

const rows = derive((state: State) => state.rows);
const makers = derive((state: State) => state.makers);
const flags = derive((state: State) => state.flags);

// The kind of map is kept.
expectTypeOf(rows.filter((row, id) => row.name === id)(state)).toEqualTypeOf<Rows>();
expectTypeOf(rows.mapValues((row) => row.price)(state)).toEqualTypeOf<
  PersistentLinkedMap<string, number>
>();
expectTypeOf(makers.mapValues(String)(state)).toEqualTypeOf<PersistentTreeMap<string, string>>();
expectTypeOf(flags.mapValues((_, key) => key)(state)).toEqualTypeOf<
  PersistentHashMap<number, number>
>();
expectTypeOf(
  derive((state: State) => state.anyKind).mapValues((row) => row.name)(state),
).toEqualTypeOf<PersistentMap<string, string>>();
expectTypeOf(flags.filter((flag): flag is boolean => flag !== null)(state)).toEqualTypeOf<
  PersistentHashMap<number, boolean>
>();

const founded = rows.join(
  (state) => state.makers,
  (row) => row.maker,
  (_, date) => date,
);
expectTypeOf(founded(state)).toEqualTypeOf<PersistentLinkedMap<string, Date | undefined>>();
expectTypeOf(
  rows
    .join(
      makers,
      (row) => row.name,
      (_, __, id) => id,
    )(state)
    .get('a'),
).toEqualTypeOf<string | undefined>();

expectTypeOf(rows.groupBy((row) => row.shelf)(state)).toEqualTypeOf<
  PersistentHashMap<number, Rows>
>();
const stock = rows.groupBy(
  (row) => row.shelf,
  (shelf) => shelf.sum((row) => row.price),
);
expectTypeOf(stock(state)).toEqualTypeOf<PersistentHashMap<number, number>>();
expectTypeOf(stock.sortBy((total) => total)(state)).toEqualTypeOf<Ranking<number, number>>();

expectTypeOf(rows.groupByEach((row) => row.tags)(state)).toEqualTypeOf<
  PersistentHashMap<string, Rows>
>();
const byTag = rows.groupByEach(
  (row) => row.tags,
  (tag) =>
    combine({
      count: tag.count(),
      mean: tag.average((row) => row.price),
      maker: tag.min((row) => row.maker),
    }),
);
expectTypeOf(byTag(state).get('new')).toEqualTypeOf<
  Readonly<{ count: number; mean: number | undefined; maker: string | undefined }> | undefined
>();
expectTypeOf(makers.max((date) => date)(state)).toEqualTypeOf<Date | undefined>();
expectTypeOf(
  combine({ size: rows.count(), search: (state: State) => state.search })(state),
).toEqualTypeOf<Readonly<{ size: number; search: string }>>();
expectTypeOf(
  rows
    .sortBy((row) => row.shelf)
    .thenBy((row) => row.name, new Intl.Collator().compare)
    .slice(
      0,
      5,
    )(state),
).toEqualTypeOf<Page>();

// What `given` builds goes on with the methods of its own result.
const found = rows.given(
  (state) => state.search,
  (all, text) => (text ? all.filter((row) => row.name.includes(text)) : all),
);
const page = found.sortBy((row) => row.price, Comparator.reverseOrder()).slice(0, 50);
expectTypeOf(page(state)).toEqualTypeOf<Page>();
const ranked = found.given(
  (state) => state.search,
  (all) =>
    all.sortBy(
      (row) => row.name,
      (a, b) => a.localeCompare(b),
    ),
);
expectTypeOf(
  ranked.given(
    (state) => state.search.length,
    (all, end) => all.slice(0, end),
  )(state),
).toEqualTypeOf<Page>();
expectTypeOf(
  rows.count().given(
    (state) => state.search,
    (count, text) => (state) => text + count(state),
  )(state),
).toEqualTypeOf<string>();
rows.sortBy((row) => row.maker, Comparator.nullsFirst());
rows.sortBy((row) => row.name, new Intl.Collator().compare);

expectTypeOf(
  rows.reduce(
    0,
    (n, row) => n + row.price,
    (n, row) => n - row.price,
  )(state),
).toEqualTypeOf<number>();
const ids = rows.reduce(
  PersistentHashMap.empty<string, string>(),
  (map, row, id) => map.set(row.name, id),
  (map, row) => map.delete(row.name),
);
expectTypeOf(ids.count()(state)).toEqualTypeOf<number>();

export function firstTen<S, K, V>(
  stage: MapStage<S, PersistentHashMap<K, V>>,
  of: (value: V) => number,
) {
  return stage.sortBy(of).slice(0, 10);
}

// A stage is a selector.
expectTypeOf(useSelector(page)).toEqualTypeOf<Page>();
expectTypeOf(create<State>(() => state)(page)).toEqualTypeOf<Page>();
expectTypeOf(
  createSelector(page, found.count(), (page, n) => n - page.length)(state),
).toEqualTypeOf<number>();
expectTypeOf(derive(() => state.rows).count()()).toEqualTypeOf<number>();

// @ts-expect-error The state is of another type.
page({ search: '' });
// @ts-expect-error A native map has no versions.
derive(() => new Map<string, Row>());
// @ts-expect-error Nor has a Java map.
derive((state: State) => state.java);
// @ts-expect-error Only a ranking has slices.
rows.slice(0, 1);
// @ts-expect-error Only a ranking has ties.
rows.thenBy(String);
// @ts-expect-error A name is no list of tags.
rows.groupByEach((row) => row.name);
// @ts-expect-error A name has no mean.
rows.average((row) => row.name);
// @ts-expect-error The state must suit every part.
combine({ size: rows.count(), user: (state: { user: string }) => state.user })(state);
// @ts-expect-error A ranking is no map.
ranked.count();
// @ts-expect-error A name is no number.
rows.sum((row) => row.name);
// @ts-expect-error The comparator is for strings.
rows.sortBy((row) => row.price, new Intl.Collator().compare);
const shelfOf = (row: Row) => row.shelf;
const nameOf = (row: Row) => row.name;
// @ts-expect-error The makers' keys are strings.
rows.join(makers, shelfOf, (row) => row);
// @ts-expect-error There may be no match.
rows.join(makers, nameOf, (_, date) => date.getTime());
// @ts-expect-error All readers share the page.
page(state).reverse();
