import { describe, expect } from 'vitest';
import { aisleOf, sampleProduct } from '../../docs/examples/table/products.ts';
import { test } from './fixtures.js';

const NAME = 'Name of SKU-00000';
const QUANTITY = 'Quantity of SKU-00000';
const FIRST_ROW = 'Brass hex bolt M3 · A-10 · 250';
const SECOND_ROW = 'Steel washer M4 · B-11 · 193';

const sample = Array.from({ length: 600 }, (_, i) => sampleProduct(i));
const firstSkus = (products) => products.slice(0, 12).map(({ sku }) => sku);

function totalsOf(products) {
  return [...new Set(products.map(aisleOf))].sort().map((aisle) => {
    const members = products.filter((product) => aisleOf(product) === aisle);
    const units = members.reduce((sum, { quantity }) => sum + quantity, 0);
    const count = members.length === 1 ? '1 product' : `${members.length} products`;
    return [`Aisle ${aisle}`, units.toLocaleString('en'), `units of ${count}`];
  });
}

describe('browsing', () => {
  test('rows are shown a page at a time, and a search starts on its first', async ({ app }) => {
    expect(await app.button('Previous').isDisabled()).toBe(true);
    await app.button('Next').click();
    expect(await app.position()).toBe('13–24 of 600');
    expect((await app.skus())[0]).toBe('SKU-00012');

    await app.search(' bRASS hex');
    const found = sample.filter(({ name }) => name.startsWith('Brass hex'));
    expect(await app.position()).toBe(`1–12 of ${found.length}`);
    expect(await app.skus()).toEqual(firstSkus(found));
    expect(await app.totals()).toEqual(totalsOf(found));

    // A pause in the typing searches too.
    await app.field('Search').fill('no such thing');
    await expect.poll(() => app.position()).toBe('No products found');
    expect([await app.skus(), await app.totals()]).toEqual([[], []]);
  });

  test('each column sorts both ways, and an edited row moves to its place', async ({ app }) => {
    for (const title of ['Name', 'Bin', 'SKU', 'Quantity']) {
      const column = title.toLowerCase();
      const ascending = (a, b) => (a[column] > b[column]) - (a[column] < b[column]);
      await app.button(title).click();
      expect(await app.skus()).toEqual(firstSkus(sample.toSorted(ascending)));
      await app.button(title).click();
      expect(await app.skus()).toEqual(firstSkus(sample.toSorted((a, b) => ascending(b, a))));
    }
    const fifth = (await app.skus())[4];
    await app.edit(`Quantity of ${fifth}`, '5000');
    expect((await app.skus())[0]).toBe(fifth);
  });

  test('the totals follow edits, and an aisle lasts as long as it has products', async ({
    app,
  }) => {
    await app.edit(QUANTITY, '7');
    await app.edit('Bin of SKU-00001', 'G-1');
    const edited = sample.with(0, { ...sample[0], quantity: 7 });
    expect(await app.totals()).toEqual(totalsOf(edited.with(1, { ...sample[1], bin: 'G-1' })));
    await app.button('Undo').click();
    expect(await app.totals()).toEqual(totalsOf(edited));
  });

  test('removing the only row of the last page turns back a page', async ({ openTab }) => {
    const app = await openTab('?rows=13');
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

  test('what the server sent stays, even in a row whose edit is undone', async ({ app }) => {
    await app.edit(NAME, 'Brass eye bolt');
    await app.button('Receive a delivery').click();
    await app.button('Undo').click();
    expect(await app.field(NAME).inputValue()).toBe('Brass hex bolt M3');
    expect(await app.field(QUANTITY).inputValue()).toBe('350');
    expect(await app.button('Undo').isDisabled()).toBe(true);

    await app.edit('Bin of SKU-00000', 'A-1');
    expect(await app.position()).toBe('1–12 of 601');
    expect(await app.changes()).toEqual([
      ['SKU-00000', 'update', 'Brass hex bolt M3 · A-10 · 350', 'Brass hex bolt M3 · A-1 · 350'],
    ]);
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
  test('follows the present, and lists changes in the order of the table', async ({ app }) => {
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
  openTab,
}) => {
  const app = await openTab('');
  expect(await app.position()).toBe('1–12 of 100,000');
  await app.search('SKU-420');
  await app.button('Quantity').click();
  await app.button('Quantity').click();
  const skus = await app.skus();
  await app.edit(`Quantity of ${skus[1]}`, '1200');
  await app.edit(`Name of ${skus[3]}`, 'Bronze eye bolt M10');
  await app.button(`Remove ${skus[5]}`).click();
  await app.edit(`Bin of ${skus[7]}`, 'F-12');
  await app.edit(`Quantity of ${skus[9]}`, '1050');
  await app.edit(`Quantity of ${skus[10]}`, '0');
  await app.button('Undo').click();
  await app.field(`Name of ${skus[3]}`).focus();
  await app.saved();
  expect(await app.position()).toBe('1–12 of 99');
  expect(await app.changes()).toHaveLength(5);

  if (process.env.UPDATE_SCREENSHOT) {
    await app.page.screenshot({ path: 'docs/images/table.png', fullPage: true });
  }
});
