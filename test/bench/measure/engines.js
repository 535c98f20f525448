import { withPages } from './chromium.js';
import { withTabs } from './firefox.js';
import { withProcesses } from './processes.js';
import { findBun, findChromium, findFirefox, findOldNode, newestNode } from './programs.js';

/**
 * Where a workload can run. `start` takes the contenders, the settings with the `program` that
 * `find` gave, and a function that uses the runners. `needs` says what to install.
 */
export const engines = {
  chromium: {
    product: 'Chromium',
    find: findChromium,
    needs: '`chromium` on the PATH',
    start: withPages,
  },
  firefox: {
    product: 'Firefox',
    find: findFirefox,
    needs: '`firefox-esr` or `firefox` on the PATH',
    start: withTabs,
  },
  bun: {
    product: 'Bun',
    find: findBun,
    needs: 'a build of the package `bun` for this system',
    start: withProcesses,
  },
  node: { product: 'Node', find: () => newestNode.path, start: withProcesses },
  'old-node': {
    product: 'Node',
    find: findOldNode,
    needs: 'a second major version of Node, on the PATH or in EVERMAP_NODE',
    start: withProcesses,
  },
};
