import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from './chromium.js';

/** Runs in the page: makes tries in every way, and counts their nodes by how V8 stores them. */
function countNodes() {
  const { PersistentHashMap } = globalThis.evermap;
  const hasHoles = new Function('array', 'return %HasHoleyElements(array)');
  const counts = { packed: 0, holey: 0 };
  function visit(node) {
    counts[hasHoles(node) ? 'holey' : 'packed']++;
    node.filter(Array.isArray).forEach(visit);
  }
  for (const value of [undefined, 1, 0.5, 'text']) {
    const keys = Array.from({ length: 5000 }, (_, i) => i * 7919);
    const loaded = PersistentHashMap.from(keys.map((key) => [key, value]));
    const filled = keys.reduce((map, key) => map.set(key, value), PersistentHashMap.empty());
    const thinned = keys.slice(2500).reduce((map, key) => map.delete(key), loaded);
    for (const map of [loaded, filled, thinned]) visit(Object.values(map).find(Array.isArray));
  }
  return counts;
}

// One node with holes makes every insert and delete on the page about ten times slower.
test('no trie node has holes in Chromium', async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../../dist/index.js', import.meta.url))],
    bundle: true,
    globalName: 'evermap',
    write: false,
  });
  const browser = await launchChromium('--js-flags=--allow-natives-syntax');
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });

  const { packed, holey } = await page.evaluate(countNodes);
  expect(holey).toBe(0);
  expect(packed).toBeGreaterThan(1000);
});
