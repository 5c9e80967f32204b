// The site among other things on its host, on a slow host, and in a browser that is short of memory.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { beforeWorker, open, unplug } from './support/fixture.mjs';
import { datasets, go, reach, settle } from './support/page.mjs';
import { assertDistribution } from './support/reference.mjs';

const OTHER = '<!doctype html><title>Another site</title>';

/** A page with its offline copy, and a way to change what its host serves. */
async function copiedSite(t) {
  let alter = (name, content) => content ?? OTHER;
  const page = await open(t, '#code=eqr:23', { isolated: false, alter: (name, content) => alter(name, content) });
  await page.waitForSelector('html[data-offline=ready]');
  return { page, serve: (changed) => (alter = changed) };
}

/** A slow host is heard only in time for the next visit. */
async function reloadUntil(page, title) {
  for (let visits = 0; visits < 10 && (await page.title()) !== title; visits++) await page.reload();
  assert.equal(await page.title(), title);
}

test('a neighbouring page gets no headers, and a site that takes our place is shown', async (t) => {
  const { page, serve } = await copiedSite(t);
  const home = page.url();
  await page.goto(new URL('neighbour.html', home).href);
  assert.deepEqual(await page.evaluate(() => [document.title, crossOriginIsolated]), ['Another site', false]);

  serve((name) => (name === 'index.html' ? OTHER : null));
  await page.goto(home);
  await reloadUntil(page, 'Another site');
  // The other site shows as soon as the copy is gone, which is a moment before the registration is.
  const left = () => page.evaluate(async () => [await caches.keys(), await navigator.serviceWorker.getRegistrations()]);
  for (let looks = 0; looks < 100 && (await left()).flat().length > 0; looks++) await page.waitForTimeout(100);
  assert.deepEqual(await left(), [[], []]);
});

test('a half-uploaded update leaves the copy whole', async (t) => {
  const { page, serve } = await copiedSite(t);
  // The new service worker is up, the new boot.js is not, and index.html is being written.
  serve((name, content) => {
    if (name !== 'service-worker.js') return name === 'index.html' ? null : content;
    return String(content).replace("VERSION = '", "VERSION = 'new-").replace(/'boot\.js': '/, '$&0');
  });
  await page.reload();
  await settle(page);
  serve((name, content) => (name === 'service-worker.js' ? String(content).replace("VERSION = '", "$&newer-").replace(/'boot\.js': '/, '$&0') : content));
  const outcome = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const { installing } = registration;
    if (installing) await new Promise((resolve) => (installing.onstatechange = resolve));
    return registration.waiting?.state ?? 'refused';
  });
  assert.equal(outcome, 'refused');
  unplug(page);
  await page.reload();
  await settle(page);
  await assertDistribution(page, 'eqr:23');
});

test('the page is painted and can be used before the engine arrives', async (t) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  let downloads = 0;
  const alter = (name, content) => (name === 'engine/engine_bg.wasm' ? (downloads++, released.then(() => content)) : content);
  const page = await open(t, '#code=eqr:23', { alter });
  await reach(page, ['running']);
  await go(page, '#code=eqr:47');
  await reach(page, ['running']);
  assert.ok(await page.getByRole('navigation', { name: 'Views' }).isVisible());
  assert.ok(await page.locator('[data-action=show]').isVisible());
  assert.ok(await page.getByText('Loading the engine').isVisible());

  release();
  await settle(page);
  await assertDistribution(page, 'eqr:47');
  assert.equal(downloads, 1);
});

test('a browser that refuses a large shared memory still counts on all cores', async (t) => {
  const stingy = `{
    const { Memory } = WebAssembly;
    WebAssembly.Memory = new Proxy(Memory, {
      construct(_, [sizes]) {
        if (sizes.maximum > 4096) throw new RangeError('Out of memory');
        return new Memory(sizes);
      },
    });
  }`;
  const page = await open(t, '#code=eqr:47', { alter: beforeWorker(stingy) });
  await settle(page);
  await assertDistribution(page, 'eqr:47');
  assert.equal((await datasets(page, 'main'))[0].route, 'pool');
});
