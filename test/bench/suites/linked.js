import { mapSuite } from '../measure/suite.js';
import { primitiveKeyTypes } from '../workloads/keys.js';

export const measure = mapSuite('linked', primitiveKeyTypes);
