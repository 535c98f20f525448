// The tests of content again, with blocks so small that a map of a dozen keys splits and merges.
import { vi } from 'vitest';

vi.mock('../../src/core/tree/capacity.js', () => ({ FULL: 4, LEAST: 2 }));

await import('../persistent/model.test.js');
await import('../persistent/order.test.js');
await import('./combine.test.js');
await import('./user-code.test.js');
await import('./collisions.test.js');
