import { expect } from 'vitest';
import { test } from './fixtures.js';

/**
 * Runs in the page. React reports each commit to the hook of its developer tools, so the app needs
 * no counters. A component is noted with the product or aisle that it shows.
 */
function recordRenders() {
  const PERFORMED_WORK = 1;
  window.rendered = [];

  function walk(fiber) {
    if (typeof fiber.type === 'function' && fiber.flags & PERFORMED_WORK) {
      const { product, aisle } = fiber.memoizedProps;
      const name = fiber.type.name.replace(/\d+$/, '');
      window.rendered.push([name, product?.sku ?? aisle].join(' ').trim());
    }
    // A subtree that was skipped is still the one of the commit before, with its old flags.
    if (fiber.child === fiber.alternate?.child) return;
    for (let child = fiber.child; child; child = child.sibling) walk(child);
  }

  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: (_, root) => walk(root.current),
  };
}

async function rowsAndTotalsOf(app) {
  const rendered = await app.page.evaluate(() => window.rendered.splice(0));
  return [...new Set(rendered.filter((name) => /^(ProductRow|AisleTotal) /.test(name)))].sort();
}

test('an edit renders only the rows and totals that changed', async ({ context, openTab }) => {
  await context.addInitScript(recordRenders);
  const app = await openTab();

  async function rowsAndTotalsRenderedBy(act) {
    await act();
    await app.settled();
    return rowsAndTotalsOf(app);
  }

  expect(await rowsAndTotalsRenderedBy(() => {})).toHaveLength(12 + 6);
  expect(await rowsAndTotalsRenderedBy(() => app.edit('Name of SKU-00002', 'Nut'))).toEqual([
    'ProductRow SKU-00002',
  ]);
  expect(await rowsAndTotalsRenderedBy(() => app.edit('Quantity of SKU-00001', '7'))).toEqual([
    'AisleTotal B',
    'ProductRow SKU-00001',
  ]);
  const moved = ['AisleTotal A', 'AisleTotal F', 'ProductRow SKU-00006'];
  expect(await rowsAndTotalsRenderedBy(() => app.edit('Bin of SKU-00006', 'F-1'))).toEqual(moved);
  expect(await rowsAndTotalsRenderedBy(() => app.button('Undo').click())).toEqual(moved);
  // The rows below move up without a render, and one comes in from the next page.
  expect(await rowsAndTotalsRenderedBy(() => app.button('Remove SKU-00003').click())).toEqual([
    'AisleTotal D',
    'ProductRow SKU-00012',
  ]);
});

test('another tab’s edit renders one row, also at a checkpoint', async ({ context, openTab }) => {
  await context.addInitScript(recordRenders);
  const [writer, reader] = [await openTab(), await openTab()];
  await rowsAndTotalsOf(reader);
  const firstKey = async () => (await reader.inDatabase('entries', 'getAllKeys'))[0];
  const before = await firstKey();

  // The second name is longer than the whole table, so a checkpoint follows it.
  for (const [i, name] of ['Nut', 'Nut'.repeat(30_000), 'Nut'].entries()) {
    await writer.edit(`Name of SKU-0000${i}`, name);
    await expect.poll(async () => (await reader.column('Name'))[i] === name).toBe(true);
    for (const tab of [writer, reader]) await tab.settled();
    expect(await rowsAndTotalsOf(reader)).toEqual([`ProductRow SKU-0000${i}`]);
  }
  expect(await firstKey()).toBeGreaterThan(before);
});
