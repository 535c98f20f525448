import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each folder of `src/` may import, beside `keys/` and `errors.ts`. */
const layers = {
  keys: [],
  core: [],
  persistent: ['core'],
  java: ['persistent'],
  paths: ['persistent'],
  changes: ['paths', 'persistent'],
  derive: ['persistent'],
  history: ['changes', 'persistent'],
  serialize: ['history', 'changes', 'paths', 'java', 'persistent'],
  storage: ['serialize', 'history', 'changes', 'persistent'],
  integrations: [
    ...['storage', 'serialize', 'history', 'derive'],
    ...['changes', 'paths', 'java', 'persistent'],
  ],
};

/** The packages that a folder may import, as patterns. The others import none, and no Node API. */
const packages = {
  serialize: ['devalue'],
  storage: ['idb'],
  'storage/file': ['node:.*'],
  'integrations/immutable': ['immutable'],
  'integrations/toolkit': ['@reduxjs/toolkit'],
};

/** The only files of these folders that code outside them may import. */
const gates = {
  persistent: ['index', 'structure'],
  history: ['index'],
  persist: ['revive', 'options'],
};

const NO_TO_SORTED = {
  property: 'toSorted',
  message: "React Native's engine, Hermes, does not have it.",
};

function importRule(files, folders, allowedPackages = []) {
  const banned = Object.keys(layers).filter((name) => !['keys', ...folders].includes(name));
  const patterns = [
    {
      regex: `^(\\.\\.?/)+(${banned.join('|')})/|^(\\.\\./)+index\\.js`,
      message: `It may import only: ${[...new Set([...folders, 'keys', 'errors.ts'])].join(', ')}.`,
    },
    ...Object.entries(gates).map(([folder, files]) => ({
      regex: `/${folder}/(?!(${files.join('|')})\\.js$)`,
      message: `The rest of ${folder}/ is private. Use ${files.join('.ts or ')}.ts.`,
    })),
    {
      regex: `^(?!(${['\\..*', ...allowedPackages].join('|')})$)`,
      message: 'It may not depend on this package or Node API.',
    },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function folderRule(folder) {
  const [layer] = folder.split('/');
  return importRule(`src/${folder}/**`, [layer, ...layers[layer]], packages[folder]);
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
  // The first rule is left for `errors.ts`, and for a folder that the table does not have yet.
  importRule('src/**', []),
  importRule('src/index.ts', ['persistent', 'java', 'paths', 'changes', 'history']),
  Object.keys({ ...layers, ...packages }).map(folderRule),
  {
    files: ['src/**'],
    rules: {
      'no-restricted-properties': ['error', NO_TO_SORTED],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportExpression, TSImportType',
          message: 'Use an import statement, which the rules on folders can see.',
        },
      ],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/core/**', 'src/persistent/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        NO_TO_SORTED,
        { property: 'compareWith', message: 'Use forEachDifference from structure.ts.' },
      ],
    },
  },
  // The one place that loads code on demand.
  { files: ['src/storage/load-reader.ts'], rules: { 'no-restricted-syntax': 'off' } },
  // The types of the DOM and of Node are loaded for two logs, and TypeScript offers them everywhere.
  { files: ['src/**'], rules: { 'no-undef': 'error' } },
  { files: ['src/storage/*'], languageOptions: { globals: globals['shared-node-browser'] } },
  { files: ['src/storage/indexed-db*.ts'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/storage/file/**'],
    languageOptions: { globals: { ...globals.node, NodeJS: false } },
  },
);
