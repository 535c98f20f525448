import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders that each folder of `src/` may import. All may import `errors.ts`. */
const layers = {
  keys: [],
  core: ['keys'],
  persistent: ['core', 'keys'],
  java: ['persistent', 'keys'],
  paths: ['persistent', 'keys'],
  changes: ['paths', 'persistent', 'keys'],
  derive: ['persistent', 'keys'],
  history: ['changes', 'persistent', 'keys'],
  serialize: ['history', 'changes', 'paths', 'java', 'persistent', 'keys'],
  storage: ['serialize', 'history', 'changes', 'persistent', 'keys'],
};

/** The packages that a folder may import. The others import none, and use no Node API. */
const packages = { serialize: ['devalue'], storage: ['idb'] };

function layerRule(layer, folder = layer, allowedPackages = packages[layer] ?? []) {
  const allowed = layers[layer];
  const banned = [...Object.keys(layers), 'integrations'].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+((${banned.join('|')})/|index\\.js)`,
      message: `src/${layer} may import only: ${[...allowed, 'errors'].join(', ')}.`,
    },
    {
      regex: `^(?!${['\\.', ...allowedPackages].join('|')})`,
      message: `src/${folder} may not depend on this package or Node API.`,
    },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

function integrationRule(files, bannedPackages) {
  const patterns = [
    { regex: '^(\\.\\./)+core/', message: 'Only src/persistent may reach the nodes.' },
    ...bannedPackages,
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['**/dist/', 'docs/reference/', '.stryker-tmp/', 'reports/']),
  js.configs.recommended,
  ts.configs.recommended,
  { ignores: ['src/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  Object.keys(layers).map((layer) => layerRule(layer)),
  layerRule('storage', 'storage/file', ['node:']),
  // The types of the DOM and of Node are loaded for two logs, and TypeScript offers them everywhere.
  { files: ['src/**'], rules: { 'no-undef': 'error' } },
  { files: ['src/storage/*'], languageOptions: { globals: globals['shared-node-browser'] } },
  { files: ['src/storage/indexed-db-log.ts'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/storage/file/**'],
    languageOptions: { globals: { ...globals.node, NodeJS: false } },
  },
  integrationRule('src/integrations/**', [
    { regex: '^@reduxjs/', message: 'Only evermap/toolkit imports Redux Toolkit.' },
  ]),
  integrationRule('src/integrations/toolkit/**', []),
);
