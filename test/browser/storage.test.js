/* eslint no-empty-pattern: off -- Vitest reads what a fixture needs from its first parameter. */
/* global app -- storage-page.js defines it in each tab. */
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { test as base, expect } from 'vitest';
import { browserName, Profile } from './profile.js';

const test = base
  .extend('script', { scope: 'file' }, async () => {
    const entryPoints = [fileURLToPath(new URL('storage-page.js', import.meta.url))];
    return (await build({ entryPoints, bundle: true, write: false })).outputFiles[0].text;
  })
  .extend('browser', { scope: 'file' }, async ({}, { onCleanup }) => {
    const browser = new Profile();
    onCleanup(() => browser.delete());
    await browser.start();
    return browser;
  })
  // Each test has a port of its own, and so its own origin and storage.
  .extend('openTab', async ({ browser, script }, { onCleanup }) => {
    const server = createServer(({ url }, response) => {
      const isScript = url === '/app.js';
      // There is no charset, so the browser reads the script as Windows-1252.
      response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}`);
      if (isScript) response.end(script);
      else response.end(url === '/blank' ? '' : '<script src="/app.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    onCleanup(async () => {
      const pages = (await browser.context.pages()).filter((page) => page.url().startsWith(origin));
      await Promise.all(pages.map((page) => page.close()));
      server.close().closeAllConnections();
    });
    return (query) => browser.open(origin, query);
  });

const isChromium = browserName === 'chromium';
/** These need the DevTools protocol, or know how Chromium lays out its files. */
const inChromium = test.runIf(isChromium);

test('three tabs that edit at once keep every edit, across checkpoints', async ({ openTab }) => {
  const tabs = await Promise.all([openTab(), openTab(), openTab()]);
  const countUp = async (row) => {
    // Each count comes from the store, so one that a merge had lost would show in the total.
    for (let i = 0; i < 25; i++) {
      app.edit(row, app.counts()[row] + 1, 8000);
      await (i % 5 ? new Promise((resolve) => setTimeout(resolve, 2)) : app.saver.flush());
    }
  };
  await Promise.all(tabs.map(({ page }, row) => page.evaluate(countUp, row)));
  for (const tab of [...tabs, await openTab()]) {
    await expect.poll(tab.counts).toEqual([25, 25, 25]);
    await expect.poll(tab.status).toBe('saved');
  }
});

test.for([
  ['a tab that is closed', (tab) => tab.page.close()],
  ...(isChromium ? [['a tab that crashes', (tab) => tab.crash()]] : []),
  ['a browser that is killed', (_, browser) => browser.kill().then(() => browser.start())],
])('%s in mid-write loses nothing that flush confirmed', async ([, stop], { browser, openTab }) => {
  let tab = await openTab();
  for (const saves of [3, 6]) {
    let confirmed = 0;
    tab.page.on('console', (message) => (confirmed = Number(message.text())));
    await tab.page.evaluate(() => {
      // Every few saves of this size are followed by a checkpoint.
      const next = (count) =>
        app.save(0, count, 100_000).then((error) => error ?? (console.log(count), next(count + 1)));
      void next(app.counts()[0] + 1);
    });
    await expect.poll(() => confirmed, { interval: 5 }).toBeGreaterThan(0);
    await expect.poll(() => confirmed, { interval: 5 }).toBeGreaterThan(confirmed + saves);
    await stop(tab, browser);

    tab = await openTab();
    expect(await tab.status()).toBe('saved');
    expect((await tab.counts())[0]).toBeGreaterThanOrEqual(confirmed);
  }
});

const inPagehide = {
  alone: () => addEventListener('pagehide', () => app.add(0)),
  'with a flush': () => addEventListener('pagehide', () => (app.add(0), app.saver.flush())),
  'in a listener that runs before the saver’s': () => (app.onPagehide = () => app.add(0)),
  'while earlier saves are under way': () =>
    addEventListener('pagehide', () => [1, 2, 0].forEach((row) => app.add(row))),
};

test.for(Object.keys(inPagehide))('an edit in pagehide is saved, %s', async (how, { openTab }) => {
  let tab = await openTab();
  for (let count = 1; count <= 4; count++) {
    await tab.page.evaluate(inPagehide[how]);
    if (count % 2) await tab.reload();
    else tab = await tab.close().then(() => openTab());
    await expect.poll(async () => (await tab.counts())[0]).toBe(count);
    await expect.poll(tab.status).toBe('saved');
  }
});

test.for([
  ['at rest', 0],
  ['while a small save is under way', 8],
  ['while a large save is under way', 1_000_000],
])('an edit just before a reload is saved, %s', async ([, ballast], { openTab }) => {
  const tab = await openTab();
  for (let count = 1; count <= 4; count++) {
    await tab.reload(async (ballast) => {
      if (ballast) app.add(1, ballast);
      // Enough for the save to start, and not for its answer to arrive.
      for (let i = 0; i < 50; i++) await null;
      app.add(0);
      location.reload();
    }, ballast);
    expect(await tab.counts()).toEqual([count, ballast && count, 0]);
    await tab.page.evaluate(() => app.saver.flush().then(app.saver.flush));
  }
});

test('another tab is told of an edit in pagehide', async ({ openTab }) => {
  const [leaving, staying] = [await openTab(), await openTab()];
  await leaving.page.evaluate(inPagehide.alone);
  await leaving.close();
  await expect.poll(staying.counts).toEqual([1, 0, 0]);
});

test('a tab keeps its name through a reload, and another has its own', async ({ openTab }) => {
  const nameOf = ({ page }) => page.evaluate(() => app.log.tab);
  const tab = await openTab();
  const name = await nameOf(tab);
  await tab.reload();
  expect([await nameOf(tab), (await nameOf(await openTab())) === name]).toEqual([name, false]);
});

test.for([
  ['a read', () => void app.saver.flush()],
  ['a save', () => app.add(0)],
  ['a large save', () => app.add(0, 1_000_000)],
])('a tab that is frozen during %s holds up no other', async ([, begin], { openTab }) => {
  const [frozen, other] = [await openTab(), await openTab()];
  await frozen.page.evaluate(() => app.freezeInNextTransaction(4000));
  // The other tab edits on its own, since a frozen one may hold up the commands of a test too.
  await other.page.evaluate(() => {
    window.savedAt = new Promise((resolve) => {
      new BroadcastChannel('frozen').onmessage = () =>
        app.save(1, 1).then(() => resolve(Date.now()));
    });
  });
  await frozen.page.evaluate(begin);
  const savedAt = await other.page.evaluate(() => window.savedAt);
  expect(savedAt).toBeLessThan(await frozen.page.evaluate(() => app.thawedAt));
  await expect.poll(async () => (await frozen.counts())[1]).toBe(1);
});

test('a blocked upgrade names its cause, and goes on when the other tab closes', async ({
  openTab,
}) => {
  const old = await openTab('blank');
  await old.page.evaluate(() => {
    const request = (window.request = indexedDB.open('test', 2));
    request.onupgradeneeded = () => {
      for (const name of ['entries', 'damaged'])
        request.result.createObjectStore(name, { autoIncrement: true });
    };
    return new Promise((resolve) => (request.onsuccess = () => resolve()));
  });
  const tab = await openTab();
  expect(await tab.page.evaluate(() => app.saver.error.message)).toMatch('is blocked');
  await tab.edit(0, 1);
  await old.close();
  await expect.poll(tab.status).toBe('saved');
  expect(await (await openTab()).counts()).toEqual([1, 0, 0]);
});

test('a connection that was closed without an event is opened again', async ({ openTab }) => {
  const tab = await openTab();
  await tab.page.evaluate(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      IDBDatabase.prototype.transaction = transaction;
      this.close();
      return transaction.apply(this, args);
    };
  });
  expect(await tab.save(0, 1)).toBe('InvalidStateError');
  await expect.poll(tab.status).toBe('saved');
  expect(await (await openTab()).counts()).toEqual([1, 0, 0]);
});

test.for([
  ...(isChromium
    ? [
        [
          'that the browser closes and clears',
          (tab) => tab.send('Storage.clearDataForOrigin', { storageTypes: 'indexeddb' }),
        ],
      ]
    : []),
  [
    'that a script deletes',
    (tab) => tab.page.evaluate(() => void indexedDB.deleteDatabase('test')),
  ],
])('a database %s is reported, and recover saves it again', async ([, remove], { openTab }) => {
  const tab = await openTab();
  await tab.save(0, 1);
  await remove(tab);
  await expect.poll(tab.status).toBe('damaged DeletedLogError');
  expect(await tab.save(1, 2)).toBe('DeletedLogError');

  await tab.page.evaluate(() => app.saver.recover());
  expect(await (await openTab()).counts()).toEqual([1, 2, 0]);
});

test('after clear in one tab, another does not write the data back', async ({ openTab }) => {
  const [a, b] = [await openTab(), await openTab()];
  await a.save(0, 1);
  await a.page.evaluate(() => app.saver.clear());
  expect(await b.save(1, 2)).toBe('DeletedLogError');
  expect(await (await openTab()).counts()).toEqual([0, 0, 0]);
});

inChromium(
  'a save over the quota is retried, and keeps what another tab saved',
  async ({ openTab }) => {
    // Chromium remembers for a while how much room there was, so the limit comes before any write.
    const blank = await openTab('blank');
    await blank.send('Storage.overrideQuotaForOrigin', { quotaSize: 500_000 });
    const [a, b] = [await openTab(), await openTab()];
    expect(await a.save(0, 1, 2_000_000)).toBe('QuotaExceededError');
    expect(await a.status()).toBe('failed QuotaExceededError');
    expect(await b.save(1, 2)).toBe(undefined);

    await blank.send('Storage.overrideQuotaForOrigin');
    await expect.poll(a.status).toBe('saved');
    expect(await (await openTab()).counts()).toEqual([1, 2, 0]);
  },
);

test('an old tab beside a new version stops writing', async ({ openTab }) => {
  const old = await openTab('?version=1');
  await old.save(0, 1);
  await openTab('?version=2');
  await expect.poll(old.status).toBe('outdated OutdatedError');
  expect(await old.save(1, 2)).toBe('OutdatedError');
  expect(await (await openTab('?version=2')).counts()).toEqual([1, 0, 0]);
});

inChromium(
  'a record whose file is gone is damage, and is not overwritten',
  async ({ browser, openTab }) => {
    const first = await openTab();
    await first.save(0, 1, 1_000_000);
    await first.page.evaluate(() => app.saver.flush());
    await first.save(1, 2);
    const { port } = new URL(first.page.url());
    await first.page.close();
    // Chromium keeps each large value in a file of its own.
    const folder = join(browser.folder, 'Default', 'IndexedDB');
    const blobs = readdirSync(folder).find((name) => name.endsWith(`_${port}.indexeddb.blob`));
    rmSync(join(folder, blobs), { recursive: true });

    const tab = await openTab();
    expect(await tab.save(2, 3)).toBe('DamagedLogError');
    expect(await (await openTab()).status()).toBe('damaged DamagedLogError');
    await tab.page.evaluate(() => app.saver.recover());
    expect(await (await openTab()).counts()).toEqual([0, 0, 3]);
  },
);
