import { workloadSuite } from '../measure/suite.js';

export const measure = workloadSuite('collisions', ['evermap', 'immutable'], {
  keyType: ['ordinary', 'colliding'],
});
