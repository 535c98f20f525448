import * as evermap from 'evermap';
import * as storage from 'evermap/storage';
import fc from 'fast-check';
import { describe, test } from 'vitest';
import { FAULTS } from './faults.js';
import { runLate } from './late.js';
import { runScript, sorted } from './lockstep.js';

const library = { ...evermap, ...storage };

function forEachScript(verbs, numRuns, run) {
  const word = fc.tuple(fc.constantFrom(...'ABC'), fc.constantFrom(...verbs.split(' ')));
  const script = fc.array(
    word.map((parts) => parts.join(':')),
    { maxLength: 32, size: 'max' },
  );
  return fc.assert(fc.asyncProperty(script, run), { numRuns });
}

test.each(Object.entries(FAULTS))('%s', (_, check) => check(library));

describe.each(['Optimistic', 'UndoHistory'])('three tabs with an %s', (kind) => {
  const USUAL =
    'edit edit:b undo undo undo undo redo redo reload accept accept reject reject poll:a migrate';

  // Where a row and its neighbour change places, the model cannot tell which of the two has moved.
  test('that remove any row have the counts and steps of the model', () => {
    return forEachScript(`${USUAL} edit:a:before edit:a:after remove:a remove:b`, 300, (script) =>
      runScript(library, kind, 'ABC', script, 0, sorted),
    );
  });

  test('that drag one row and remove another have the order of the model too', () =>
    forEachScript(`${USUAL} move move remove:c checkpoint`, 150, (script) =>
      runScript(library, kind, 'ABC', script),
    ));

  test('that sync late keep their steps, lose no edit, and never reach a rejected value', () => {
    const verbs = `${USUAL} rename remove remove:b move move:b sync sync checkpoint before after`;
    return forEachScript(verbs, 300, (script) => runLate(library, kind, 'ABC', script));
  });
});
