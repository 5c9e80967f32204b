// Gives each test its own host and browser profile, and fails it on any error that the page logs.

import assert from 'node:assert/strict';
import { after } from 'node:test';
import { launchBrowser } from './browser.mjs';
import { serveSite } from './server.mjs';

/** The three ways in which the page comes by its threads. */
export const HOSTS = {
  'a host with isolation headers': { route: 'pool', isolated: true, serviceWorkers: 'block' },
  'a plain host': { route: 'pool', isolated: false, serviceWorkers: 'allow' },
  'a plain host, without service workers': { route: 'workers', isolated: false, serviceWorkers: 'block' },
};

const hosts = new WeakMap();

/** Shuts down the host that a page came from. */
export const unplug = (page) => hosts.get(page).close();

/** An `alter` that runs a script in each worker before the worker's own. */
export const beforeWorker = (script) => (name, content) => (name === 'worker.js' ? `${script}\n${content}` : content);

/** A `prepare` that holds back the questions of one name, until the page's `release()` is called. */
export const holding = (question) => `{
  const post = Worker.prototype.postMessage;
  const released = new Promise((resolve) => (window.release = resolve));
  Worker.prototype.postMessage = function (order, ...rest) {
    if (order?.Ask?.[1].${question}) released.then(() => post.call(this, order, ...rest));
    else post.call(this, order, ...rest);
  };
}`;

let launched;
after(async () => (await launched)?.close());

/**
 * Opens the page at a fragment. `cores` is the number that the browser reports, so that a test is the
 * same on any machine; null leaves the real one. `prepare` runs in each page before its scripts.
 * Further options go to Playwright's context.
 */
export async function open(t, fragment, { isolated = true, alter, prepare, cores = 2, ...options } = {}) {
  const site = await serveSite({ isolated, alter });
  const context = await (await (launched ??= launchBrowser())).newContext({ serviceWorkers: isolated ? 'block' : 'allow', ...options });
  context.setDefaultTimeout(Number(process.env.PATIENCE_SECONDS ?? 120) * 1000);
  if (cores) {
    await context.addInitScript((value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }), cores);
  }
  if (prepare) await context.addInitScript(prepare);
  const page = await context.newPage();
  hosts.set(page, site);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  context.on('request', (request) => {
    const url = request.url().replace(/^blob:/, '');
    if (new URL(url).origin !== new URL(site.url).origin) problems.push(`request to ${url}`);
  });
  t.after(async () => {
    await context.close();
    site.close();
    // A staged fault is bound to log errors.
    if (!alter) assert.deepEqual(problems, []);
  });
  await page.goto(site.url + fragment, { waitUntil: 'commit' });
  return page;
}
