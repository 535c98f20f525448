/** Snapshots and clones, which later steps must leave as they were. */
import { isMap, stepsFor, wholesale } from './step.js';

const MOST_SNAPSHOTS = 3;

const snapshotStep = stepsFor((_, scenario) => scenario.snapshots);
const cloneStep = stepsFor((_, scenario) => scenario.clones);

function takeSnapshot(p) {
  p.transcript.record('snapshot', () => {
    p.snapshots = [...p.snapshots, p.side.snapshot(p.root.object)].slice(-MOST_SNAPSHOTS);
    return 'done';
  });
}

function readSnapshot(p) {
  const snapshot = p.random.pick(p.snapshots);
  if (!snapshot) return;
  const { LinkedHashMap, LinkedHashSet } = p.side;
  const Copy = isMap(p.root) ? LinkedHashMap : LinkedHashSet;
  p.transcript.record('read a snapshot', () => new Copy(snapshot));
}

function restoreSnapshot(p) {
  const snapshot = p.random.pick(p.snapshots);
  if (!snapshot) return;
  // The JDK's way of restoring is another sequence of changes, which open iterators would notice.
  p.iterators = [];
  p.transcript.record('restore a snapshot', () => {
    p.side.restore(p.root.object, snapshot);
    return p.root.object;
  });
}

export const versionSteps = [
  snapshotStep(8, takeSnapshot),
  snapshotStep(2, wholesale(readSnapshot)),
  snapshotStep(1, wholesale(restoreSnapshot)),
  // From here on, steps edit the clone and the original side by side.
  cloneStep(3, (p) => p.open(p.root, {}, 'clone')),
];
