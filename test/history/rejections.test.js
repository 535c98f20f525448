// With few values, a rejected one is often typed again, so a correction cannot go by values alone.
import { Optimistic } from 'evermap';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const START = { a: 0, b: 0 };
const action = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      type: fc.constant('edit'),
      field: fc.constantFrom('a', 'b'),
      value: fc.nat(2),
      isRejected: fc.boolean(),
    }),
  },
  { weight: 3, arbitrary: fc.record({ type: fc.constantFrom('undo', 'undo', 'redo') }) },
  fc.record({ type: fc.constant('answer') }),
);

/** The states and labels of a user who never made the rejected edits. A step is labelled with its edit. */
function withoutRejected(log) {
  let [states, labels, index] = [[START], [], 0];
  for (const { type, field, value, isRejected, label } of log) {
    if (type === 'undo' && labels[index - 1] === label) index--;
    if (type === 'redo' && labels[index] === label) index++;
    if (type !== 'edit') continue;
    // Even a rejected edit has dropped the future.
    [states, labels] = [states.slice(0, index + 1), labels.slice(0, index)];
    if (isRejected || states[index][field] === value) continue;
    states.push({ ...states[index++], [field]: value });
    labels.push(label);
  }
  return {
    states: {
      past: states.slice(0, index),
      present: states[index],
      future: states.slice(index + 1),
    },
    labels: { past: labels.slice(0, index), future: labels.slice(index) },
  };
}

test('once all is answered, the history is as if the rejected edits had never been made', () => {
  fc.assert(
    fc.property(fc.array(action, { maxLength: 14, size: 'max' }), (actions) => {
      let doc = Optimistic.of(START);
      const log = [];
      const answer = ({ id }) =>
        log.some((made) => made.label === id && made.isRejected) ? doc.reject(id) : doc.confirm(id);
      for (const [time, made] of actions.entries()) {
        const before = doc;
        const { past, future } = doc.labels;
        const label = { undo: past.at(-1), redo: future[0], edit: `${time}` }[made.type];
        if (made.type === 'edit')
          doc = doc.edit({ ...doc.present, [made.field]: made.value }, { id: label, label });
        else if (made.type !== 'answer') doc = doc[made.type]();
        else if (doc.pending.length > 0) doc = answer(doc.pending[0]);
        if (doc !== before) log.push({ ...made, label });
      }
      while (doc.pending.length > 0) doc = answer(doc.pending[0]);

      expect({ states: doc.history.toJSON(), labels: doc.labels }).toEqual(withoutRejected(log));
    }),
    { numRuns: 3000 },
  );
});
