import { effortForCell } from '../measure/effort.js';
import { MAIN_SIZES, workloadSuite } from '../measure/suite.js';
import { jobs } from '../workloads/placing.js';

export const flags = { job: jobs, library: ['array'] };

export const measure = workloadSuite(
  'placing',
  ['evermap', 'array'],
  { size: MAIN_SIZES, job: jobs },
  effortForCell,
);
