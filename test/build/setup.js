import { vi } from 'vitest';

// The checks of the invariants must know the build's mark of a bucket, which it does not export.
// These two keys have one hash, so the mark is the only key in their root.
vi.mock('../../src/core/trie/node.js', async () => {
  const { PersistentHashMap } = await import('evermap');
  return { BUCKET: PersistentHashMap.from({ Aa: 1, BB: 2 }).root[3] };
});
