import { describe, expect } from 'vitest';
import { aisleOf, parsers } from '../../docs/examples/table/products.ts';
import { sampleProduct } from '../../docs/examples/table/sample.ts';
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

    await app.search(' bolt  bRASS');
    const found = sample.filter(({ name }) => name.startsWith('Brass hex'));
    expect(await app.position()).toBe(`1–12 of ${found.length}`);
    expect(await app.skus()).toEqual(firstSkus(found));
    expect(await app.totals()).toEqual(totalsOf(found));
    expect(await app.page.getByRole('heading', { level: 2 }).textContent()).toBe(
      `Totals of the ${found.length} products found for “bolt  bRASS”`,
    );

    // A pause in the typing searches too.
    await app.field('Search').fill('no such thing');
    await expect.poll(() => app.position()).toBe('No products found');
    expect([await app.skus(), await app.totals()]).toEqual([[], []]);
  });

  test('each column sorts both ways, and an edited row moves to its place', async ({ app }) => {
    const padded = (value) => String(value).replace(/\d+/g, (digits) => digits.padStart(9, '0'));
    for (const title of ['Name', 'Bin', 'SKU', 'Quantity']) {
      const keyOf = (product) => padded(product[title.toLowerCase()]);
      const ascending = (a, b) => (keyOf(a) > keyOf(b)) - (keyOf(a) < keyOf(b));
      await app.button(title).click();
      expect(await app.skus()).toEqual(firstSkus(sample.toSorted(ascending)));
      await app.button(title).click();
      expect(await app.skus()).toEqual(firstSkus(sample.toSorted((a, b) => ascending(b, a))));
    }
    const fifth = (await app.skus())[4];
    await app.edit(`Quantity of ${fifth}`, '5000');
    expect((await app.skus())[0]).toBe(fifth);
  });

  test('text sorts as in a dictionary, and numbers in it by value', async ({ openTab }) => {
    const app = await openTab('?rows=4');
    for (const [i, name] of ['Zinc M10', 'Zinc M4', 'Éclisse', 'anchor'].entries()) {
      await app.edit(`Name of SKU-0000${i}`, name);
    }
    await app.button('Name').click();
    expect(await app.column('Name')).toEqual(['anchor', 'Éclisse', 'Zinc M4', 'Zinc M10']);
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

  test('a bad value is refused with its reason, and no such value is a step', async ({ app }) => {
    await app.edit(QUANTITY, '1,5');
    expect([await app.field(QUANTITY).inputValue(), await app.notice()]).toEqual([
      '1,5',
      'The quantity of SKU-00000 was not changed. “1,5” is not a whole number from 0 to 1,000,000.',
    ]);
    await app.edit(NAME, '  ', 'Tab');
    expect(await app.notice()).toMatch('A name needs a letter or a digit.');
    await app.edit(QUANTITY, '7', 'Escape');
    await app.edit(QUANTITY, ' 250');
    expect(await app.field(NAME).inputValue()).toBe('Brass hex bolt M3');
    expect(await app.field(QUANTITY).inputValue()).toBe('250');
    expect(await app.button('Undo').isDisabled()).toBe(true);
  });

  test.for([
    [
      'quantity',
      { '1,500': 1500, '1 500': 1500, ' 007 ': 7, '１２': 12, 0: 0 },
      ['1,5', '1.500', '0,500', '12abc', '1e3', '-1', '', '1000001'],
    ],
    ['bin', { 'c 42': 'C-42', c42: 'C-42', ' AB–7': 'AB-7' }, ['', ' ', '42', 'C', '-']],
    ['name', { ' Nut ': 'Nut', 螺母: '螺母' }, ['', ' ', '\u200b']],
  ])('a %s is read as people type it, or refused', ([field, accepted, refused]) => {
    expect(Object.keys(accepted).map(parsers[field])).toEqual(Object.values(accepted));
    expect(refused.filter((text) => !(parsers[field](text) instanceof Error))).toEqual([]);
  });

  test('the header does not say Saved over a value that is being typed', async ({ app }) => {
    await app.saved();
    await app.field(QUANTITY).fill('7');
    await expect.poll(() => app.saving.textContent()).toBe('Editing…');
    await app.field(QUANTITY).press('Escape');
    await app.saved();
  });

  test('a double click on Remove removes one product', async ({ app }) => {
    await app.button('Remove SKU-00001').dblclick({ delay: 50 });
    expect(await app.position()).toBe('1–12 of 599');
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
    expect(await app.notice()).toBe('Undid the removal of SKU-00001.');
    await app.button('Undo').click();
    expect(await app.field(NAME).inputValue()).toBe('Brass hex bolt M3');
    expect(await app.button('Undo').isDisabled()).toBe(true);

    await app.button('Redo').click();
    expect(await app.field(NAME).inputValue()).toBe('Brass eye bolt');
    expect(await app.notice()).toBe('Redid setting the name of SKU-00000 to “Brass eye bolt”.');
    await app.button('Redo').click();
    expect(await app.skus()).not.toContain('SKU-00001');
    expect(await app.button('Redo').isDisabled()).toBe(true);
  });

  test('what the server sent stays, even in a row whose edit is undone', async ({ app }) => {
    await app.edit(NAME, 'Brass eye bolt');
    await app.takeDelivery();
    await app.button('Undo').click();
    expect(await app.field(NAME).inputValue()).toBe('Brass hex bolt M3');
    expect(await app.field(QUANTITY).inputValue()).toBe('350');
    expect(await app.button('Undo').isDisabled()).toBe(true);

    await app.edit('Bin of SKU-00000', 'A-1');
    expect(await app.changes()).toEqual([
      ['SKU-00000', 'update', 'Brass hex bolt M3 · A-10 · 350', 'Brass hex bolt M3 · A-1 · 350'],
    ]);
  });

  test('an undo that a delivery blocks says so', async ({ app }) => {
    await app.edit(QUANTITY, '7');
    await app.settled();
    await app.takeDelivery();
    await app.button('Undo').click();
    expect([await app.field(QUANTITY).inputValue(), await app.notice()]).toEqual([
      '107',
      'Could not undo setting the quantity of SKU-00000 to “7”: a delivery or another tab has changed that since.',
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

  test('leaves out a row that was changed and typed back', async ({ app }) => {
    for (const text of ['7', '250']) await app.edit(QUANTITY, text);
    expect(await app.changes()).toEqual([]);
  });

  test('says so once a step has been dropped', async ({ app }) => {
    await app.field('Online').uncheck();
    await app.page.evaluate(() => {
      for (let i = 100; i < 200; i++) window.removeProduct(`SKU-00${i}`);
    });
    const summary = () => app.diff.getByRole('status').textContent();
    await expect.poll(summary).toBe('100 rows changed.');
    await app.edit(QUANTITY, '7');
    expect(await summary()).toBe(
      '100 rows changed. Older steps were dropped: only the last 100 are kept.',
    );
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

test('a bad ?rows= is refused, and nothing is saved for it', async ({ visit, openTab }) => {
  for (const rows of ['-5', '999999999']) {
    const app = await visit(`?rows=${rows}`);
    expect(await app.alert.textContent()).toMatch(
      `“${rows}” is not a whole number from 1 to 200,000.`,
    );
    await app.page.close();
  }
  expect(await (await openTab('?rows=20')).position()).toBe('1–12 of 20');
});

test('the scene of docs/images/table.png plays out; UPDATE_SCREENSHOT=1 saves it', async ({
  openTab,
}) => {
  const app = await openTab('');
  await app.page.setViewportSize({ width: 1160, height: 930 });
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
  await app.settled();
  expect(await app.position()).toBe('1–12 of 99');
  expect(await app.changes()).toHaveLength(5);

  if (process.env.UPDATE_SCREENSHOT) {
    await app.page.screenshot({ path: 'docs/images/table.png' });
  }
});
