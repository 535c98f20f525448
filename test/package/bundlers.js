// Each bundles a project's `app.js` into `out/`, as `app.mjs` and its chunks, and gives the files that
// are downloaded before the app starts.
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

function reachedFromApp(importsOf) {
  const files = new Set(['app.mjs']);
  for (const file of files) for (const imported of importsOf(file)) files.add(imported);
  return [...files];
}

export const bundlers = {
  async esbuild(folder) {
    const { metafile } = await esbuild.build({
      absWorkingDir: folder,
      entryPoints: ['app.js'],
      outdir: 'out',
      outExtension: { '.js': '.mjs' },
      bundle: true,
      minify: true,
      splitting: true,
      format: 'esm',
      metafile: true,
    });
    return reachedFromApp((file) =>
      metafile.outputs[`out/${file}`].imports
        .filter(({ kind }) => kind === 'import-statement')
        .map(({ path }) => basename(path)),
    );
  },

  async Vite(folder) {
    const { output } = await vite.build({
      root: folder,
      logLevel: 'error',
      build: {
        outDir: 'out',
        modulePreload: false,
        rolldownOptions: {
          input: join(folder, 'app.js'),
          preserveEntrySignatures: 'allow-extension',
          output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
        },
      },
    });
    return reachedFromApp((file) => output.find(({ fileName }) => fileName === file).imports);
  },

  /** The project has to install webpack. */
  async webpack(folder) {
    const webpack = promisify(createRequire(join(folder, 'app.js'))('webpack'));
    const stats = await webpack({
      mode: 'production',
      context: folder,
      entry: { app: './app.js' },
      target: 'es2022',
      experiments: { outputModule: true },
      output: { path: join(folder, 'out'), module: true, library: { type: 'module' } },
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return stats.toJson().entrypoints.app.assets.map(({ name }) => name);
  },
};
