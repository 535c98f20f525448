import { describe, expect } from 'vitest';
import { test } from './fixtures.js';

const [FIRST, SECOND, THIRD] = ['SKU-00000', 'SKU-00001', 'SKU-00002'];

async function count(app, sku, quantity) {
  await app.edit(`Quantity of ${sku}`, String(quantity));
  await app.saved();
}

const firstQuantities = async (app) => (await app.column('Quantity')).slice(0, 3).map(Number);

/** Calls a method of one of the app's object stores, behind the app's back. */
function inDatabase(app, store, method, ...args) {
  const call = async ([store, method, args]) => {
    const resultOf = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const database = await resultOf(indexedDB.open('evermap-stock'));
    const objects = database.transaction(store, 'readwrite').objectStore(store);
    return resultOf(objects[method](...args)).finally(() => database.close());
  };
  return app.page.evaluate(call, [store, method, args]);
}

const entriesOf = (app) => inDatabase(app, 'entries', 'getAll');

/** Runs in a page: while `diskIsFull`, a write is rolled back after it has seemed to succeed. */
function allowFullDisk() {
  const { add } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.add = function (...args) {
    const request = add.apply(this, args);
    if (window.diskIsFull) request.addEventListener('success', () => this.transaction.abort());
    return request;
  };
}

const fillDisk = (app, isFull) => app.page.evaluate((is) => (window.diskIsFull = is), isFull);

describe('reopening', () => {
  test('finds every edit that was shown as saved, and undo still works', async ({ openTab }) => {
    const first = await openTab('');
    await first.edit(`Quantity of ${SECOND}`, '1');
    await first.button(`Remove ${THIRD}`).click();
    await first.button('Receive a delivery').click();
    await first.edit(`Name of ${FIRST}`, 'Undone');
    await first.button('Undo').click();
    await first.saved();
    // No unload handler gets to run.
    await first.page.close({ runBeforeUnload: false });

    const app = await openTab('');
    expect(await app.position()).toBe('1–12 of 100,000');
    await app.button('Redo').click();
    await app.search('SKU-0000');
    expect(await app.field(`Name of ${FIRST}`).inputValue()).toBe('Undone');
    expect(await firstQuantities(app)).toEqual([350, 1, 79]);
    for (let step = 0; step < 3; step++) await app.button('Undo').click();
    expect(await firstQuantities(app)).toEqual([350, 193, 136]);
    expect(await app.button('Undo').isDisabled()).toBe(true);
  });

  test('an edit is one small entry, until the entries outgrow the checkpoint', async ({
    openTab,
  }) => {
    const first = await openTab('?rows=30');
    await first.saved();
    const [checkpoint] = await entriesOf(first);
    let entries = [checkpoint];
    let edits = 0;
    while (entries[0].text === checkpoint.text && edits < 40) {
      const changes = entries.slice(1).map(({ text }) => text.length);
      expect(changes).toHaveLength(edits);
      expect(Math.max(...changes)).toBeLessThan(1000);
      await count(first, FIRST, ++edits);
      entries = await entriesOf(first);
    }
    expect(edits).toBeGreaterThan(2);
    expect(entries).toHaveLength(1);
    await count(first, SECOND, 5);
    await first.page.close();

    const app = await openTab();
    expect(await firstQuantities(app)).toEqual([edits, 5, 136]);
    await app.button('Undo').click();
    await app.button('Undo').click();
    expect(await firstQuantities(app)).toEqual([edits - 1, 193, 136]);
  });
});

describe('two tabs', () => {
  test('that start and edit at once keep every edit, across checkpoints', async ({ openTab }) => {
    const tabs = await Promise.all([openTab('?rows=12'), openTab('?rows=12')]);
    const editEverySecondRow = async (tab, start) => {
      for (let row = start; row < 12; row += 2) {
        await tab.edit(`Quantity of SKU-${String(row).padStart(5, '0')}`, String(row));
      }
      await tab.saved();
    };
    await Promise.all(tabs.map(editEverySecondRow));

    const expected = Array.from({ length: 12 }, (_, row) => String(row));
    for (const tab of [...tabs, await openTab()]) {
      await expect.poll(() => tab.column('Quantity')).toEqual(expected);
      await tab.saved();
    }
    expect((await entriesOf(tabs[0])).length).toBeLessThan(12);
  });

  test('one that has heard nothing of the other saves on top of it', async ({
    context,
    openTab,
  }) => {
    await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
    const [one, other] = [await openTab(), await openTab()];
    await count(one, FIRST, 1);
    expect(await firstQuantities(other)).toEqual([250, 193, 136]);
    await count(other, SECOND, 2);
    await count(one, THIRD, 3);
    expect(await firstQuantities(await openTab())).toEqual([1, 2, 3]);
  });
});

test('a failed save is shown, and a retry saves what was edited since', async ({
  context,
  openTab,
}) => {
  await context.addInitScript(allowFullDisk);
  const app = await openTab();
  await app.saved();
  await fillDisk(app, true);
  await app.edit(`Quantity of ${FIRST}`, '1');
  expect(await app.alert.textContent()).toContain('not saved');
  await app.edit(`Quantity of ${SECOND}`, '2');
  await app.button('Try again').click();
  await app.alert.waitFor();
  expect(await app.saving.textContent()).toBe('Not saved');

  const other = await openTab();
  expect(await firstQuantities(other)).toEqual([250, 193, 136]);
  await count(other, THIRD, 3);

  await fillDisk(app, false);
  await app.button('Try again').click();
  await app.saved();
  expect(await app.alert.count()).toBe(0);
  expect(await firstQuantities(await openTab())).toEqual([1, 2, 3]);
});

test('a browser that refuses IndexedDB gets a table, and is told', async ({ context, openTab }) => {
  await context.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Storage is turned off.', 'SecurityError');
    };
  });
  const app = await openTab();
  await app.edit(`Quantity of ${FIRST}`, '1');
  expect(await firstQuantities(app)).toEqual([1, 193, 136]);
  expect(await app.alert.textContent()).toContain('Storage is turned off.');
});

const torn = (entry) => ({ ...entry, text: entry.text.slice(0, -20) });

test.for([
  ['a torn entry', 2, torn, [1, 193, 9]],
  ['an entry that is no text', 2, () => null, [1, 193, 9]],
  ['a torn checkpoint', 0, torn, [250, 193, 9]],
])('%s is reported, and nothing is overwritten', async ([, index, damage, kept], { openTab }) => {
  const first = await openTab();
  await first.saved();
  for (const [i, sku] of [FIRST, SECOND, THIRD].entries()) await count(first, sku, i + 1);
  const key = (await inDatabase(first, 'entries', 'getAllKeys'))[index];
  await inDatabase(first, 'entries', 'put', damage((await entriesOf(first))[index]), key);
  const damaged = await entriesOf(first);
  await first.page.close();

  const app = await openTab();
  expect(await app.alert.textContent()).toMatch(`The last ${4 - index} saves cannot be read.`);
  await app.edit(`Quantity of ${THIRD}`, '9');
  expect(await firstQuantities(app)).toEqual(kept);
  expect(await app.saving.textContent()).toBe('Not saved');
  expect(await entriesOf(app)).toEqual(damaged);

  await app.button('Keep what is shown').click();
  await app.saved();
  expect(await inDatabase(app, 'damaged', 'getAll')).toEqual([damaged]);
  const reopened = await openTab();
  await reopened.saved();
  expect(await firstQuantities(reopened)).toEqual(kept);
});
