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

/** The browser that an environment variable names, or else the program on the `PATH`. */
export function findBrowser(program, variable) {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, program));
  const path = process.env[variable] || candidates.find(existsSync);
  if (!path) throw new Error(`Run apt-get install ${program}, or set ${variable} to its path.`);
  return path;
}

const findChromium = () => findBrowser('chromium', 'CHROMIUM');

export const launchChromium = (...moreArgs) =>
  chromium.launch({ executablePath: findChromium(), args: [...args, ...moreArgs] });

/** Starts a browser that keeps its data in `folder`, and gives its context. */
export const launchProfile = (folder) =>
  chromium.launchPersistentContext(folder, { executablePath: findChromium(), args });
