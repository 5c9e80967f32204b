// The minimum distance alone, and the forms of the constructions.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { beforeWorker, open } from './support/fixture.mjs';
import { build, datasets, disclose, exactCounts, go, option, settle, text, visit } from './support/page.mjs';

/** @param {import('playwright-core').Page} page */
const bounds = async (page) => (await datasets(page, '[data-lower]'))[0];

test('the bounds meet, or stay proved when the search is stopped', async (t) => {
  const page = await open(t, '#view=distance&code=eqr:71');
  await settle(page);
  assert.deepEqual(await bounds(page), { lower: '12', upper: '12', d: '12' });
  assert.equal((await datasets(page, '[data-word]'))[0].word.replaceAll('0', '').length, 12);

  await option(page, 'at-least', '13');
  await page.keyboard.press('Enter');
  await page.waitForSelector('[data-verdict=refuted]');

  await go(page, '#view=distance&code=eqr:239');
  await page.waitForSelector('[data-upper="32"]');
  await page.click('[data-action=stop-search]');
  await settle(page, 'stopped');
  const stopped = await bounds(page);
  assert.ok(Number(stopped.lower) < 32 && stopped.d === undefined);
  await page.click('[data-action=search-again]');
  await page.waitForSelector('main[data-state=running] [data-upper="32"]');

  await page.goBack();
  await settle(page);
  assert.match(await text(page, '.ruling'), /less than 13/);
  await visit(page, '#view=distance&code=eqr:71&at-least=many', 'error');
});

test('a search that is stopped before its first answer claims no bounds', async (t) => {
  const page = await open(t, '#view=distance&code=eqr:239', { alter: beforeWorker('self.postMessage = () => {};') });
  await page.click('[data-action=stop-search]');
  await settle(page, 'stopped');
  assert.equal(await page.locator('[data-lower]').count(), 0);
  assert.equal(await text(page, '.job [role=status]'), 'Stopped before the end.');
});

test('a distribution that leaves d open shows the bounds', async (t) => {
  const page = await open(t, '#code=eqr:239&weights=0..8');
  await page.waitForSelector('[data-bounds]');
  const { lower, upper } = await bounds(page);
  assert.ok(Number(lower) >= 12 && Number(upper) >= 32);
});

test('every construction has a form, and a code is called by its common name', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await settle(page);
  assert.match(await text(page, 'hgroup'), /extended Hamming code/);
  for (const [family, size] of [['hamming', /15,\s11,\s3/], ['rm', /64,\s22,\s16/], ['qc', /39,\s13/], ['fc', /24,\s12/], ['golay', /24,\s12,\s8/]]) {
    await page.selectOption('[name=family]', family);
    await build(page);
    assert.match(await text(page, 'h1'), size);
  }
  // An operation starts from the code that is on show.
  await page.selectOption('[name=family]', 'puncture');
  await page.getByLabel('Coordinates').fill('5');
  await build(page);
  assert.ok(page.url().endsWith('#code=puncture(eqr:23;5)'));
  assert.equal((await exactCounts(page))[7], '253');
  assert.match(await text(page, 'hgroup'), /The Golay code/);
  await page.reload();
  await disclose(page, 'parameters');
  assert.equal(await page.getByLabel('Coordinates').inputValue(), '5');
});
