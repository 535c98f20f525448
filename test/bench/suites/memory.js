import { librariesOfKind } from '../libraries/catalog.js';
import { measureEach } from '../measure/progress.js';
import { inNode, MAIN_SIZES } from '../measure/suite.js';
import { primitiveKeyTypes } from '../workloads/keys.js';

export async function measure(options) {
  const cells = options.cells({ size: MAIN_SIZES, keyType: primitiveKeyTypes });
  // A compiler in the background keeps garbage alive until it is done, which moves the scales.
  const flags = ['--no-concurrent-recompilation'];
  const weighKind = ({ kind }) =>
    inNode(options, librariesOfKind[kind], { workload: 'memory', kind, flags }, async (runners) => {
      const rows = [];
      for (const cell of cells) {
        // Nothing is timed, so the libraries can run side by side.
        const weighings = runners.map(async ({ library, call }) => ({
          library,
          kind,
          ...cell,
          ...(await call('measure', cell)),
        }));
        rows.push(...(await Promise.all(weighings)));
      }
      return rows;
    });
  return {
    rows: await measureEach(
      'memory',
      options.cells({ kind: Object.keys(librariesOfKind) }),
      weighKind,
    ),
  };
}
