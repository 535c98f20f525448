import { librariesOfKind } from '../libraries/catalog.js';
import { measureEach } from '../measure/progress.js';
import { inNode } from '../measure/suite.js';

export async function measure(options) {
  const cells = options.cells({ kind: Object.keys(librariesOfKind), size: [100_000] });
  const rows = await inNode(
    options,
    ['evermap'],
    { workload: 'retention' },
    ([{ library, call }]) =>
      measureEach('retention', cells, async (cell) =>
        (await call('measure', cell)).map((row) => ({ library, ...cell, ...row })),
      ),
  );
  return { rows };
}
