// Work is neither lost nor done again, and the page says truly where it came from.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gleason, scratch } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { checking, datasets, exactCounts, settle, text, visit } from './support/page.mjs';
import { assertDistribution, referenceCounts } from './support/reference.mjs';

function shards(t, count) {
  const file = scratch(t);
  return Array.from({ length: count }, (_, i) => {
    gleason('weights', 'eqr:47', '--method', 'exhaustive', '--shard', `${i}/${count}`, '--checkpoint', file(`${i}.json`));
    return file(`${i}.json`);
  });
}

test('a kept result answers a range and a related code, until it is recomputed', async (t) => {
  const page = await open(t, '#code=eqr:47');
  await page.waitForSelector('main[data-state=done] [data-kept-blocks]');
  await visit(page, '#code=eqr:47&weights=16..20');
  assert.deepEqual(await exactCounts(page), referenceCounts('eqr:47', 16, 20));
  assert.equal(await text(page, '[data-origin=kept] [data-action=lender]'), 'eqr:47');

  await visit(page, '#code=qr:47');
  await assertDistribution(page, 'qr:47');
  assert.equal(await page.$eval('canvas', ({ width }) => width), 47);
  assert.match(await text(page, '[data-check=sum]'), /For the \[48, 24\] code eqr:47/);
  await page.click('[data-origin=kept] [data-action=recompute]');
  await page.waitForSelector('.job:has-text("Computed in")');

  await visit(page, '#code=eqr:47&method=halved');
  assert.equal(await page.locator('[data-origin]').count(), 0);
  await visit(page, checking('eqr:47', '12 17297'));
  assert.doesNotMatch(await text(page, 'main'), /No check failed/);
});

for (const isForbidden of [false, true]) {
  test(`shards that come one at a time join, and answer Check, with storage ${isForbidden ? 'forbidden' : 'allowed'}`, async (t) => {
    const forbid = () => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('staged', 'SecurityError');
      };
    };
    const files = shards(t, 3);
    const page = await open(t, '#view=files', { prepare: isForbidden && forbid });
    await page.setInputFiles('input[type=file]', files[2]);
    await page.waitForSelector('[data-origin=imported]:has-text("numbers 0, 1.")');
    assert.equal((await text(page, '[data-origin=imported]')).includes('was stored here'), !isForbidden);
    await visit(page, '#view=files', 'idle');
    await page.setInputFiles('input[type=file]', files[0]);
    await page.waitForSelector('[data-origin=imported]:has-text("number 1.")');
    await page.setInputFiles('.more-shards input', files[1]);
    await page.waitForSelector('main[data-state=done]');
    await assertDistribution(page, 'eqr:47');

    await visit(page, checking('eqr:47', '12 17296'));
    assert.deepEqual(await datasets(page, '[data-verdict]'), [{ verdict: 'confirmed' }]);
    assert.match(await text(page, '[data-origin=imported]'), /not computed here/);
  });
}

test('a count holds a lock, stays stopped, and is not erased unasked', async (t) => {
  const prepare = () => (navigator.storage.persist = async () => (window.askedToPersist = true));
  // It takes far longer than this test, yet on all but the slowest machines it starts by itself.
  const page = await open(t, '#code=qdc:61&method=halved&weights=0..18', { prepare });
  const locks = () => page.evaluate(async () => (await navigator.locks.query()).held.length);
  const first = await page.waitForSelector('[data-action=stop], [data-action=start]');
  if ((await first.textContent()) === 'Start') await first.click();
  await page.waitForFunction(() => window.askedToPersist);
  assert.equal(await locks(), 1);
  await page.evaluate(() => document.dispatchEvent(new Event('resume')));
  await page.waitForSelector('[data-freezing]');

  await page.dblclick('[data-action=stop]');
  await settle(page, 'stopped');
  assert.equal(await locks(), 0);
  await visit(page, '#code=eqr:7');
  await page.goBack();
  await settle(page, 'stopped');

  const questions = [];
  page.once('dialog', (dialog) => (questions.push(dialog.message()), dialog.dismiss()));
  await page.click('[data-action=recompute]');
  assert.match(questions.join(), /^Erase .* of work/);
  await page.reload();
  await settle(page, 'stopped');
  page.once('dialog', (dialog) => dialog.accept());
  await page.click('[data-action=recompute]');
  await page.waitForSelector('main:not(:has([data-origin=resumed])) [data-action=stop]');
});
