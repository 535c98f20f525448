import { defineConfig } from 'vitest/config';

const project = (browser, files) => ({
  extends: true,
  test: { name: browser, include: [`test/browser/${files}.test.js`], provide: { browser } },
});

// No alias here: the example must find 'evermap' in dist/, as a user's app would.
export default defineConfig({
  test: {
    projects: [project('chromium', '*'), project('firefox', 'storage')],
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 10_000 } },
  },
});
