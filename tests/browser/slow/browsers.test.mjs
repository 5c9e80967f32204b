// The page counts, resumes and works offline in the two other engines.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { interrupt } from '../support/interrupt.mjs';
import { OTHER_BROWSERS, until } from '../support/other-browsers.mjs';
import { referenceCounts } from '../support/reference.mjs';
import { serveSite } from '../support/server.mjs';

const call = async (tab, run, ...args) => JSON.parse(await tab.evaluate(`JSON.stringify((${run})(...${JSON.stringify(args)}) ?? null)`));

async function shown(tab, selector) {
  const isThere = (wanted) => !window.isOld && document.querySelector(wanted) !== null;
  await until(selector, () => call(tab, isThere, selector)).catch(async (error) => {
    assert.fail(`${error.message} The page says: ${await call(tab, () => document.body.innerText.slice(0, 1500))}`);
  });
}

/** Reloads, and keeps the old document from being taken for the new one. */
async function reload(tab) {
  await call(tab, () => (window.isOld = true));
  await tab.reload();
}

async function assertCounts(tab, link, expected) {
  await shown(tab, `main[data-link="${link}"][data-state=done]`);
  const rows = await call(tab, () => [...document.querySelectorAll('tr[data-weight]')].map((row) => ({ ...row.dataset })));
  assert.deepEqual(rows.filter(({ status }) => status !== 'exact'), []);
  assert.deepEqual(Object.fromEntries(rows.filter(({ count }) => count !== '0').map(({ weight, count }) => [weight, count])), expected);
}

const follow = (tab, link) => call(tab, (hash) => (location.hash = hash), link);

for (const [name, launch] of Object.entries(OTHER_BROWSERS)) {
  for (const isolated of [true, false]) {
    test(`${name}, on a host ${isolated ? 'with' : 'without'} isolation headers`, async (t) => {
      let isInterrupted = true;
      const cutOff = (content) => `(${interrupt})(); self.held.then((send) => send());\n${content}`;
      const site = await serveSite({ isolated, alter: (file, content) => (isInterrupted && file === 'worker.js' ? cutOff(content) : content) });
      t.after(site.close);
      const tab = await launch(t);

      await t.test('a count that a reload cuts off goes on', async () => {
        const link = '#code=eqr:137&weights=22..26';
        await tab.goto(site.url + link);
        await shown(tab, 'main[data-state=running] [data-kept-blocks]:not([data-kept-blocks="0"])');
        isInterrupted = false;
        await reload(tab);
        await assertCounts(tab, link, referenceCounts('eqr:137', 22, 26));
        await shown(tab, '[data-origin=resumed]');
      });

      await t.test('it counts a whole distribution', async () => {
        await follow(tab, '#code=qdc:37');
        await assertCounts(tab, '#code=qdc:37', referenceCounts('qdc:37'));
        await shown(tab, '[data-kept-blocks]');
        t.diagnostic(`The route is ${await call(tab, () => document.querySelector('main').dataset.route)}.`);
      });

      await t.test('without its host it has the kept result, counts anew and draws the poles', async () => {
        await shown(tab, 'html[data-offline=ready]');
        site.close();
        await reload(tab);
        await assertCounts(tab, '#code=qdc:37', referenceCounts('qdc:37'));
        await shown(tab, '[data-origin=kept]');
        await follow(tab, '#code=eqr:41');
        await assertCounts(tab, '#code=eqr:41', referenceCounts('eqr:41'));
        await follow(tab, '#view=lecture&code=golay&step=6');
        await shown(tab, '[data-orders-sum="48"]');
      });
    });
  }
}
