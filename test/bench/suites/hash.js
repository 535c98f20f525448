import { mapSuite } from '../measure/suite.js';

export const measure = mapSuite('hash');
