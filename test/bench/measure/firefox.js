// Playwright needs its own build of Firefox, and a debugger changes how an engine compiles. So each
// tab asks a local server for its next call.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { bundle, ISOLATION, SETTLE_TIME } from './browser.js';

const PREFERENCES = {
  'privacy.reduceTimerPrecision': false,
  'dom.max_script_run_time': 0,
  // Only one tab is in front, and the others must run as fast.
  'dom.ipc.processPriorityManager.enabled': false,
  'network.dns.disabled': true,
  'network.http.response.timeout': 0,
  'browser.shell.checkDefaultBrowser': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
};

/** Each request carries the reply to the last call, and its response is the next call. */
const PAGE = `<!doctype html><script type="module">
  let reply = await import('/bundle.js').then(() => ({}), (error) => ({ error: String(error) }));
  for (;;) {
    const response = await fetch('/next', { method: 'POST', body: JSON.stringify(reply) });
    const { method, argument } = await response.json();
    try {
      reply = { result: await methods[method](argument) };
    } catch (error) {
      reply = { error: error + '\\n' + error.stack };
    }
  }
</script>`;

/** Serves one contender's tab. `replies` emits an error if the tab or the browser fails. */
async function serveTab(library, script) {
  const replies = new EventEmitter();
  let waiting;
  const server = createServer(async (request, response) => {
    if (request.url === '/next') {
      const { result, error } = await json(request);
      waiting = response;
      if (error) replies.emit('error', new Error(`${library} failed. ${error}`));
      else replies.emit('reply', result);
    } else {
      const [type, body] = request.url === '/bundle.js' ? ['javascript', script] : ['html', PAGE];
      response.writeHead(200, { ...ISOLATION, 'Content-Type': `text/${type}` }).end(body);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  async function call(method, argument) {
    waiting.end(JSON.stringify({ method, argument }));
    return (await once(replies, 'reply'))[0];
  }
  // A failure is for whoever waits for a reply, and the others have stopped listening.
  replies.on('error', () => {});
  return { library, call, replies, server };
}

/** Starts a workload in one tab for each library, for as long as `use` takes. */
export async function withTabs(libraries, { program, workload, ...settings }, use) {
  const scripts = await Promise.all(libraries.map((library) => bundle(workload, library)));
  const tabs = await Promise.all(libraries.map((library, i) => serveTab(library, scripts[i])));
  const profile = mkdtempSync(join(tmpdir(), 'evermap-bench-'));
  const lines = Object.entries(PREFERENCES).map(([key, value]) => `user_pref("${key}", ${value});`);
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));

  // A site of its own gives the tab a process of its own.
  const urls = tabs.map(({ server }, i) => `http://tab${i}.localhost:${server.address().port}/`);
  const flags = ['--headless', '--no-remote', '--profile', profile];
  const browser = spawn(program, [...flags, ...urls], { stdio: 'ignore' });
  const ended = once(browser, 'exit').then(() => {
    for (const { replies } of tabs) replies.emit('error', new Error('Firefox has ended.'));
  });
  try {
    await Promise.all(tabs.map(({ replies }) => once(replies, 'reply')));
    await Promise.all(tabs.map(({ call }) => call('start', settings)));
    await setTimeout(SETTLE_TIME);
    return await use(tabs);
  } finally {
    browser.kill();
    await ended;
    for (const { server } of tabs) server.close().closeAllConnections();
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }
}
