import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { benchFolder, buildPath } from '../paths.js';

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

const staticBuildImport = {
  name: 'static-build-import',
  setup(bundler) {
    bundler.onLoad({ filter: /libraries[\\/]build\.js$/ }, () => ({
      contents: `export * as evermap from ${JSON.stringify(buildPath)};`,
    }));
  },
};

async function bundle(library) {
  const { build } = await import('esbuild');
  const contents = `
    import * as library from './libraries/${library}.js';
    import { start } from './workloads/cells.js';
    globalThis.methods = { start: (kind) => void (globalThis.methods = start({ library, kind })) };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: benchFolder },
    bundle: true,
    write: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [staticBuildImport],
  });
  return outputFiles[0].text;
}

async function openRunner(browser, library, kind) {
  // A context of its own gives the page a renderer process of its own.
  const context = await browser.newContext({ offline: true });
  const page = await context.newPage();
  await page.addScriptTag({ content: await bundle(library) });
  const call = (method, argument) =>
    page.evaluate(([name, value]) => globalThis.methods[name](value), [method, argument]);
  await call('start', kind);
  return { library, call };
}

/** Starts the cells of one kind of map in one page for each library, for as long as `use` takes. */
export async function withPages(libraries, kind, use) {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  try {
    const runners = await Promise.all(libraries.map((name) => openRunner(browser, name, kind)));
    await setTimeout(SETTLE_TIME);
    return await use(runners, browser.version());
  } finally {
    await browser.close();
  }
}
