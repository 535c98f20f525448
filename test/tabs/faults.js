// Scripts on which the checks fail for the release ed0d25e, which proves that they can.
import { runLate } from './late.js';
import { runScript } from './lockstep.js';

const inSync = (kind, script) => (library) => runScript(library, kind, 'AB', script.split(' '));
const late = (script) => (library) => runLate(library, 'Optimistic', 'AB', script.split(' '));

export const FAULTS = {
  'a pending undo does not send a rejected value, whichever tab hears the answer': late(
    'A:edit A:edit A:sync B:sync B:edit:b B:undo B:sync A:sync A:undo A:sync B:reject A:reload',
  ),
  'undo does not bring a row back with a rejected value': late(
    'A:rename A:remove A:undo A:undo A:edit A:remove A:accept A:accept A:reject A:reject A:reject A:accept',
  ),
  "a tab keeps its steps through another tab's poll and a reload": inSync(
    'UndoHistory',
    'A:remove B:poll:b A:reload',
  ),
  "a tab that is reloaded does not undo another tab's edit": inSync(
    'UndoHistory',
    'A:edit B:edit:b A:reload',
  ),
};
