import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { benchFolder, buildPath, rootFolder } from '../paths.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--js-flags=--expose-gc',
];

/** A new browser keeps the processor busy for this many ms, which would spoil the first cells. */
const SETTLE_TIME = 4000;

export function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  return candidates.find((path) => existsSync(path));
}

/** A page needs a secure origin for IndexedDB and Web Locks. The request never leaves the browser. */
const ORIGIN = 'https://bench.invalid/';

/** What stands in for `libraries/build.js`, since a bundler cannot follow a computed import. */
function staticBuildModule() {
  const folder = dirname(buildPath);
  const loaders = readdirSync(folder)
    .filter((file) => file.endsWith('.js') && file !== 'storage-file.js')
    .map((file) => `'${file}': () => import(${JSON.stringify(join(folder, file))})`);
  return `export * as evermap from ${JSON.stringify(buildPath)};
    export const importBuilt = (name) => ({ ${loaders.join()} })[name + '.js']();`;
}

const staticBuildImport = {
  name: 'static-build-import',
  setup(bundler) {
    bundler.onLoad({ filter: /libraries[\\/]build\.js$/ }, () => ({
      contents: staticBuildModule(),
    }));
  },
};

/** The page's counterpart of `worker.js`. */
async function bundle(workload, name) {
  const { build } = await import('esbuild');
  const hasAdapter = existsSync(join(benchFolder, 'libraries', `${name}.js`));
  const contents = `
    globalThis.methods = {
      async start(settings) {
        const { start, ownsLibraries } = await import('./workloads/${workload}.js');
        const library = ownsLibraries ? undefined : ${hasAdapter ? `await import('./libraries/${name}.js')` : 'undefined'};
        globalThis.methods = await start({ ...settings, library });
      },
    };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: benchFolder },
    bundle: true,
    write: false,
    format: 'esm',
    nodePaths: [join(rootFolder, 'node_modules')],
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [staticBuildImport],
  });
  return outputFiles[0].text;
}

async function openRunner(context, library, { workload, ...settings }) {
  const page = await context.newPage();
  await page.route(ORIGIN, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto(ORIGIN);
  await page.addScriptTag({ type: 'module', content: await bundle(workload, library) });
  await page.waitForFunction(() => globalThis.methods);
  const call = (method, argument) =>
    page.evaluate(([name, value]) => globalThis.methods[name](value), [method, argument]);
  await call('start', { ...settings, name: library });
  return { library, call };
}

/**
 * Starts a workload in one page for each library, for as long as `use` takes. A private context
 * keeps IndexedDB in memory, so `onDisk` gives each library a browser with a real profile instead.
 */
export async function withPages(libraries, { onDisk, ...settings }, use) {
  const { chromium } = await import('playwright-core');
  const launch = { executablePath: findChromium(), args: FLAGS };
  const profiles = mkdtempSync(join(tmpdir(), 'evermap-bench-'));
  const browser = await chromium.launch(launch);
  const contexts = [];
  try {
    const runners = [];
    for (const library of libraries) {
      // A context of its own gives the page a renderer process of its own.
      const context = await (onDisk
        ? chromium.launchPersistentContext(join(profiles, `${contexts.length}`), {
            ...launch,
            offline: true,
          })
        : browser.newContext({ offline: true }));
      contexts.push(context);
      runners.push(await openRunner(context, library, settings));
    }
    await setTimeout(SETTLE_TIME);
    return await use(runners, browser.version());
  } finally {
    for (const context of contexts) await context.close();
    await browser.close();
    rmSync(profiles, { recursive: true });
  }
}
