import { workloadSuite } from '../measure/suite.js';

export const measure = workloadSuite('words', ['evermap', 'native'], { size: [1_000_000] });
