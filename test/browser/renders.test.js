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

test('an edit renders only the rows and totals that changed', async ({ context, openTab }) => {
  await context.addInitScript(recordRenders);
  const app = await openTab('');

  async function rowsAndTotalsRenderedBy(act) {
    await act();
    await app.saved();
    const rendered = await app.page.evaluate(() => window.rendered.splice(0));
    return [...new Set(rendered.filter((name) => /^(ProductRow|AisleTotal) /.test(name)))].sort();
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
