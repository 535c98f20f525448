import config from '../../vitest.config.js';

// Only the tests that run the source itself can notice a fault planted in it.
export default {
  ...config,
  test: {
    ...config.test,
    include: [
      'test/{core,persistent,java,jdk,changes,history}/*.test.js',
      'test/integrations/{optimistic,redux}.test.js',
    ],
  },
};
