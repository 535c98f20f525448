// What Chromium and Firefox have in common.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { benchFolder, parseContender, rootFolder } from '../paths.js';

/** A new browser keeps the processor busy for this many ms, which would spoil the first cells. */
export const SETTLE_TIME = 4000;

/** With these headers a page's clock ticks in microseconds. Without them, Firefox's ticks in ms. */
export const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** What stands in for `libraries/build.js`, since a bundler cannot follow a computed import. */
function staticBuildModule(build) {
  const names = readdirSync(dirname(build))
    .filter((file) => file.endsWith('.js') && file !== 'storage-file.js')
    .map((file) => basename(file, '.js'));
  const pathOf = (name) => JSON.stringify(join(dirname(build), `${name}.js`));
  return `${names.map((name) => `import * as ${name} from ${pathOf(name)};`).join('')}
    export * as evermap from ${JSON.stringify(build)};
    export const importBuilt = async (name) => ({ ${names.join()} })[name];`;
}

const staticBuildImport = (build) => ({
  name: 'static-build-import',
  setup(bundler) {
    bundler.onLoad({ filter: /libraries[\\/]build\.js$/ }, () => ({
      contents: staticBuildModule(build),
    }));
    // As with code splitting, what `autosave` loads on demand stays out. No workload needs it.
    bundler.onResolve({ filter: /^\.\/shared\// }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    );
  },
});

/**
 * A page's counterpart of `worker.js`. Its imports are static, as an app's are: a bundler wraps
 * what is imported dynamically in functions, which engines optimize differently.
 */
export async function bundle(workload, contender) {
  const { build: esbuild } = await import('esbuild');
  const { name, build } = parseContender(contender);
  const hasAdapter = existsSync(join(benchFolder, 'libraries', `${name}.js`));
  const contents = `
    import { start } from './workloads/${workload}.js';
    ${hasAdapter ? `import * as library from './libraries/${name}.js';` : 'const library = undefined;'}
    globalThis.methods = {
      async start(settings) {
        globalThis.methods = await start({ ...settings, name: '${name}', library });
      },
    };`;
  const { outputFiles } = await esbuild({
    stdin: { contents, resolveDir: benchFolder },
    bundle: true,
    write: false,
    format: 'esm',
    nodePaths: [join(rootFolder, 'node_modules')],
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [staticBuildImport(build)],
  });
  return outputFiles[0].text;
}
