import { PersistentHashMap } from 'evermap';
import { derive } from 'evermap/derive';
import { range } from '../support/keys.js';

/** Rows on ten shelves, of which the even ones are active. No two cost the same. */
export function createShop(Kind, size) {
  const rowOf = (id) => ({ price: id, shelf: id % 10, active: id % 2 === 0, note: '' });
  return {
    rows: Kind.from(range(size).map((id) => [id, rowOf(id)])),
    shelves: PersistentHashMap.from(range(10).map((shelf) => [shelf, `Aisle ${shelf}`])),
    least: 0,
  };
}

export const edit = (state, id, fields) => ({
  ...state,
  rows: state.rows.update(id, (row) => ({ ...row, ...fields })),
});

export const allRows = () => derive((state) => state.rows);

/** Counts the calls of the callbacks that pass through `count`. */
export function counter() {
  let calls = 0;
  return {
    count:
      (callback) =>
      (...args) => (calls++, callback(...args)),
    callsOf(work) {
      calls = 0;
      work();
      return calls;
    },
  };
}
