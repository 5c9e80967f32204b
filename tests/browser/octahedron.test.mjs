// The lecture of the six poles.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { datasets, exactCounts, go, settle, text, visit } from './support/page.mjs';

const ODD = 'code=poly:39:0x4a3b1&method=poles';
const orders = async (page) => (await datasets(page, '[data-pole]')).map(({ poleOrder }) => Number(poleOrder));
const tints = (page) => page.$$eval('[data-pole] circle', (all) => new Set(all.map((pole) => getComputedStyle(pole).fill)).size);

test('the orders of a count add up, and one equation gives a count of its table', async (t) => {
  const page = await open(t, `#${ODD}`);
  await settle(page);
  const counts = await exactCounts(page);
  await visit(page, `#view=lecture&${ODD}&step=6`);
  const solved = await page.getAttribute('[data-solved]', 'data-solved');
  const shown = await orders(page);
  assert.equal(solved, counts[shown[0]]);
  assert.ok(shown.length === 6 && shown.reduce((a, b) => a + b) > 39);
  assert.deepEqual([await tints(page), await page.locator('.join').count()], [5, 1]);
});

test('Gleason’s theorem and the last coefficient are the same picture, even out of reach', async (t) => {
  const page = await open(t, '#view=lecture&code=golay&step=6');
  await page.waitForSelector('[data-orders-sum]');
  assert.deepEqual([await orders(page), await tints(page)], [[8, 8, 8, 8, 8, 8], 1]);

  await go(page, '#view=lecture&code=eqr:137&weights=0..2&step=6');
  for (const [way, real, imaginary, relation] of [['Gleason’s theorem', 36, 1, '146 ≥'], ['One count fewer', 34, 1, '138 <'], ['The last coefficient', 34, 5, '146 ≥']]) {
    await page.getByRole('button', { name: way }).click();
    await page.waitForSelector(`.poles .boxed:has-text("${relation} 139")`);
    assert.deepEqual(await orders(page), [real, real, real, real, imaginary, imaginary]);
  }
  assert.match(await text(page, '.slide'), /S1 = −236·K17.*S1 = 235·\(0 − 138\).*K17 = 69/);
  await page.reload();
  await page.waitForSelector('[data-pole=i][data-pole-order="5"]');
});

test('the graph takes a finger and the keys, also on a slide', async (t) => {
  const page = await open(t, '#view=lecture&code=qdc:5&step=6&part=3&present=1', { viewport: { width: 390, height: 844 }, hasTouch: true });
  const vertex = (x) => page.getByRole('button', { name: `Vertex ${x}` });
  const says = (pattern) => page.locator('[data-sign]').filter({ hasText: pattern }).waitFor();
  await says(/2,\s3\} has 1 dark vertex and 1 edge.*\+4.*10\s−\s6/);
  assert.ok((await vertex(0).boundingBox()).width >= 44);
  await vertex(2).tap();
  await vertex(0).tap();
  await says(/0,\s3\} has 0 dark vertices and 1 edge.*−4.*6\s−\s10/);
  assert.equal(await text(page, '.signs [aria-current]'), '0,3−');
  await vertex(7).focus();
  await page.keyboard.press('Space');
  await says(/0,\s3,\s7\} has 1 dark vertex and 2 edges/);
  await page.keyboard.press('Enter');
  await says(/0,\s3\}/);
  assert.match(page.url(), /part=3/);
  assert.equal(await page.locator('.signs .minus').count(), 16);
  await page.keyboard.press('ArrowRight');
  await page.waitForSelector('[data-part="4"]');
  assert.match(await text(page, '.slide'), /S2 = 48 − 32·T2.*T2 = \(16 − 48\)\/\(−32\) = 1/);
});
