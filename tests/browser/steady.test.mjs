// Nothing moves under the user, Stop works alike everywhere, and what is known is shown.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { datasets, download, go, settle, text, visit } from './support/page.mjs';

test('the export panel stands still during a count, and every click downloads', async (t) => {
  const page = await open(t, '#code=poly:9000:0x1000000000000001b&weights=0..6');
  await settle(page, 'idle');
  await page.click('[data-action=start]');
  await page.getByText('Copy or download').click();
  await page.waitForSelector('.preview:has-text("at-least")');
  await page.evaluate(() => {
    const [button, preview] = ['[data-action=download]', '.preview'].map((part) => document.querySelector(part));
    [window.looks, window.texts] = [new Set(), new Set()];
    new MutationObserver(() => {
      window.looks.add(`${button.isConnected} ${button.getBoundingClientRect().top} ${preview.textContent !== ''}`);
      window.texts.add(preview.textContent);
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  for (let clicks = 0; clicks < 8; clicks++) assert.match(String((await download(page, 'download')).buffer), /^w,count/);
  await page.waitForFunction(() => window.texts.size > 2);
  assert.match(await page.evaluate(() => [...window.looks].join()), /^true [\d.]+ true$/);
});

test('on a phone, a long count stays in its place when it is opened', async (t) => {
  const page = await open(t, '#code=poly:1040:0x11021&weights=0..200', { viewport: { width: 390, height: 844 }, hasTouch: true });
  await settle(page);
  // Safari has no scroll anchoring.
  await page.evaluate(() => (document.body.style.overflowAnchor = 'none'));
  const row = page.locator('tr[data-weight="120"]');
  await row.evaluate((own) => own.scrollIntoView({ block: 'center' }));
  const { y } = await row.boundingBox();
  for (const is of ['true', 'false']) {
    await row.locator('[data-action=digits]').tap();
    await row.locator(`[data-action=digits][aria-expanded=${is}]`).waitFor();
    assert.ok(Math.abs((await row.boundingBox()).y - y) < 2, `it went from ${y} to ${(await row.boundingBox()).y}`);
  }
});

test('a double click on Stop stops, and Continue or the form goes on', async (t) => {
  const page = await open(t, '#code=eqr:7');
  for (const [fragment, submit] of [
    ['#view=group&code=qdc:179&weights=0..4', 'show'],
    ['#view=compare&codes=qdc:179%0Aqdc:163', 'classify'],
    ['#view=distance&code=eqr:239', 'show'],
    ['#view=atlas&length=127', 'show'],
  ]) {
    await go(page, fragment);
    await page.waitForSelector(`main[data-link="${fragment}"]`);
    for (const action of ['search-again', submit]) {
      await page.dblclick('[data-action=stop-search]');
      await settle(page, 'stopped');
      assert.equal(await text(page, '.job button'), 'Continue');
      await page.click(`[data-action=${action}]`);
      await page.waitForSelector('[data-action=stop-search]');
    }
  }
});

test('Stop ends a download of words too', async (t) => {
  const page = await open(t, '#view=group&code=qdc:179&weights=0..32');
  await page.dblclick('[data-action=download-words]');
  assert.equal(await text(page, '[data-action=download-words]'), 'Stop listing the words');
  await page.click('[data-action=stop-search]');
  await page.getByRole('button', { name: 'Download the words' }).waitFor();
});

test('a code out of reach of every theorem has its bounds and its outline, and no table of unknowns', async (t) => {
  const page = await open(t, '#code=bch:255:21');
  await settle(page, 'idle');
  await page.waitForSelector('[data-outlook]');
  const { lower, upper } = (await page.waitForSelector('[data-bounds]'), await datasets(page, '[data-lower]'))[0];
  assert.ok(Number(lower) > 1 && Number(upper) >= 21, `${lower}..${upper}`);
  assert.equal(await page.locator('.plot .curve.reference').count(), 1);
  assert.equal(await page.locator('tr[data-status=unknown]:visible').count(), 0);
  assert.match(await text(page, '.unknown-span'), /^21–234unknown/);
  await page.getByText('would not reach the lightest words').waitFor();
});

test('a row of the atlas has the count that its link has made', async (t) => {
  // No class gets any time here.
  const hurry = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (order, ...rest) {
      if (order?.Ask?.[1].ListCyclicCodes) order.Ask[1].ListCyclicCodes.seconds = 0;
      post.call(this, order, ...rest);
    };
  };
  const page = await open(t, '#view=atlas&length=23', { prepare: hurry });
  await settle(page);
  assert.match(await text(page, '[data-k="12"]'), /\?/);
  await page.click('[data-k="12"] a');
  await settle(page);
  await page.goBack();
  await page.waitForSelector('[data-k="12"][data-d="7"] [data-pair="7:253"]');
  await visit(page, '#code=eqr:7');
});
