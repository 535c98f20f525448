// Upgrades what earlier versions of this app have saved.
import type { Optimistic, UndoHistory } from 'evermap';
import { shared } from './shared';
import { type Products, STEP_LIMIT, stockReducer } from './stock';

export const VERSION = 2;

type Version0 = UndoHistory<Products>;

interface Version1 {
  stock: Optimistic<Products>;
  shared: { hasStock: boolean; hasDroppedSteps: boolean; isOnline: boolean; rejections: string[] };
}

/** Version 0 saved a bare history. The reducer makes an `Optimistic` of it, with its steps. */
const toVersion1 = (history: Version0): Version1 => ({
  stock: stockReducer(history as never, { type: 'migrated' }),
  shared: {
    hasStock: true,
    hasDroppedSteps: history.past.length + history.future.length >= STEP_LIMIT,
    isOnline: true,
    rejections: [],
  },
});

const toVersion2 = (old: Version1) => ({
  stock: old.stock,
  shared: {
    ...shared.getInitialState(),
    ...old.shared,
    rejections: old.shared.rejections.map((what) => ({ what, reason: '' })).reverse(),
  },
});

export const migrate = (saved: Version0 | Version1, from: number) =>
  toVersion2(from === 0 ? toVersion1(saved as Version0) : (saved as Version1));
