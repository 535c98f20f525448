// How the example saves and sends. storage.test.js has the failures of the browser itself.
import { readFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { test } from './fixtures.js';

const [FIRST, SECOND, THIRD] = ['SKU-00000', 'SKU-00001', 'SKU-00002'];

async function count(app, sku, quantity) {
  await app.edit(`Quantity of ${sku}`, String(quantity));
  await app.saved();
}

const firstQuantities = async (app) => (await app.column('Quantity')).slice(0, 3).map(Number);
const shows = (app, quantities) => expect.poll(() => firstQuantities(app)).toEqual(quantities);
const entriesOf = (app) => app.inDatabase('entries', 'getAll');

/** Opens a page that stands for a tab of that release, and keeps its connection open as that one did. */
async function plantLog(context, url, release, databaseVersion) {
  const lines = readFileSync(`test/storage/fixtures/example-${release}.jsonl`, 'utf8');
  const records = lines
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const old = await context.newPage();
  await old.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await old.goto(url);
  await old.evaluate(
    ([records, version]) => {
      const request = indexedDB.open('evermap-stock', version);
      request.onupgradeneeded = () => {
        const database = request.result;
        const entries = database.createObjectStore('entries', { autoIncrement: true });
        database.createObjectStore('damaged', { autoIncrement: true });
        for (const { key, value } of records) entries.add(value, key);
        database.onversionchange = () => database.close();
      };
      return new Promise((resolve) => (request.onsuccess = () => resolve()));
    },
    [records, databaseVersion],
  );
}

describe('reopening', () => {
  test('finds every edit that was shown as saved, and undo still works', async ({ openTab }) => {
    const first = await openTab();
    await first.edit(`Quantity of ${SECOND}`, '1');
    await first.button(`Remove ${THIRD}`).click();
    await first.takeDelivery();
    await first.edit(`Name of ${FIRST}`, 'Undone');
    await first.button('Undo').click();
    await first.saved();
    // No unload handler gets to run.
    await first.page.close({ runBeforeUnload: false });

    const app = await openTab('');
    expect(await app.position()).toBe('1–12 of 599');
    await app.button('Redo').click();
    expect(await app.field(`Name of ${FIRST}`).inputValue()).toBe('Undone');
    expect(await firstQuantities(app)).toEqual([350, 1, 79]);
    for (let step = 0; step < 3; step++) await app.button('Undo').click();
    expect(await firstQuantities(app)).toEqual([350, 193, 136]);
    expect(await app.button('Undo').isDisabled()).toBe(true);
  });

  test('opens the log of the example of 074131a, with its steps', async ({
    context,
    url,
    openTab,
  }) => {
    await plantLog(context, url, '074131a', 1);
    const first = await openTab();
    await first.saved();
    await first.page.close();
    const app = await openTab();
    const seen = async () => [
      await app.position(),
      (await app.column('Name'))[1],
      await app.field('Bin of SKU-00003').inputValue(),
      await app.quantityOf(FIRST),
      await app.quantityOf(SECOND),
    ];
    expect(await seen()).toEqual(['1–12 of 60', 'Brass hex bolt M3', 'F-1', '350', '7']);
    await app.button('Redo').click();
    expect(await app.field(`Name of ${FIRST}`).inputValue()).toBe('Brass eye bolt');
    for (let step = 0; step < 4; step++) await app.button('Undo').click();
    expect(await seen()).toEqual(['1–12 of 61', 'Brass hex bolt M3', 'D-13', '350', '193']);
    // The server has taken the saved rows as its own, so none of those edits is stale.
    await app.settled();
    await app.search('NEW-Q5TSB');
    await app.edit('Quantity of NEW-Q5TSB', '333');
    await app.settled();
    expect([await app.alert.count(), await app.quantityOf('NEW-Q5TSB')]).toEqual([0, '333']);
  });

  test('opens the log of the example of ed0d25e, with its steps, queue and alert', async ({
    context,
    url,
    openTab,
  }) => {
    await plantLog(context, url, 'ed0d25e', 2);
    const app = await openTab();
    expect([
      await app.position(),
      await firstQuantities(app),
      await app.sending.textContent(),
    ]).toEqual(['1–12 of 29', [360, 7, 79], '3 edits to send']);
    expect(await app.alert.textContent()).toMatch(
      'rejected setting the bin of SKU-00003 to “Z-9”.',
    );
    await app.button('Dismiss').click();

    await app.field('Online').check();
    await app.settled();
    await app.button('Redo').click();
    expect(await app.field(`Name of ${SECOND}`).inputValue()).toBe('Undone');
    for (let step = 0; step < 4; step++) await app.button('Undo').click();
    await app.settled();
    expect([await app.position(), await firstQuantities(app), await app.alert.count()]).toEqual([
      '1–12 of 30',
      [350, 193, 136],
      0,
    ]);
  });
});

test('undo in one tab leaves the edit of another, and so does its next edit', async ({
  openTab,
}) => {
  const [a, b] = await Promise.all([openTab(), openTab()]);
  await count(a, FIRST, 1);
  await count(b, SECOND, 2);
  await shows(a, [1, 2, 136]);
  await a.button('Undo').click();
  await count(a, THIRD, 3);
  for (const tab of [a, b, await openTab()]) await shows(tab, [250, 2, 3]);
});

describe('the server', () => {
  /** Runs in a page. The server draws one random number for each edit, against this property. */
  function countSent() {
    window.sent = 0;
    Object.defineProperty(window.server, 'rejections', { get: () => (window.sent++, 0) });
  }

  test('gets each offline edit once, after a reload and with two tabs', async ({
    openTab,
    server,
  }) => {
    server.delay = 150;
    const first = await openTab();
    await first.field('Online').uncheck();
    for (const [i, sku] of [FIRST, SECOND, THIRD].entries()) await count(first, sku, i + 1);
    await first.page.close();

    const tabs = [await openTab(), await openTab()];
    for (const tab of tabs) {
      expect(await tab.sending.textContent()).toBe('3 edits to send');
      await tab.page.evaluate(countSent);
    }
    await tabs[0].field('Online').check();
    for (const tab of tabs) await tab.settled();
    const [a, b] = await Promise.all(tabs.map(({ page }) => page.evaluate(() => window.sent)));
    expect([a + b, await firstQuantities(tabs[1])]).toEqual([3, [1, 2, 3]]);
  });

  test('may reject an edit, which every tab reports and takes back', async ({
    openTab,
    server,
  }) => {
    server.rejections = 1;
    const tabs = [await openTab(), await openTab()];
    await tabs[0].edit(`Quantity of ${FIRST}`, '7');
    for (const tab of tabs) {
      expect(await tab.alert.textContent()).toMatch(
        'The server rejected setting the quantity of SKU-00000 to “7”.',
      );
      expect([await tab.quantityOf(FIRST), await tab.button('Undo').isDisabled()]).toEqual([
        '250',
        true,
      ]);
    }
    await tabs[1].button('Dismiss').click();
    await tabs[0].alert.waitFor({ state: 'detached' });
  });

  test('is polled for deliveries', async ({ openTab, server }) => {
    const first = await openTab('?rows=1');
    await first.saved();
    await first.page.close();
    server.deliveries = 1;
    const app = await openTab();
    await expect.poll(() => app.notice()).toBe('A delivery brought 100 units of SKU-00000.');
    expect(Number(await app.quantityOf(FIRST))).toBeGreaterThanOrEqual(350);
  });
});

describe('a failure', () => {
  /** Runs in a page: while `diskIsFull`, a write is rolled back after it has seemed to succeed. */
  function allowFullDisk() {
    const { add } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.add = function (...args) {
      const request = add.apply(this, args);
      if (window.diskIsFull) this.transaction.commit = () => {};
      if (window.diskIsFull) request.addEventListener('success', () => this.transaction.abort());
      return request;
    };
  }

  test('to save is shown, and the retry keeps what another tab saved', async ({
    context,
    openTab,
  }) => {
    await context.addInitScript(allowFullDisk);
    const app = await openTab();
    await app.saved();
    await app.page.evaluate(() => (window.diskIsFull = true));
    await app.edit(`Quantity of ${FIRST}`, '1');
    expect(await app.alert.textContent()).toContain('not saved');
    await app.edit(`Quantity of ${SECOND}`, '2');
    await app.button('Try again').click();
    expect(await app.saving.textContent()).toBe('Not saved');

    const other = await openTab();
    expect(await firstQuantities(other)).toEqual([250, 193, 136]);
    await count(other, THIRD, 3);

    await app.page.evaluate(() => (window.diskIsFull = false));
    await app.settled();
    expect(await app.alert.count()).toBe(0);
    await shows(other, [1, 2, 3]);
  });

  test('to load is shown with no sample data', async ({ context, visit }) => {
    await context.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('Storage is turned off.', 'SecurityError');
      };
    });
    const app = await visit();
    expect(await app.alert.textContent()).toMatch('could not be opened.Storage is turned off.');
    expect(await app.stock.count()).toBe(0);
  });

  const torn = (entry) => ({ ...entry, text: entry.text.slice(0, -20) });

  test.for([
    ['a torn entry', -2, torn, 'Keep what is shown', [1, 193, 136]],
    ['an entry that is no text', -2, () => null, 'Keep what is shown', [1, 193, 136]],
    ['a torn checkpoint', 0, torn, 'Start afresh', [250, 193, 136]],
  ])(
    'to read %s overwrites nothing',
    async ([, index, damage, remedy, kept], { openTab, visit }) => {
      const first = await openTab();
      // Offline, each edit is one entry.
      await first.field('Online').uncheck();
      for (const [i, sku] of [FIRST, SECOND, THIRD].entries()) await count(first, sku, i + 1);
      const key = (await first.inDatabase('entries', 'getAllKeys')).at(index);
      await first.inDatabase('entries', 'put', damage((await entriesOf(first)).at(index)), key);
      const damaged = await entriesOf(first);
      await first.page.close();

      const app = await visit();
      expect(await app.alert.textContent()).toMatch(
        `The last ${-index || damaged.length} saves cannot be read.`,
      );
      expect(await firstQuantities(app)).toEqual(index === 0 ? [] : kept);
      expect(await entriesOf(app)).toEqual(damaged);

      await app.button(remedy).click();
      await app.saved();
      expect(await app.inDatabase('damaged', 'getAll')).toEqual([damaged]);
      expect(await firstQuantities(await openTab())).toEqual(kept);
    },
  );
});
