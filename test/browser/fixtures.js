/* eslint no-empty-pattern: off -- Vitest reads what a fixture needs from its first parameter. */
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { test as base, expect } from 'vitest';
import { launchChromium } from './chromium.js';
import { TablePage } from './table-page.js';

const root = fileURLToPath(new URL('../../docs/examples/table', import.meta.url));

/**
 * A test that gets an `app` with 600 products, or opens tabs itself. It fails if a page logs an error
 * or a warning.
 */
export const test = base
  // The development server, because only there do React and Redux Toolkit run their checks.
  .extend('url', { scope: 'file' }, async ({}, { onCleanup }) => {
    const server = await createServer({
      root,
      logLevel: 'warn',
      server: { host: '127.0.0.1', port: 0, watch: null },
    });
    onCleanup(() => server.close());
    await server.listen();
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
      deviceScaleFactor: 1.5,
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
  .extend('openTab', async ({ context, url }) => async (query = '?rows=600') => {
    const page = await context.newPage();
    await page.goto(url + query);
    await page.getByRole('table').waitFor();
    return new TablePage(page);
  })
  .extend('app', ({ openTab }) => openTab());
