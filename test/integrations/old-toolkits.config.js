// Runs the tests that use Redux Toolkit on older versions of it. `npm test` runs them on the newest.
import { defineConfig } from 'vitest/config';
import onNewest from '../../vitest.config.js';

const on = (name, include) => ({
  resolve: {
    alias: [{ find: /^@reduxjs\/toolkit/, replacement: name }, ...onNewest.resolve.alias],
  },
  // The lockstep test compares our adapter with the newest one's, which has more members.
  test: { ...onNewest.test, name, include, exclude: ['**/toolkit/lockstep.test.js'] },
});

export default defineConfig({
  test: {
    projects: [
      // The oldest of the peer range.
      on('toolkit2.0', [
        'test/integrations/**/*.test.js',
        'test/storage/{stores,store-setups}.test.js',
      ]),
      // On 2.11 to 2.14, a saved request of RTK Query stays pending unless `autosave` ends it.
      on('toolkit2.12', ['test/storage/store-setups.test.js']),
    ],
  },
});
