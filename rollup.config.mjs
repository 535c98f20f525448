import { readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { commonJsChunks, moduleChunks, starExports } from './rollup.chunks.mjs';
import { constants } from './rollup.constants.mjs';

const input = { index: 'src/index.ts', 'storage-file': 'src/storage/file/index.ts' };
for (const name of ['derive', 'serialize', 'storage']) input[name] = `src/${name}/index.ts`;
for (const name of ['immutable', 'redux', 'testing', 'toolkit']) {
  input[name] = `src/integrations/${name}/index.ts`;
}

const external = ['@reduxjs/toolkit', 'immutable', 'idb', /^node:/];

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
  minifyInternalExports: false,
  hoistTransitiveImports: false,
});

const compile = () =>
  typescript({ noEmit: false, outDir: 'dist', sourceMap: true, inlineSources: true });

const devalueLicence = (chunk) =>
  chunk.moduleIds.some((id) => id.includes('node_modules/devalue/'))
    ? `/*! Includes devalue.\n\n${readFileSync('node_modules/devalue/LICENSE', 'utf8')}*/`
    : '';

// rollup-plugin-dts drops the `type` from `export type` when a class moves to a shared chunk. The
// declarations would then promise values that do not exist.
const keepTypeOnly = {
  name: 'keep-type-only',
  renderChunk(code, { name }) {
    if (name !== 'index') return null;
    const lists = [input.index, 'src/java/index.ts'].map((file) => readFileSync(file, 'utf8'));
    const clauses = lists.join().match(/(?<=export type \{)[^}]+/g);
    const types = new Set(clauses.join().match(/\w+/g));
    return code.replace(/(?<=^export \{)[^}]+/gm, (names) =>
      names.replace(/\w+/g, (name) => (types.has(name) ? `type ${name}` : name)),
    );
  },
};

export default [
  {
    input,
    external: [...external, 'devalue'],
    treeshake: { moduleSideEffects: false },
    plugins: [compile(), constants, starExports],
    output: {
      ...output('es', 'js'),
      manualChunks: moduleChunks,
      onlyExplicitManualChunks: true,
      sourcemap: true,
    },
  },
  {
    // devalue ships only as an ES module, which `require` cannot load on every Node 20.
    input,
    external,
    plugins: [compile(), nodeResolve()],
    output: {
      ...output('cjs', 'cjs'),
      manualChunks: commonJsChunks,
      dynamicImportInCjs: false,
      sourcemap: true,
      banner: devalueLicence,
    },
  },
  {
    input,
    external: [...external, 'devalue'],
    plugins: [dts(), keepTypeOnly],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
