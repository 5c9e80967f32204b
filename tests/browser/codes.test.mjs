// The forms for every family, a user's own matrix, the structure of a cyclic code and the atlas.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { build, datasets, disclose, drop, exactCounts, settle, text, visit } from './support/page.mjs';
import { referenceCounts } from './support/reference.mjs';

const input = (name) => path.join(import.meta.dirname, '../inputs', name);
const goethals = JSON.parse(readFileSync(new URL('../reference/cyclic-goethals.json', import.meta.url)));

test('each family has a form, whose example is a code', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await settle(page);
  for (const [family, same] of [['cyclic', 'qr:23'], ['dc', 'eqr:23'], ['bdc', 'eqr:23']]) {
    await page.selectOption('[name=family]', family);
    await build(page);
    assert.ok(page.url().includes(`#code=${family}:`));
    assert.deepEqual(await exactCounts(page), referenceCounts(same), family);
  }

  await page.selectOption('[name=family]', 'bch');
  await page.getByLabel('Length').fill('31');
  await page.getByRole('textbox', { name: 'Designed distance' }).fill('8');
  await build(page);
  assert.match(await text(page, 'h1'), /\[31,\s11,\s11\].*designed distance 8/);
  assert.equal((await exactCounts(page))[11], '186');

  await page.goBack();
  await settle(page);
  await disclose(page, 'parameters');
  await page.getByLabel('Its first row').fill('1011');
  await page.click('[data-action=show]');
  assert.match(await text(page, '[role=alert]'), /1011/);
});

test('a BCH code is given by its dimension, and a polar code with its CRC', async (t) => {
  const page = await open(t, '#code=bch:31:k=16');
  await disclose(page, 'parameters');
  await page.getByRole('textbox', { name: 'Dimension' }).fill('11');
  await build(page);
  assert.match(await text(page, 'h1'), /\[31,\s11,\s11\]/);
  await page.selectOption('[name=family]', 'polar');
  await build(page);
  assert.match(await text(page, 'h1'), /\[64,\s24,.*6-bit CRC/);
});

test('a CRC is the same code in every notation', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'poly');
  for (const [polynomial, notation, bits, counting] of [
    ['0x8005', 'normal', '48', 'data'],
    ['0xA001', 'reversed', '48', 'data'],
    ['0xC002', 'koopman', '64', 'total'],
  ]) {
    await page.fill('[name=polynomial]', polynomial);
    await page.selectOption('[name=notation]', notation);
    await page.fill('[name=bits]', bits);
    await page.selectOption('[name=counting]', counting);
    assert.deepEqual(await datasets(page, '[data-polynomial]'), [{ polynomial: 'x^16+x^15+x^2+1' }]);
    assert.match(await text(page, '.parameters .reading'), /48 data bits and 16 check bits, 64 in all/);
  }
  await build(page);
  assert.ok(page.url().endsWith('#code=poly:64:0x18005'));
  assert.equal((await exactCounts(page))[4], '364');
  await disclose(page, 'parameters');
  assert.equal(await page.inputValue('[name=polynomial]'), '0xC002');

  await page.fill('[name=bits]', 'many');
  assert.match(await text(page, '.parameters .reading'), /whole number.*“many”/);
});

test('a pasted matrix says what was read, and may hold parity checks', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'matrix');
  await page.fill('[name=code]', '110100\n011010\n101110\n000111');
  await build(page);
  assert.match(await text(page, '.reading'), /generator matrix.*4 × 6, rank 3.*dependent: row 3/);
  assert.deepEqual(await exactCounts(page), { 0: '1', 3: '4', 4: '3' });

  await page.fill('[name=code]', 'H = [1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1];');
  await page.getByLabel('It is a parity-check matrix').check();
  await build(page);
  assert.match(await text(page, '.reading'), /parity-check matrix \(MATLAB/);
  await page.reload();
  await settle(page);
  assert.deepEqual(await exactCounts(page), referenceCounts('qr:7'));

  await page.fill('[name=code]', '1011\n0110\n11010');
  assert.match(await text(page, '[role=alert]'), /row 3 has 5 entries/i);

  await visit(page, '#code=matrix:00000,00000');
  assert.match(await text(page, 'h1'), /\[5,\s0\]/);
  assert.deepEqual(await exactCounts(page), { 0: '1' });
});

test('a matrix can be dropped', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await drop(page, '[name=code]', { 'golay.csv': readFileSync(input('golay_commas.csv'), 'utf8') });
  await page.waitForSelector('.reading:has-text("12 × 24")');
  await build(page);
  assert.deepEqual(await exactCounts(page), referenceCounts('eqr:23'));
  assert.equal(await page.locator('[data-section=gleason]').count(), 1);
  assert.equal(await text(page, '[data-label]'), 'golay.csv');
});

test('a cyclic code shows its ideals and its cycles', async (t) => {
  const page = await open(t, '#code=cyclic:21:h=f1,f7');
  await page.waitForSelector('[data-section=structure]');
  const factors = (await datasets(page, '[data-factor]')).map(({ factor, octal }) => [factor, octal]);
  assert.deepEqual(factors.slice(0, 2).map(([label]) => label), ['1', '7']);
  assert.deepEqual(Object.fromEntries(factors), goethals.factors[21].octal);
  const cycles = await page.$$eval('[data-cycle-length]', (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  assert.equal(cycles.reduce((words, [length, count]) => words + length * count, 0), 2 ** 8);
  assert.ok((await datasets(page, '[data-visited]'))[0].visited <= 2 ** 8);
});

test("the atlas has Goethals's codes, sorts them and links to each", async (t) => {
  const page = await open(t, '#view=atlas&length=21');
  await settle(page);
  const shown = await page.$$eval('[data-class]', (rows) =>
    rows.map((row) => [...row.querySelectorAll('[data-pair]')].map(({ dataset }) => dataset.pair).join()),
  );
  const printed = [...goethals.codes, ...goethals.omitted_classes].filter(({ n }) => n === 21);
  assert.ok(printed.length > 10);
  for (const { distribution } of printed) {
    const counts = Object.entries(distribution.counts).map((pair) => pair.join(':')).join();
    assert.ok(shown.includes(counts), counts);
  }

  await page.click('[data-sort=d]');
  await page.waitForSelector('[aria-sort=ascending] [data-sort=d]');
  await page.click('[data-sort=d]');
  await page.waitForSelector('[aria-sort=descending] [data-sort=d]');
  const distances = (await datasets(page, '[data-class][data-d]')).map(({ d }) => Number(d));
  assert.deepEqual(distances, distances.toSorted((a, b) => b - a));
  await page.click('[data-class] a');
  await settle(page);
  assert.deepEqual(await exactCounts(page), { 0: '1', 21: '1' });

  await visit(page, '#view=atlas&length=many', 'error');
  assert.match(await text(page, '[role=alert]'), /“many”/);
});

test('the atlas lists a class that is too costly with its estimate', async (t) => {
  const page = await open(t, '#view=atlas&length=233');
  await page.waitForSelector('[data-class][data-k="117"]:has-text("not counted: it takes")');
  assert.equal(await page.locator('[data-k="117"] [data-pair], [data-k="117"][data-d]').count(), 0);
});
