import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/package/*.test.js'],
    globalSetup: ['test/package/pack.js'],
    testTimeout: 180_000,
    // Installing from git fetches the development dependencies and builds.
    hookTimeout: 600_000,
  },
});
