import {
  type DeepChange,
  deepDiff,
  deepPatch,
  mergeDeep,
  Optimistic,
  type PendingEdit,
  PersistentLinkedMap,
  type PersistentLinkedSet,
  rebase,
  reconcile,
  UndoHistory,
} from 'evermap';
import { typeOf } from './expect-type.js';

interface Row {
  id: string;
  price: number;
  size: { width: number; height: number };
}
type Rows = PersistentLinkedMap<string, Row>;
interface State {
  rows: Rows;
  picked: PersistentLinkedSet<string>;
}
declare const row: Row;
declare const rows: Rows;
declare const state: State;

typeOf(
  reconcile(
    rows,
    [row].map((each) => [each.id, each] as const),
  ),
).is<Rows>();
typeOf(reconcile(rows, { a: row })).is<Rows>();
typeOf(reconcile([row], [row])).is<Row[]>();
typeOf(reconcile(state, { rows: { a: row }, picked: ['a'] })).is<State>();
// @ts-expect-error A row is not a number.
reconcile(rows, { a: 1 });
// @ts-expect-error The rows have no ids as keys.
reconcile(rows, [row]);

typeOf(deepDiff(state, state)).is<DeepChange[]>();
typeOf(deepPatch(state, deepDiff(state, state))).is<State>();
typeOf(rebase(rows, rows, rows)).is<Rows>();
deepPatch(state, [{ type: 'move', path: ['rows', 'a'] }] as const);
// @ts-expect-error An update needs its value.
deepPatch(state, [{ type: 'update', path: ['rows'] }]);
// @ts-expect-error The three are states of one type.
rebase(rows, rows, state);

typeOf(mergeDeep(state, { rows: { a: { size: { width: 1 } } } })).is<State>();
// @ts-expect-error A width is a number.
mergeDeep(state, { rows: { a: { size: { width: '1' } } } });

typeOf(UndoHistory.of(rows).map((each) => each.size)).is<UndoHistory<number>>();
typeOf(Optimistic.of(rows).map((each) => ({ each }))).is<Optimistic<{ each: Rows }>>();
typeOf(Optimistic.of(rows).pending[0]).is<PendingEdit>();
// @ts-expect-error An id is a string.
Optimistic.of(rows).edit(PersistentLinkedMap.empty(), { id: 1 });
