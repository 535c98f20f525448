// Immer's `Draft` type rewrites the members of a class. A new version has to fit the rewritten type.
import type { Draft } from '@reduxjs/toolkit';
import type {
  Optimistic,
  PersistentHashMap,
  PersistentLinkedMap,
  PersistentLinkedSet,
  PersistentTreeMap,
  UndoHistory,
} from 'evermap';

type Rows = PersistentLinkedMap<string, { price: number }>;
interface State {
  hash: PersistentHashMap<string, number>;
  tree: PersistentTreeMap<string, number>;
  set: PersistentLinkedSet<string>;
  history: UndoHistory<Rows>;
  doc: Optimistic<Rows>;
}

export function reduce(draft: Draft<State>, next: State): void {
  draft.hash = next.hash;
  draft.tree = next.tree;
  draft.set = next.set;
  draft.history = draft.history.undo();
  draft.doc = draft.doc.edit(draft.doc.present.delete('tea'));
}
