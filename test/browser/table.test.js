import { describe, expect } from 'vitest';
import { test } from './fixtures.js';

const NAME = 'Name of SKU-00000';
const QUANTITY = 'Quantity of SKU-00000';
const FIRST_ROW = 'Brass hex bolt M3 · A-10 · 250';
const SECOND_ROW = 'Steel washer M4 · B-11 · 193';

describe('browsing', () => {
  test('100,000 rows are shown a page at a time', async ({ app }) => {
    expect(await app.position()).toBe('1–12 of 100,000');
    expect(await app.button('Previous').isDisabled()).toBe(true);
    await app.button('Next').click();
    expect(await app.position()).toBe('13–24 of 100,000');
    expect((await app.skus())[0]).toBe('SKU-00012');
  });

  test('a range includes both of its ends, and starts on its first page', async ({ app }) => {
    await app.button('Next').click();
    await app.browse('SKU-49990', 'SKU-50003');
    expect((await app.skus())[0]).toBe('SKU-49990');
    await app.button('Next').click();
    expect(await app.skus()).toEqual(['SKU-50002', 'SKU-50003']);
    expect(await app.button('Next').isDisabled()).toBe(true);
  });

  test('an end may be open, or no key at all', async ({ app }) => {
    await app.browse('SKU-9', '');
    expect(await app.position()).toBe('1–12 of 10,000');
  });

  test('a backwards range is empty', async ({ app }) => {
    await app.browse('SKU-7', 'SKU-3');
    expect(await app.position()).toBe('No products in this range');
    expect(await app.skus()).toEqual([]);
  });

  test('removing the only row of the last page turns back a page', async ({ app }) => {
    await app.browse('', 'SKU-00012');
    await app.button('Next').click();
    await app.button('Remove SKU-00012').click();
    expect(await app.position()).toBe('1–12 of 12');
  });
});

describe('editing', () => {
  test('Enter and leaving the cell both keep an edit', async ({ app }) => {
    await app.edit(NAME, 'Brass eye bolt', 'Enter');
    await app.edit(QUANTITY, '7', 'Tab');
    await app.button('Next').click();
    await app.button('Previous').click();
    expect(await app.field(NAME).inputValue()).toBe('Brass eye bolt');
    expect(await app.field(QUANTITY).inputValue()).toBe('7');
  });

  test('a cancelled, invalid or unchanged value is no step', async ({ app }) => {
    await app.edit(QUANTITY, '7', 'Escape');
    for (const text of ['-1', '1.5', '', '250']) await app.edit(QUANTITY, text);
    expect(await app.field(QUANTITY).inputValue()).toBe('250');
    expect(await app.button('Undo').isDisabled()).toBe(true);
  });

  test('markup stays text, in the cell and in the diff', async ({ app }) => {
    const markup = '"><img src="data:," onerror="console.error(1)"><em>bolt</em> &amp;';
    await app.edit(NAME, markup);
    expect(await app.field(NAME).inputValue()).toBe(markup);
    expect(await app.changes()).toEqual([
      ['SKU-00000', 'update', FIRST_ROW, `${markup} · A-10 · 250`],
    ]);
    expect(await app.page.locator('img, em').count()).toBe(0);
  });
});

describe('undo and redo', () => {
  test('each edit is one step, however many keys it took', async ({ app }) => {
    await app.field(NAME).clear();
    await app.field(NAME).pressSequentially('Brass eye bolt');
    await app.button('Remove SKU-00001').click();

    await app.button('Undo').click();
    expect(await app.skus()).toContain('SKU-00001');
    await app.button('Undo').click();
    expect(await app.field(NAME).inputValue()).toBe('Brass hex bolt M3');
    expect(await app.button('Undo').isDisabled()).toBe(true);

    await app.button('Redo').click();
    expect(await app.field(NAME).inputValue()).toBe('Brass eye bolt');
    await app.button('Redo').click();
    expect(await app.skus()).not.toContain('SKU-00001');
    expect(await app.button('Redo').isDisabled()).toBe(true);
  });

  test('an edit after an undo drops the future, even a step being compared', async ({ app }) => {
    await app.edit(QUANTITY, '1');
    await app.edit(QUANTITY, '2');
    await app.compare('Step 0', 'Step 2');
    await app.button('Undo').click();
    await app.button('Undo').click();
    await app.edit(QUANTITY, '3');
    expect(await app.button('Redo').isDisabled()).toBe(true);
    expect(await app.changes()).toEqual([
      ['SKU-00000', 'update', FIRST_ROW, 'Brass hex bolt M3 · A-10 · 3'],
    ]);
  });
});

describe('the diff panel', () => {
  test('follows the present, and lists changes in key order', async ({ app }) => {
    expect(await app.changes()).toEqual([]);
    await app.button('Remove SKU-00001').click();
    await app.edit(QUANTITY, '7');
    expect(await app.changes()).toEqual([
      ['SKU-00000', 'update', FIRST_ROW, 'Brass hex bolt M3 · A-10 · 7'],
      ['SKU-00001', 'remove', SECOND_ROW],
    ]);
    await app.button('Undo').click();
    expect(await app.changes()).toEqual([['SKU-00001', 'remove', SECOND_ROW]]);
  });

  test('compares any two steps in either direction, undone ones too', async ({ app }) => {
    await app.edit(QUANTITY, '7');
    await app.button('Remove SKU-00001').click();
    await app.button('Undo').click();
    await app.compare('Step 1', 'Step 2');
    expect(await app.changes()).toEqual([['SKU-00001', 'remove', SECOND_ROW]]);
    await app.compare('Step 2', 'Step 1');
    expect(await app.changes()).toEqual([['SKU-00001', 'add', SECOND_ROW]]);
  });
});

test('the scene of docs/images/table.png plays out; UPDATE_SCREENSHOT=1 saves it', async ({
  app,
}) => {
  await app.browse('SKU-42000', 'SKU-57999');
  await app.edit('Quantity of SKU-42001', '1200');
  await app.button('Remove SKU-42003').click();
  await app.edit('Name of SKU-42005', 'Bronze eye bolt M10');
  await app.edit('Bin of SKU-42008', 'F-12');
  await app.edit('Quantity of SKU-42010', '0');
  await app.edit('Quantity of SKU-42011', '0');
  await app.button('Undo').click();
  await app.field('Name of SKU-42005').focus();
  expect(await app.position()).toBe('1–12 of 15,999');
  expect(await app.changes()).toHaveLength(5);

  if (process.env.UPDATE_SCREENSHOT) {
    await app.page.screenshot({ path: 'docs/images/table.png', fullPage: true });
  }
});
