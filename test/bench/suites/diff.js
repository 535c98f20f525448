import { librariesOfKind } from '../libraries/catalog.js';
import { effortForCell } from '../measure/effort.js';
import { workloadSuite } from '../measure/suite.js';
import { primitiveKeyTypes } from '../workloads/keys.js';

export const measure = workloadSuite(
  'diff',
  ['evermap', 'immutable'],
  { kind: Object.keys(librariesOfKind), keyType: primitiveKeyTypes, size: [100_000] },
  effortForCell,
);
