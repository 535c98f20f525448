import { MAIN_SIZES, raceOperations } from '../measure/suite.js';

export const measure = async (options) => ({
  rows: await raceOperations(options, 'hash', { size: [8, ...MAIN_SIZES], keyType: ['object'] }),
});
