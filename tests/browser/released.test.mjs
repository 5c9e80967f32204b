// The links of release 0.1.0, which are in papers and slides.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { exactCounts, settle, visit } from './support/page.mjs';

/** @type {{link: string, state?: string, counts?: object, fields?: object, shows?: string, lacks?: string}[]} */
const links = JSON.parse(readFileSync(new URL('../released/links.json', import.meta.url), 'utf8'));

test('every released link shows what it showed', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await settle(page);
  for (const { link, state, counts, fields = {}, shows, lacks } of links) {
    await visit(page, link, state);
    if (counts) assert.deepEqual(await exactCounts(page), counts, link);
    if (shows) await page.waitForSelector(shows, { state: 'attached' });
    if (lacks) assert.equal(await page.locator(lacks).count(), 0, link);
    for (const [name, value] of Object.entries(fields)) assert.equal(await page.inputValue(`[name=${name}]`), value, link);
  }
});
