// Every way of getting threads gives the same answers, and can be stopped and redirected.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HOSTS, open } from './support/fixture.mjs';
import { datasets, exactCounts, go, reach, settle } from './support/page.mjs';
import { assertDistribution, assertWorking, codes, referenceCounts } from './support/reference.mjs';

/** Too long to finish on any machine, so that a test never races it. Its light words come early. */
const ENDLESS = '#code=eqr:137&method=information-sets';

for (const [name, { route, ...host }] of Object.entries(HOSTS)) {
  test(`${name}: counts on every core`, async (t) => {
    const page = await open(t, '#code=qdc:37', { ...host, cores: 3 });
    await settle(page);
    assert.deepEqual(await datasets(page, 'main'), [{ state: 'done', link: '#code=qdc:37', route, threads: '3' }]);
    await assertDistribution(page, 'qdc:37');
    await assertWorking(page, 'qdc:37');

    await go(page, '#code=eqr:137&weights=22..24');
    await settle(page);
    assert.deepEqual(await exactCounts(page), referenceCounts('eqr:137', 22, 24));
  });

  test(`${name}: a stopped job claims only what is true, and a new one replaces it`, async (t) => {
    const page = await open(t, ENDLESS, host);
    await settle(page, 'idle');
    await page.click('button[data-action=start]');
    await page.waitForSelector('tr[data-status=at-least]');
    await page.click('button[data-action=stop]');
    await settle(page, 'stopped');

    const rows = await datasets(page, 'tr[data-weight]');
    for (const { weight, status, count } of rows) {
      const truth = codes['eqr:137'].distribution.counts[weight] ?? '0';
      if (status === 'exact') assert.equal(count, truth);
      else if (status === 'at-least') assert.ok(BigInt(count) <= BigInt(truth));
      else assert.deepEqual([status, count], ['unknown', undefined]);
    }
    assert.ok(rows.some(({ status }) => status === 'unknown'));
    for (const figure of await page.locator('tr[data-status=at-least] .figure').allTextContents()) {
      assert.match(figure, /^≥/);
    }

    await page.click('button[data-action=start]');
    await reach(page, ['running']);
    await page.evaluate(() => {
      window.seen = new Set();
      const note = () => {
        const { link } = document.querySelector('main').dataset;
        if (link === '#code=eqr:47') window.seen.add(document.querySelector('h1').textContent);
      };
      new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
    });
    await go(page, '#code=eqr:47');
    await settle(page);
    await assertDistribution(page, 'eqr:47');
    const headings = await page.evaluate(() => [...window.seen]);
    assert.ok(headings.length > 0 && headings.every((heading) => heading.includes('47')), headings.join());
  });

  test(`${name}: stopping and going on loses and repeats nothing`, async (t) => {
    const page = await open(t, '#code=eqr:23', host);
    await settle(page);
    // Clicks from within the page, so that however fast the machine is, the job is stopped at least once.
    await page.evaluate(() => {
      window.stops = 0;
      let timer;
      const press = (action) => document.querySelector(`button[data-action=${action}]`)?.click();
      new MutationObserver(() => {
        const stop = document.querySelector('button[data-action=stop]');
        if (!stop || timer || window.stops === 4) return;
        const interrupt = () => {
          window.stops += 1;
          press('stop');
          // A busy page may take longer to offer Continue.
          const resume = setInterval(() => {
            if (document.querySelector('button[data-action=stop]')) return;
            clearInterval(resume);
            timer = undefined;
            press('start');
          }, 100);
        };
        timer = window.stops === 0 ? (interrupt(), true) : setTimeout(interrupt, 30);
      }).observe(document.body, { subtree: true, childList: true, attributes: true });
    });
    await go(page, '#code=eqr:137&weights=22..26');
    assert.equal(await reach(page, ['done', 'error']), 'done');
    assert.ok((await page.evaluate(() => window.stops)) > 0);
    assert.deepEqual(await exactCounts(page), referenceCounts('eqr:137', 22, 26));
  });
}

test('a plain host still gives a pool on the second visit', async (t) => {
  const page = await open(t, '#code=eqr:23', { isolated: false, cores: 1 });
  await settle(page);
  await page.reload();
  await settle(page);
  assert.deepEqual(await datasets(page, 'main'), [{ state: 'done', link: '#code=eqr:23', route: 'pool', threads: '1' }]);
  await assertDistribution(page, 'eqr:23');
});
