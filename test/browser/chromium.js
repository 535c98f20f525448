import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The browser has no business on the network beyond the page under test. */
const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The browser that `CHROMIUM` names, or else the `chromium` on the `PATH`. */
function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const path = process.env.CHROMIUM || candidates.find(existsSync);
  if (!path) {
    throw new Error('Install Chromium (apt-get install chromium), or set CHROMIUM to its path.');
  }
  return path;
}

export const launchChromium = (...moreArgs) =>
  chromium.launch({ executablePath: findChromium(), args: [...args, ...moreArgs] });

/** Starts a browser that keeps its data in `folder`, and gives its context. */
export const launchProfile = (folder) =>
  chromium.launchPersistentContext(folder, { executablePath: findChromium(), args });
