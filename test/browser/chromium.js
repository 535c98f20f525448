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

/** Starts the browser that `CHROMIUM` names, or else the `chromium` on the `PATH`. */
export function launchChromium(...moreArgs) {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM || candidates.find(existsSync);
  if (!executablePath) {
    throw new Error('Install Chromium (apt-get install chromium), or set CHROMIUM to its path.');
  }
  return chromium.launch({ executablePath, args: [...args, ...moreArgs] });
}
