import assert from 'node:assert/strict';
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { middlewareOptions } from 'evermap/redux';
import {
  type Comparer,
  createEntityAdapter,
  type EntityAdapter,
  type EntityId,
  type EntitySelectors,
  type EntityState,
  type EntityStateAdapter,
  type IdSelector,
  type RemoveManyFilter,
  type Update,
} from 'evermap/toolkit';

type Book = { isbn: string; title: string; tags: readonly string[] };
interface Shelf extends EntityState<Book, string> {
  status: 'idle' | 'loaded';
}

const selectId: IdSelector<Book, string> = (book) => book.isbn;
const sortComparer: Comparer<Book> = (a, b) => a.title.localeCompare(b.title);
const adapter: EntityAdapter<Book, string> = createEntityAdapter({ selectId, sortComparer });
const initialState: Shelf = adapter.getInitialState({ status: 'idle' });

const books = createSlice({
  name: 'books',
  initialState,
  reducers: {
    added: adapter.addOne,
    updated: adapter.updateOne,
    removed: adapter.removeMany,
    cleared: adapter.removeAll,
    loaded(state, action: PayloadAction<Book[]>) {
      adapter.setAll(state, action);
      state.status = 'loaded';
    },
    merged: (state, { payload }: PayloadAction<Record<string, Book>>) =>
      adapter.upsertMany(state, payload),
    purged(state, { payload }: PayloadAction<RemoveManyFilter<Book>>) {
      adapter.removeMany(state, payload);
    },
    tagged(state, { payload: isbn }: PayloadAction<string>) {
      if (adapter.getSelectors().selectTotal(state) === 0) return;
      adapter.editOne(state, isbn, (book) => {
        book.tags.push('read');
      });
    },
  },
  selectors: { ...adapter.getSelectors() },
});
const store = configureStore({
  reducer: { books: books.reducer },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
});
type State = ReturnType<typeof store.getState>;
const selectors: EntitySelectors<Book, State, string> = adapter.getSelectors((s: State) => s.books);

const update: Update<Book, string> = { id: '2', changes: { title: 'Atlas' } };
store.dispatch(books.actions.cleared());
store.dispatch(books.actions.loaded([{ isbn: '1', title: 'Maps', tags: [] }]));
store.dispatch(books.actions.added({ isbn: '2', title: 'Trees', tags: [] }));
store.dispatch(books.actions.updated(update));
store.dispatch(books.actions.tagged('2'));
store.dispatch(books.actions.removed(['3']));
const ids: EntityId[] = selectors.selectIds(store.getState());
assert.deepEqual(ids, ['2', '1']);
assert.deepEqual(books.selectors.selectById(store.getState(), '2')?.tags, ['read']);

// The id's type comes from the entity, and a plain state keeps its own fields.
const notes = createEntityAdapter<{ id: number; text: string }>();
const writes: EntityStateAdapter<{ id: number; text: string }, number> = notes;
const page: number = writes.addOne(notes.getInitialState({ page: 1 }), { id: 1, text: '' }).page;
const filled = notes.getInitialState(undefined, [{ id: page, text: 'a' }]);
const numbers: number[] = notes.getSelectors().selectIds(filled);
assert.deepEqual(numbers, [1]);

const converted = notes.getInitialState({ ids: [1], entities: { 1: { id: 1, text: 'a' } }, page });
assert.equal(converted.entities.get(String(converted.page))?.text, 'a');

export function mistakes(): void {
  // @ts-expect-error A converted state has no ids.
  void converted.ids;
  // @ts-expect-error A book has a title.
  books.actions.added({ isbn: '3', tags: [] });
  // @ts-expect-error The payload is an array of ids.
  books.actions.removed([3]);
  // @ts-expect-error The ids are numbers.
  notes.removeOne(filled, '1');
  // @ts-expect-error The entities are no record.
  void filled.entities[1];
  // @ts-expect-error Without an `id` field, `selectId` is required.
  createEntityAdapter<Book>();
  // @ts-expect-error The state is that of another adapter.
  createSlice({ name: 'mixed', initialState, reducers: { added: notes.addOne } });
}

console.log('ok');
