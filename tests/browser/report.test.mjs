// What the page shows of a finished job.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { datasets, exactCounts, go, settle, unfold, visit } from './support/page.mjs';
import { assertDistribution, assertWorking, referenceCounts } from './support/reference.mjs';

test('the page opens on a finished example that has every section', async (t) => {
  const page = await open(t, '');
  await settle(page);
  assert.equal(new URL(page.url()).hash, '#code=eqr:73');
  assert.equal(Object.values(await exactCounts(page)).reduce((sum, count) => sum + BigInt(count), 0n), 2n ** 37n);
  const sections = (await datasets(page, 'section')).map(({ section }) => section);
  assert.deepEqual(sections, ['distribution', 'checks', 'matrix', 'fixed-subcodes', 'congruences', 'work', 'gleason']);
  assert.equal(await page.locator('[data-candidate]').count(), 2);
});

test('a finished job shows all its working', async (t) => {
  const page = await open(t, '#code=eqr:41');
  await settle(page);
  await assertDistribution(page, 'eqr:41');
  await assertWorking(page, 'eqr:41');

  const candidates = await datasets(page, '[data-candidate]');
  assert.deepEqual(candidates.map(({ candidate, chosen }) => `${candidate} ${chosen}`).sort(), ['-21 false', '21 true']);

  const outcomes = Object.fromEntries((await datasets(page, '[data-check]')).map((row) => [row.check, row.outcome]));
  assert.equal(outcomes.congruence, 'passed');
  assert.equal(outcomes.sum, 'by-construction');

  const copied = await page.$eval('tr[data-weight="20"] .figure', (cell) => {
    getSelection().selectAllChildren(cell);
    return getSelection().toString();
  });
  assert.equal(copied, '487326');
});

test('the chart has a mark for each count, and tells counted from derived', async (t) => {
  const page = await open(t, '#code=qdc:37');
  await settle(page);
  await page.waitForSelector('.plot');
  const rows = await datasets(page, 'tr[data-weight]');
  const marks = await page.$$eval('.plot .mark', (all) => all.map((mark) => mark.classList[1]));
  assert.deepEqual(marks, rows.map(({ source }) => (source === 'counted' ? 'counted' : 'derived')));
  assert.equal(new Set(marks).size, 2);
});

test('the digits of a small matrix, and the picture of a larger one, generate the code', async (t) => {
  const page = await open(t, '#code=eqr:23');
  const countsOf = (rows) => {
    let words = [rows[0].map(() => false)];
    for (const row of rows) words = words.flatMap((word) => [word, word.map((bit, i) => bit !== row[i])]);
    const counts = {};
    for (const w of words.map((word) => word.filter(Boolean).length)) counts[w] = String(Number(counts[w] ?? 0) + 1);
    return counts;
  };
  await settle(page);
  const digits = await page.locator('.in-digits text').allTextContents();
  assert.deepEqual(countsOf(digits.map((row) => [...row].map((digit) => digit === '1'))), referenceCounts('eqr:23'));
  await visit(page, '#code=rm:1:6');
  const rows = await page.$eval('canvas', (canvas) => {
    const line = (y) => canvas.getContext('2d').getImageData(0, y, canvas.width, 1).data;
    return Array.from({ length: canvas.height }, (_, y) => [...line(y)].filter((_, i) => i % 4 === 3).map(Boolean));
  });
  assert.deepEqual(countsOf(rows), { 0: '1', 32: '126', 64: '1' });
});

test('a cyclic code shows the working of its extension, and says so', async (t) => {
  const page = await open(t, '#code=qr:47');
  await settle(page);
  await assertDistribution(page, 'qr:47');
  await assertWorking(page, 'eqr:47');
  assert.match(await page.locator('[data-section=congruences] .note').textContent(), /eqr:47/);
});

test('a range has only its own rows', async (t) => {
  const page = await open(t, '#code=eqr:137&weights=114..116');
  await settle(page);
  assert.deepEqual(await exactCounts(page), referenceCounts('eqr:137', 114, 116));
  await go(page, '#code=eqr:47&weights=1..11');
  await settle(page);
  assert.deepEqual(await exactCounts(page), {});
  assert.match(await page.locator('[data-section=distribution]').textContent(), /exactly 0 for every weight from 1 to 11/);
});

test('further congruences are checked on request', async (t) => {
  const page = await open(t, '#code=eqr:41');
  await settle(page);
  assert.equal(await page.locator('[data-congruence="20"]').count(), 0);
  await unfold(page, 'congruences');
  await page.click('[data-action=further]');
  await settle(page);
  assert.equal(await page.locator('[data-congruence="20"]').count(), 1);
  await assertWorking(page, 'eqr:41');
});

test('nothing sticks out of a phone', async (t) => {
  const page = await open(t, '#code=eqr:41', { viewport: { width: 390, height: 844 } });
  await settle(page);
  for (const [fragment, state] of [['#code=eqr:103', 'done'], ['#code=qdc:37', 'done'], ['#code=eqr:401', 'idle']]) {
    await go(page, fragment);
    await settle(page, state);
    await page.$$eval('details', (all) => all.forEach((details) => (details.open = true)));
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), fragment);
  }
});
