import { measureEach } from '../measure/progress.js';
import { inNode, raceEach } from '../measure/suite.js';
import { jobs } from '../workloads/members.js';

export const flags = { job: jobs };

const librariesOfKind = {
  hash: ['evermap', 'immutable', 'seedtactics', 'effect', 'native'],
  sorted: ['evermap', 'seedtactics', 'sorted-btree', 'native'],
  linked: ['evermap', 'immutable', 'native'],
};

export async function measure(options) {
  const measureKind = ({ kind }) => {
    const cells = options.cells({ kind: [kind], size: [100_000], keyType: ['string'], job: jobs });
    return inNode(options, librariesOfKind[kind], { workload: 'members', kind }, (runners) =>
      raceEach(kind, runners, cells, options),
    );
  };
  const kinds = options.cells({ kind: Object.keys(librariesOfKind) });
  return { rows: await measureEach('members', kinds, measureKind) };
}
