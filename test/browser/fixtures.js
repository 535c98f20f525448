/* eslint no-empty-pattern: off -- Vitest reads what a fixture needs from its first parameter. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { test as base, expect } from 'vitest';
import { launchChromium } from './chromium.js';
import { TablePage } from './table-page.js';

const root = fileURLToPath(new URL('../../docs/examples/table', import.meta.url));

/** Lets a test set the luck of the simulated server, and take many steps without a click for each. */
const exposeToTests = {
  name: 'expose-to-tests',
  transform(code, id) {
    if (id === `${root}/commands.ts`) return `${code}\nwindow.removeProduct = remove;`;
    if (id === `${root}/server.ts`)
      return `${code}\nwindow.server = Object.assign(behavior, window.server);`;
  },
};

/**
 * A test that gets an `app` with 600 products, or opens tabs itself. It fails if a page logs an error
 * or a warning.
 */
export const test = base
  .extend('url', { scope: 'file' }, async ({}, { onCleanup }) => {
    const config = {
      root,
      logLevel: 'error',
      // Only in development do React and Redux Toolkit run their checks.
      define: { 'process.env.NODE_ENV': '"development"' },
      plugins: [exposeToTests],
      build: { outDir: mkdtempSync(join(tmpdir(), 'evermap-example-')), minify: false },
      preview: { host: '127.0.0.1', port: 0 },
    };
    await build(config);
    const server = await preview(config);
    onCleanup(() => server.close().then(() => rmSync(config.build.outDir, { recursive: true })));
    return server.resolvedUrls.local[0];
  })
  .extend('browser', { scope: 'file' }, async ({}, { onCleanup }) => {
    const browser = await launchChromium();
    onCleanup(() => browser.close());
    return browser;
  })
  // Pages of one context are tabs of one browser profile: they share IndexedDB.
  .extend('context', async ({ browser }, { onCleanup }) => {
    const context = await browser.newContext({
      viewport: { width: 1160, height: 720 },
      deviceScaleFactor: process.env.UPDATE_SCREENSHOT ? 1.5 : 1,
    });
    const complaints = [];
    context.on('weberror', (report) => complaints.push(report.error().message));
    context.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
    });
    onCleanup(async () => {
      await context.close();
      expect(complaints, 'errors and warnings in the console').toEqual([]);
    });
    return context;
  })
  // A test may change this before it opens a tab. By default the server is quick and predictable.
  .extend('server', () => ({ delay: 0, rejections: 0, deliveries: 0 }))
  .extend('visit', async ({ context, url, server }) => async (query = '?rows=600') => {
    const page = await context.newPage();
    await page.addInitScript((behavior) => (window.server = behavior), server);
    await page.goto(url + query);
    return new TablePage(page);
  })
  .extend('openTab', async ({ visit }) => async (query) => {
    const app = await visit(query);
    await app.stock.waitFor();
    return app;
  })
  .extend('app', ({ openTab }) => openTab());
