// What the example says must be what happened, and must be where the user can read it.
import { describe, expect } from 'vitest';
import { sampleProduct } from '../../docs/examples/table/sample.ts';
import { test } from './fixtures.js';

const NAME = 'Name of SKU-00000';
const QUANTITY = 'Quantity of SKU-00000';
const SET_TO_7 = 'setting the quantity of SKU-00000 to “7”';

const alertOf = (app) => app.alert.locator('b, small').allTextContents();
const summaryOf = (app) => app.diff.getByRole('status').textContent();

/** The ids of the edits that the server has answered. */
const answeredIn = (app) => app.inServer('answers', 'getAllKeys');

/** Makes `act`'s edits, and has a delivery reach the server before any of them. */
async function overtakenByDelivery(app, act) {
  const release = await app.holdRequests();
  const before = await app.inServer('events', 'count');
  await act();
  await app.button('Receive a delivery').click();
  await expect.poll(() => app.inServer('events', 'count')).toBe(before + 1);
  await release();
  await app.settled();
}

describe('a delivery is not lost', () => {
  test('to a count that was typed before it and sent after it', async ({ app }) => {
    await app.page.getByText('any edit to a value that has changed in the meantime').waitFor();
    await overtakenByDelivery(app, () => app.edit(QUANTITY, '300'));
    expect(await alertOf(app)).toEqual([
      'The server rejected setting the quantity of SKU-00000 to “300”.',
      'The edit expected the quantity “250”, but the server has “350”.',
    ]);
    await expect.poll(() => app.notice()).toMatch('A delivery brought 100 units of SKU-00000,');
    await app.saved();
    await app.page.reload();
    expect(await app.quantityOf('SKU-00000')).toBe('350');
  });

  test('to a removal, while an edit of another field goes through', async ({ app }) => {
    await overtakenByDelivery(app, async () => {
      await app.edit(NAME, 'Nut');
      await app.edit('Quantity of SKU-00001', '7');
    });
    expect([await app.alert.count(), await app.field(NAME).inputValue()]).toEqual([0, 'Nut']);
    await expect.poll(() => app.quantityOf('SKU-00000')).toBe('350');

    const release = await app.holdRequests();
    await app.button('Receive a delivery').click();
    await expect
      .poll(() => app.inServer('rows', 'get', 'SKU-00000'))
      .toMatchObject(['SKU-00000', { quantity: 450 }]);
    await app.button('Remove SKU-00000').click();
    await release();
    await app.settled();
    expect(await alertOf(app)).toEqual([
      'The server rejected the removal of SKU-00000.',
      'The edit expected the quantity “350”, but the server has “450”.',
    ]);
    expect(await app.quantityOf('SKU-00000')).toBe('450');
  });

  test('to a count that was being typed, until Enter is pressed again', async ({ openTab }) => {
    const [app, other] = [await openTab(), await openTab()];
    await app.field(QUANTITY).fill('300');
    await other.button('Receive a delivery').click();
    await expect
      .poll(async () => (await app.column('Quantity'))[4])
      .toBe(String(sampleProduct(4).quantity + 100));
    await app.field(QUANTITY).press('Enter');
    expect([await app.notice(), await app.button('Undo').isDisabled()]).toEqual([
      'The quantity of SKU-00000 was not changed. It became “350” while you typed “300”.',
      true,
    ]);
    await app.field(QUANTITY).press('Enter');
    await app.settled();
    expect([await app.quantityOf('SKU-00000'), await app.alert.count()]).toEqual(['300', 0]);
  });

  test('when its tab closes before the news, or the saved stock is deleted', async ({
    openTab,
  }) => {
    const first = await openTab();
    await first.button('Remove SKU-00001').click();
    await first.settled();
    await first.holdRequests();
    await first.button('Receive a delivery').click();
    await expect.poll(() => first.inServer('events', 'count')).toBe(2);
    await first.page.close();

    const second = await openTab();
    await expect.poll(() => second.quantityOf('SKU-00000')).toBe('350');
    await second.saved();
    await second.page.evaluate(
      () =>
        new Promise((done) => (indexedDB.deleteDatabase('evermap-stock').onsuccess = () => done())),
    );
    await second.page.close();
    const app = await openTab();
    expect([await app.quantityOf('SKU-00000'), await app.position()]).toEqual([
      '350',
      '1–12 of 599',
    ]);
  });
});

test('a failed request is reported, and its edit is sent again', async ({ app }) => {
  await app.page.evaluate(() => {
    const fail = () => {
      throw new Error('It is down.');
    };
    Object.defineProperty(window.server, 'delay', { get: fail });
  });
  await app.edit(QUANTITY, '7');
  await expect.poll(() => app.notice()).toBe('A request to the server failed. It is down.');
  await app.page.evaluate(() => void Object.defineProperty(window.server, 'delay', { value: 0 }));
  await app.settled();
  expect([await app.quantityOf('SKU-00000'), await answeredIn(app)]).toEqual([
    '7',
    [expect.any(String)],
  ]);
  expect(await app.notice()).toBe('');
});

test('Compare lists a step whose count a delivery has changed since', async ({ app }) => {
  const overwritten = (step, count) => [
    'SKU-00000',
    'overwritten',
    `Step ${step} was setting the quantity of SKU-00000 to “${count}”. A delivery or another tab has changed that since.`,
  ];
  for (const text of ['7', '8']) await app.edit(QUANTITY, text);
  await app.edit('Name of SKU-00001', 'Nut');
  await app.settled();
  await app.takeDelivery();
  expect(await summaryOf(app)).toBe('2 rows changed.');

  for (const [from, to, expected] of [
    [0, 1, [overwritten(1, 7)]],
    [2, 1, [overwritten(2, 8)]],
    [0, 2, [overwritten(1, 7), overwritten(2, 8)]],
  ]) {
    await app.compare(`Step ${from}`, `Step ${to}`);
    expect([await app.changes(), await summaryOf(app)]).toEqual([expected, '1 row changed.']);
  }
  await app.compare('Step 2', 'Step 3');
  expect((await app.changes()).map(([sku]) => sku)).toEqual(['SKU-00001']);
});

describe('an undo or redo', () => {
  test('that changes nothing is not announced as done', async ({ openTab }) => {
    const [app, other] = [await openTab(), await openTab()];
    await app.edit(QUANTITY, '7');
    await expect.poll(() => other.quantityOf('SKU-00000')).toBe('7');
    await other.edit(QUANTITY, '250');
    await expect.poll(() => app.quantityOf('SKU-00000')).toBe('250');
    await app.button('Undo').click();
    expect(await app.notice()).toMatch(`Could not undo ${SET_TO_7}`);

    await app.edit('Quantity of SKU-00001', '7');
    await app.button('Undo').click();
    await app.settled();
    await other.settled();
    await other.edit('Quantity of SKU-00001', '7');
    await expect.poll(() => app.quantityOf('SKU-00001')).toBe('7');
    await app.button('Redo').click();
    expect(await app.notice()).toMatch('Could not redo setting the quantity of SKU-00001');
  });

  test.for([
    ['undo', ['Undo'], 'Undid', '7'],
    ['redo', ['Undo', 'Redo'], 'Redid', '250'],
  ])(
    'is named as the %s when it is rejected, in every tab',
    async ([verb, clicks, claim, count], { openTab }) => {
      const [app, other] = [await openTab(), await openTab()];
      await app.edit(QUANTITY, '7');
      for (const name of clicks.slice(0, -1)) await app.button(name).click();
      await app.settled();
      for (const tab of [app, other]) await tab.setServer({ rejections: 1 });
      const release = await app.holdRequests();
      await app.button(clicks.at(-1)).click();
      expect(await app.notice()).toBe(`${claim} ${SET_TO_7}.`);
      await release();

      for (const tab of [app, other]) {
        await tab.alert.waitFor();
        expect((await alertOf(tab))[0]).toBe(`The server rejected the ${verb} of ${SET_TO_7}.`);
      }
      expect([await app.notice(), await app.quantityOf('SKU-00000')]).toEqual(['', count]);
      await app.button('Dismiss').click();
      expect(await app.notice()).toBe('');
    },
  );

  test('is not sent once the edit that it takes back is rejected', async ({ app }) => {
    await app.field('Online').uncheck();
    await app.setServer({ rejections: 1 });
    await app.edit(QUANTITY, '7');
    await app.button('Undo').click();
    await app.field('Online').check();
    await app.settled();
    // This edit is behind the undo in the queue, so its answer shows that the undo has left it.
    await app.setServer({ rejections: 0 });
    await app.edit(NAME, 'Nut');
    await app.settled();
    expect(await answeredIn(app)).toHaveLength(2);
    expect(await app.alert.textContent()).toBe(
      `The server rejected ${SET_TO_7}.It rejects some edits at random.Dismiss`,
    );
  });
});

describe('text that is being typed', () => {
  async function typeInLastRow(openTab) {
    const [app, other] = [await openTab(), await openTab()];
    await app.button('Quantity').click();
    const sku = (await app.skus()).at(-1);
    await other.search(sku);
    await app.field(`Name of ${sku}`).fill('Half a');
    return { app, other, sku };
  }

  test('stays, with the focus, when its row is sorted off the page', async ({ openTab }) => {
    const { app, other, sku } = await typeInLastRow(openTab);
    await other.edit(`Quantity of ${sku}`, '5000');
    await expect.poll(() => app.quantityOf(sku)).toBe('5000');
    await app.page.keyboard.type(' name');
    await app.page.keyboard.press('Enter');
    await expect.poll(() => app.skus()).not.toContain(sku);
    await expect.poll(() => other.column('Name')).toEqual(['Half a name']);
  });

  test('stays when its product is removed, and is refused with that reason', async ({
    openTab,
  }) => {
    const { app, other, sku } = await typeInLastRow(openTab);
    await other.button(`Remove ${sku}`).click();
    await expect.poll(() => app.position()).toBe('1–12 of 599');
    await app.page.keyboard.press('Enter');
    expect([await app.field(`Name of ${sku}`).inputValue(), await app.notice()]).toEqual([
      'Half a',
      `The name of ${sku} was not changed. The product was removed while you typed “Half a”.`,
    ]);
    await app.page.keyboard.press('Escape');
    await expect.poll(() => app.skus()).not.toContain(sku);
  });
});

describe.each([
  ['a desktop', { width: 1440, height: 900 }],
  ['a tablet', { width: 1024, height: 768 }],
  ['a phone', { width: 360, height: 640 }],
])('on %s', (_, screen) => {
  /** Whether the middle and the corners of an element are on the screen, with nothing over them. */
  const isInView = (locator) =>
    locator.evaluate((element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      const points = [left + 4, (left + right) / 2, right - 4].flatMap((x) => [
        [x, top + 4],
        [x, bottom - 4],
      ]);
      return points.every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
    });

  test('a refusal and its cell are on the screen, wherever the table is scrolled to', async ({
    app,
  }) => {
    await app.page.setViewportSize(screen);
    for (const sku of ['SKU-00011', 'SKU-00000']) {
      const cell = app.field(`Quantity of ${sku}`);
      await cell.fill('many');
      await cell.evaluate((input) => input.scrollIntoView({ block: 'end' }));
      await cell.press('Enter');
      expect(await app.notice()).toMatch(`The quantity of ${sku} was not changed.`);
      expect([await isInView(app.noticeLine), await isInView(cell)]).toEqual([true, true]);
      await app.edit(`Quantity of ${sku}`, '7');
    }
  });

  test('many rejections take a quarter of the screen at most, and cover nothing', async ({
    app,
  }) => {
    await app.page.setViewportSize(screen);
    await app.setServer({ rejections: 1 });
    for (const sku of await app.skus()) await app.edit(`Name of ${sku}`, 'Long '.repeat(100));
    await app.settled();
    expect((await app.alert.boundingBox()).height).toBeLessThanOrEqual(screen.height / 4);
    expect(await isInView(app.button('Dismiss'))).toBe(true);

    await app.page.getByText('11 earlier rejections').click();
    expect(await app.alert.getByRole('listitem').count()).toBe(11);
    for (const last of [app.button('Next'), app.diff.getByRole('status')]) {
      await last.evaluate((element) => element.scrollIntoView({ block: 'center' }));
      expect(await isInView(last)).toBe(true);
    }
  });

  test('no value is cut off, and nothing scrolls sideways', async ({ app }) => {
    await app.page.setViewportSize(screen);
    await app.edit('Bin of SKU-00000', 'AB-1234');
    await app.edit(QUANTITY, '1000000');
    const tooWide = await app.page
      .locator('html, main, section, th, input')
      .evaluateAll((elements) =>
        elements
          .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
          .map((element) => element.ariaLabel ?? element.tagName),
      );
    expect(tooWide).toEqual([]);
  });
});
