import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { bundle, ISOLATION, SETTLE_TIME } from './browser.js';
import { findChromium } from './programs.js';

export { findChromium };

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--js-flags=--expose-gc',
];

/** A page needs a secure origin for IndexedDB and Web Locks. The request never leaves the browser. */
const ORIGIN = 'https://bench.invalid/';

async function openRunner(context, library, { workload, ...settings }) {
  const page = await context.newPage();
  await page.route(ORIGIN, (route) =>
    route.fulfill({ contentType: 'text/html', headers: ISOLATION, body: '' }),
  );
  await page.goto(ORIGIN);
  await page.addScriptTag({ type: 'module', content: await bundle(workload, library) });
  await page.waitForFunction(() => globalThis.methods);
  const call = (method, argument) =>
    page.evaluate(([name, value]) => globalThis.methods[name](value), [method, argument]);
  await call('start', settings);
  return { library, call };
}

/**
 * Starts a workload in one page for each library, for as long as `use` takes. A private context
 * keeps IndexedDB in memory, so `onDisk` gives each library a browser with a real profile instead.
 */
export async function withPages(libraries, { program = findChromium(), onDisk, ...settings }, use) {
  const { chromium } = await import('playwright-core');
  const launch = { executablePath: program, args: FLAGS };
  const profiles = mkdtempSync(join(tmpdir(), 'evermap-bench-'));
  const browser = await chromium.launch(launch);
  const contexts = [];
  try {
    while (contexts.length < libraries.length) {
      // A context of its own gives the page a renderer process of its own.
      const context = await (onDisk
        ? chromium.launchPersistentContext(join(profiles, `${contexts.length}`), {
            ...launch,
            offline: true,
          })
        : browser.newContext({ offline: true }));
      contexts.push(context);
    }
    const opening = contexts.map((context, i) => openRunner(context, libraries[i], settings));
    const runners = await Promise.all(opening);
    await setTimeout(SETTLE_TIME);
    return await use(runners, browser.version());
  } finally {
    for (const context of contexts) await context.close();
    await browser.close();
    rmSync(profiles, { recursive: true });
  }
}
