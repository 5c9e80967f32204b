// Checking a table, comparing two codes, and codes that are out of reach.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { checking, datasets, settle, text, visit } from './support/page.mjs';
import { referenceCounts } from './support/reference.mjs';

const sample = (name) => readFileSync(new URL(`../tables/${name}`, import.meta.url), 'utf8');
const verdict = async (page) => (await datasets(page, '[data-verdict]'))[0].verdict;
const cells = (page, rows) => page.$$eval(rows, (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));

test('a published error is refuted, the right count offered, and the report copied', async (t) => {
  const page = await open(t, '#view=check', { permissions: ['clipboard-read', 'clipboard-write'] });
  await settle(page, 'idle');
  await page.getByLabel('Code', { exact: true }).fill('eqr:151');
  await page.getByLabel('Table', { exact: true }).fill(sample('eqr151.txt').replace('717250', '717230'));
  await page.click('[data-action=check]');
  await page.waitForSelector('[data-verdict]');
  assert.equal(await verdict(page), 'refuted');
  assert.deepEqual(await datasets(page, '[data-finding]'), [{ finding: '24' }]);
  assert.match(await text(page, '[data-entry="24"]'), /717230.*717250/);

  await page.click('[data-action=copy-report]');
  await page.getByText('Copied').waitFor();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(report, /Verdict: refuted[^]*gleason check 'eqr:151'/);
  assert.ok(report.includes(page.url()));
});

test('a right table is confirmed in any layout', async (t) => {
  const page = await open(t, '#code=eqr:7');
  for (const name of ['magma', 'comma_list', 'oeis_every_fourth', 'polynomial', 'two_columns']) {
    await visit(page, checking('eqr:23', sample(`table_${name}.txt`)));
    assert.equal(await verdict(page), 'confirmed', name);
    const entries = (await cells(page, '[data-entry]')).filter(([, count]) => count !== '0');
    assert.deepEqual(Object.fromEntries(entries), referenceCounts('eqr:23'), name);
  }
  await visit(page, checking('qdc:37', sample('qdc37.txt')));
  assert.equal(await verdict(page), 'confirmed');
});

test('without our own count a table is only consistent, and the count is offered', async (t) => {
  // The figure is 153 modulo 255, as the congruences of a machine of any speed demand.
  const page = await open(t, checking('bch:255:43', '0 1\n80 123456873'));
  await settle(page);
  assert.equal(await verdict(page), 'consistent');
  await page.click('[data-action=count]');
  await settle(page, 'idle');
  assert.equal(await verdict(page), 'consistent');
  assert.equal(await page.locator('[data-action=start]').count(), 1);
});

test('a table that went through floats is recognised and restored', async (t) => {
  const exact = Object.entries(referenceCounts('eqr:151'));
  const rounded = exact.map(([w, count]) => [w, String(BigInt(Number(count)))]);
  const page = await open(t, checking('eqr:151', rounded.map((pair) => pair.join(' ')).join('\n')));
  const [first] = rounded.find(([, count], i) => count !== exact[i][1]);
  assert.match(await text(page, '[data-section=unrounded] p'), new RegExp(`from weight ${first} on`));
  assert.equal(await verdict(page), 'refuted');
  assert.deepEqual(await cells(page, '[data-unrounded]'), exact);
});

test('an unclear step is asked for, and an unreadable table refused', async (t) => {
  const page = await open(t, checking('eqr:47', '1, 0, 0, 0, 0'));
  await settle(page, 'idle');
  assert.equal(await page.locator('[data-verdict]').count(), 0);
  await page.click('a[data-step="2"]');
  await settle(page);
  assert.deepEqual((await datasets(page, '[data-entry]')).map(({ entry }) => entry), ['0', '2', '4', '6', '8']);

  await visit(page, checking('eqr:23', '0 1\n30 759'), 'error');
  assert.match(await text(page, '[role=alert]'), /30/);
});

test('equivalent codes come with a permutation, and equal counts do not make codes equivalent', async (t) => {
  const page = await open(t, '#view=compare&code=eqr:23');
  await page.getByLabel('Code 2', { exact: true }).fill('qdc:11');
  await page.keyboard.press('Enter');
  await page.waitForSelector('[data-verdict]');
  await settle(page);
  assert.equal(await verdict(page), 'equivalent');
  const images = (await text(page, '[data-permutation]')).split(', ').map(Number);
  assert.deepEqual(images.sort((a, b) => a - b), [...Array(24).keys()]);
  const rows = Object.entries(referenceCounts('eqr:23')).map(([w, count]) => [w, count, count, '0']);
  assert.deepEqual(await cells(page, '[data-compared]'), rows);

  await visit(page, '#view=compare&code=eqr:31&with=ext(bch:31:7)');
  assert.equal(await verdict(page), 'inequivalent');

  await visit(page, '#view=compare&code=eqr:23&with=eqr:37', 'error');
  assert.ok((await page.$$eval('[role=alert] a', (all) => all.map((a) => a.hash))).includes('#view=compare&code=eqr:23&with=qdc:37'));
});

test('the codes of length 168 differ by their congruences', async (t) => {
  const page = await open(t, '#view=compare&code=eqr:167&with=qdc:83');
  await settle(page);
  assert.equal(await verdict(page), 'inequivalent');
  assert.match(await text(page, '[data-verdict]'), /A24/);
  assert.equal(await page.locator('.job progress').count(), 0);
});

test('a code out of reach has its light weights, congruences and enumerator', async (t) => {
  const page = await open(t, '#code=eqr:193');
  await settle(page, 'idle');
  await page.waitForSelector('[data-section=enumerator]');
  const modulus = (193 * (193 ** 2 - 1)) / 2;
  const { congruence: w, residue } = (await datasets(page, '[data-congruence]')).find(({ residue }) => residue !== '0');
  assert.equal((await datasets(page, `[data-term="${w}"]`))[0].formula, `${residue} + ${modulus}·n_${w}`);
  assert.equal(await page.locator(`tr[data-weight="${w}"][data-status=exact]`).count(), 0);
  assert.equal((await datasets(page, '[data-term="194"]'))[0].formula, '1');
});
