// Times the page in Chromium.

import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../../tests/browser/support/browser.mjs';
import { exactCounts, go, reach, settle } from '../../tests/browser/support/page.mjs';
import { DIST, serveSite } from '../../tests/browser/support/server.mjs';
import { peakMemory } from './native.mjs';

const HOUR = 3_600_000;

/** Hands `use` a page in a new browser, so that no cache or kept result helps it. */
async function withPage(threads, use, hosting = {}) {
  const [site, browser] = await Promise.all([serveSite(hosting), launchBrowser()]);
  try {
    const page = await browser.newPage();
    await page.addInitScript((value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }), threads);
    return await use(page, site.url, browser);
  } finally {
    await browser.close();
    site.close();
  }
}

/** From following a link in the open page to its finished table. The memory is the tab's whole process. */
export function inChromium(link, threads) {
  return withPage(threads, async (page, url, browser) => {
    await page.goto(url);
    await settle(page);
    // The page prices the picker's primes after its first job.
    await page.waitForTimeout(8000);
    const started = performance.now();
    await go(page, link);
    if ((await reach(page, ['idle', 'done', 'error'], HOUR)) === 'idle') {
      await page.click('button[data-action=start]');
      await reach(page, ['done', 'error'], HOUR);
    }
    const seconds = (performance.now() - started) / 1000;
    await settle(page);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const memory = Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakMemory(id)));
    return { seconds, memory, counts: await exactCounts(page) };
  });
}

/**
 * The seconds from navigation to the painted page and to the first table, and the bytes that a host with gzip has sent by then.
 * @param {{ isolated?: boolean, megabits?: number }} host Chromium throttles the line to `megabits` a second, with 40 ms of latency.
 */
export function firstVisit({ isolated, megabits }) {
  const files = readdirSync(DIST, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const zipped = new Map(files.map(({ parentPath, name }) => path.join(parentPath, name)).map((file) => [file, gzipSync(readFileSync(file))]));
  let bytes = 0;
  /** @param {string} name */
  const alter = (name) => {
    const content = zipped.get(path.join(DIST, name));
    bytes += content.length;
    return content;
  };
  const visit = async (page, url) => {
    if (megabits) {
      const [session, rate] = [await page.context().newCDPSession(page), megabits * 125_000];
      await session.send('Network.enable');
      await session.send('Network.emulateNetworkConditions', { offline: false, latency: 40, downloadThroughput: rate, uploadThroughput: rate });
    }
    const started = performance.now();
    const elapsed = () => (performance.now() - started) / 1000;
    await page.goto(url, { waitUntil: 'commit' });
    await reach(page, ['running', 'done', 'error']);
    const painted = elapsed();
    await settle(page);
    return { painted, seconds: elapsed(), bytes };
  };
  return withPage(2, visit, { isolated, alter, headers: { 'Content-Encoding': 'gzip', 'Cache-Control': 'max-age=600' } });
}
