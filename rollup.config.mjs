import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'src/index.ts' };
for (const name of ['immutable', 'redux', 'serialize', 'testing']) {
  input[name] = `src/integrations/${name}/index.ts`;
}

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
  minifyInternalExports: false,
});

// Calls within one module are the cheapest, so all that the entry points share is one chunk.
const manualChunks = (id) =>
  /^src\/(?!integrations|index)/.test(relative('.', id).replaceAll(sep, '/')) ? 'evermap' : null;

const compile = () => typescript({ noEmit: false, outDir: 'dist' });

const devalueLicence = (chunk) =>
  chunk.name === 'serialize'
    ? `/*! Includes devalue.\n\n${readFileSync('node_modules/devalue/LICENSE', 'utf8')}*/`
    : '';

export default [
  {
    input,
    external: ['immutable', 'devalue'],
    plugins: [compile()],
    output: { ...output('es', 'js'), manualChunks },
  },
  {
    // devalue ships only as an ES module, which `require` cannot load on every Node 20.
    input,
    external: ['immutable'],
    plugins: [compile(), nodeResolve()],
    output: { ...output('cjs', 'cjs'), manualChunks, banner: devalueLicence },
  },
  {
    input,
    external: ['immutable', 'devalue'],
    plugins: [dts()],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
