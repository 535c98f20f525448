import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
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

// Calls within one module are the cheapest, so all that the entry points share is one chunk.
const manualChunks = (id) =>
  /^src\/(?!integrations|derive|serialize|storage|index)/.test(
    relative('.', id).replaceAll(sep, '/'),
  )
    ? 'evermap'
    : null;

const compile = () => typescript({ noEmit: false, outDir: 'dist' });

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

// V8 treats a module's constants and functions as fixed only if they are not exported. Exporting
// aliases in their place takes a tenth to a fifth off the time of most operations.
const exportAliases = {
  name: 'export-aliases',
  renderChunk(code, { isEntry }) {
    if (isEntry) return null;
    return code.replace(/^export \{ (.*) \};/m, (_, clause) => {
      const items = clause.split(', ').map((item) => item.split(' as '));
      const aliases = items.map(([local]) => `const ${local}$alias = ${local};\n`);
      const names = items.map(([local, name = local]) => `${local}$alias as ${name}`);
      return `${aliases.join('')}export { ${names.join(', ')} };`;
    });
  },
};

export default [
  {
    input,
    external: [...external, 'devalue'],
    plugins: [compile(), constants, exportAliases],
    output: { ...output('es', 'js'), manualChunks },
  },
  {
    // devalue ships only as an ES module, which `require` cannot load on every Node 20.
    input,
    external,
    plugins: [compile(), nodeResolve()],
    output: { ...output('cjs', 'cjs'), manualChunks, banner: devalueLicence },
  },
  {
    input,
    external: [...external, 'devalue'],
    plugins: [dts(), keepTypeOnly],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
