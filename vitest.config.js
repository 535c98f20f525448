import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const src = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^evermap$/, replacement: `${src}/index.ts` },
      {
        find: /^evermap\/(derive|serialize|storage|storage\/file)$/,
        replacement: `${src}/$1/index.ts`,
      },
      { find: /^evermap\/(\w+)$/, replacement: `${src}/integrations/$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['**/node_modules/**', 'test/package/**', 'test/browser/**'],
    setupFiles: ['test/support/setup.js'],
    testTimeout: 120_000,
  },
});
