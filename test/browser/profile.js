/* global app -- storage-page.js defines it in each tab. */
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { expect, inject } from 'vitest';
import { findBrowser, launchProfile } from './chromium.js';

export const browserName = inject('browser');

/** Playwright cannot drive a stock Firefox. Puppeteer can, and its pages have much the same methods. */
const drivers = {
  chromium: {
    launch: launchProfile,
    async kill(context) {
      const session = await context.browser().newBrowserCDPSession();
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      const closed = once(context, 'close');
      process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
      await closed;
    },
  },
  firefox: {
    launch: (userDataDir) =>
      puppeteer.launch({
        browser: 'firefox',
        executablePath: findBrowser('firefox-esr', 'FIREFOX'),
        userDataDir,
        extraPrefsFirefox: {
          // Puppeteer would put all tabs in one process, where one that is busy stops the others.
          'fission.webContentIsolationStrategy': 1,
          'dom.ipc.processCount.webIsolated': 4,
          // Tabs in the background would otherwise wait a second for each timer.
          'dom.min_background_timeout_value_without_budget_throttling': 4,
          'dom.timeout.enable_budget_timer_throttling': false,
          // Otherwise Firefox may stop any script in mid-line when it closes a process's last tab.
          'dom.abort_script_on_child_shutdown': false,
        },
      }),
    async kill(browser, folder) {
      const exited = once(browser.process(), 'exit');
      process.kill(-browser.process().pid, 'SIGKILL');
      await exited;
      // Puppeteer now puts back its copies of the preferences, and a new start must not meet that.
      await expect.poll(() => readdirSync(folder).join()).not.toContain('.puppeteer');
    },
  },
};

/** A browser with a profile on disk, because a private one keeps IndexedDB in memory. */
export class Profile {
  folder = mkdtempSync(join(tmpdir(), 'evermap-profile-'));

  async start() {
    this.context = await drivers[browserName].launch(this.folder);
  }

  kill() {
    return drivers[browserName].kill(this.context, this.folder);
  }

  async delete() {
    await this.context?.close();
    rmSync(this.folder, { recursive: true, maxRetries: 5 });
  }

  async open(origin, query = '') {
    const page = await this.context.newPage();
    const ready = () => page.evaluate(() => window.app?.saver.ready);
    await page.goto(`${origin}/${query}`);
    await ready();
    const session = await this.context.newCDPSession?.(page);
    const call =
      (name) =>
      (...args) =>
        page.evaluate(([name, args]) => app[name](...args), [name, args]);
    return {
      page,
      send: (method, fields) => session.send(method, { origin, ...fields }),
      close: () => page.close(),
      crash() {
        session.send('Page.crash').catch(() => {});
        return once(page, 'crash');
      },
      /** `trigger` runs in the page, and must reload it. */
      async reload(trigger = () => location.reload(), argument = undefined) {
        const loaded = new Promise((resolve) => page.once('load', resolve));
        await page.evaluate(trigger, argument).catch(() => {});
        await loaded;
        await ready();
      },
      ...Object.fromEntries(['status', 'counts', 'edit', 'save'].map((name) => [name, call(name)])),
    };
  }
}
