import { defineConfig } from 'vitest/config';

// No alias here: the example must find 'evermap' in dist/, as a user's app would.
export default defineConfig({
  test: {
    include: ['test/browser/*.test.js'],
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 10_000 } },
  },
});
