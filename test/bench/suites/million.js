import { librariesOfKind } from '../libraries/catalog.js';
import { raceOperations } from '../measure/suite.js';
import { primitiveKeyTypes } from '../workloads/keys.js';

export async function measure(options) {
  const dimensions = { size: [1_000_000], keyType: primitiveKeyTypes };
  const rows = [];
  for (const kind of Object.keys(librariesOfKind)) {
    rows.push(...(await raceOperations(options, kind, dimensions)));
  }
  return { rows };
}
