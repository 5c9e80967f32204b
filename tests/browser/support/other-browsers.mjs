// Drives Debian's Firefox ESR by WebDriver BiDi, and its WebKitGTK by WebDriver. Playwright needs its own builds of both.
//
// Each browser resolves to a tab: `goto(url)`, `reload()`, and `evaluate(expression)`, whose value must be a string.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = Number(process.env.PATIENCE_SECONDS ?? 120) * 1000;

/** Firefox talks to nobody but the test's host, which it knows by its address. */
const FIREFOX_PREFERENCES = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
};

/** Resolves to the first true value of `attempt`. One that fails, as during a reload, is tried again. */
export async function until(what, attempt) {
  let cause;
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(100)) {
    const value = await attempt().catch((error) => void (cause = error));
    if (value) return value;
  }
  throw new Error(`Waited in vain for ${what}.`, { cause });
}

/** An empty home folder, and a way to start programs in it. All of it ends with the test. */
function household(t) {
  const [home, started] = [mkdtempSync(path.join(tmpdir(), 'gleason-browser-')), []];
  t.after(async () => {
    for (const child of started.toReversed().filter(({ pid, exitCode, signalCode }) => pid && exitCode === null && !signalCode)) {
      process.kill(-child.pid);
      await once(child, 'exit');
    }
    rmSync(home, { recursive: true, maxRetries: 10 });
  });
  const start = (program, args, env) => {
    // Its own process group, so that its helpers end with it.
    const child = spawn(program, args, { detached: true, env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, ...env } });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (piece) => (output += piece));
    started.push(child);
    return (pattern) => until(`${program} to start`, async () => output.match(pattern)?.[1] ?? Promise.reject(new Error(output)));
  };
  return { home, start };
}

async function firefox(t) {
  const { home, start } = household(t);
  const preferences = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(path.join(home, 'user.js'), preferences.join(''));
  const env = { MOZ_REMOTE_SETTINGS_DEVTOOLS: '1', MOZ_CRASHREPORTER_DISABLE: '1' };
  const printed = start('firefox-esr', ['--headless', '--no-remote', '--profile', home, '--remote-debugging-port=0'], env);
  const socket = new WebSocket(`${await printed(/listening on (ws:\S+)\s/)}/session`);
  await once(socket, 'open');

  const waiting = [];
  socket.onmessage = ({ data }) => {
    const reply = JSON.parse(data);
    waiting[reply.id]?.(reply);
  };
  socket.onclose = () => waiting.forEach((answer) => answer({ error: 'Firefox has gone' }));
  const send = async (method, params) => {
    const { result, error, message } = await new Promise((answer) => socket.send(JSON.stringify({ id: waiting.push(answer) - 1, method, params })));
    if (error || result.type === 'exception') throw new Error(`${method}: ${error ? `${error}, ${message}` : result.exceptionDetails.text}`);
    return result;
  };
  await send('session.new', { capabilities: {} });
  const { context } = await send('browsingContext.create', { type: 'tab' });
  return {
    goto: (url) => send('browsingContext.navigate', { context, url }),
    reload: () => send('browsingContext.reload', { context }),
    evaluate: async (expression) => (await send('script.evaluate', { expression, target: { context }, awaitPromise: false })).result.value,
  };
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Its browser has no services of its own that could go online, and no headless mode. */
async function webKit(t) {
  const { start } = household(t);
  const [display, port] = [await start('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'])(/^(\d+)\n/m), await freePort()];
  start('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], { DISPLAY: `:${display}`, NO_AT_BRIDGE: '1' });
  const send = async (command, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/${command}`, body && { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${command}: ${value.error}, ${value.message}`);
    return value;
  };
  await until('WebKitWebDriver to start', () => send('status'));
  const { sessionId } = await send('session', { capabilities: {} });
  return {
    goto: (url) => send(`session/${sessionId}/url`, { url }),
    reload: () => send(`session/${sessionId}/refresh`, {}),
    evaluate: (expression) => send(`session/${sessionId}/execute/sync`, { script: `return ${expression}`, args: [] }),
  };
}

export const OTHER_BROWSERS = { 'Firefox ESR': firefox, WebKitGTK: webKit };
