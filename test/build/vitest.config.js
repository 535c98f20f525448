// Runs the model tests on dist/, which is what users run. `npm test` runs them on the source.
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import onSource from '../../vitest.config.js';

const dist = fileURLToPath(new URL('../../dist', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^evermap$/, replacement: `${dist}/index.js` },
      { find: /^evermap\/(\w+)$/, replacement: `${dist}/$1.js` },
    ],
  },
  test: {
    ...onSource.test,
    include: [
      'test/persistent/{model,order,sets,versions}.test.js',
      'test/core/{collisions,combine,trie,user-code}.test.js',
      'test/derive/model.test.js',
      'test/jdk/*.test.js',
    ],
    setupFiles: [...onSource.test.setupFiles, 'test/build/setup.js'],
    // Node imports the files as they are, without Vitest's rewriting.
    server: { deps: { external: [/\/dist\//] } },
  },
});
