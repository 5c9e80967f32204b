// CRCs at their real lengths, and the charts of errors.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gleason } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { build, datasets, download, exactCounts, option, settle, text, visit } from './support/page.mjs';

const fixture = (name) => path.join(import.meta.dirname, '..', name);

test('an Ethernet frame is chosen by name, and its report starts with undetected errors', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'poly');
  await page.fill('[name=polynomial]', '0x1B');
  assert.match(await text(page, '.parameters .reading'), /could be 8,.*or 64, as in CRC-64\/GO-ISO/);
  await page.fill('[name=polynomial]', "32'hAF");
  assert.match(await text(page, '.parameters .reading'), /32 check bits.*CRC-32\/XFER/);
  await page.fill('[name=polynomial]', '0x4599');
  assert.match(await text(page, '.parameters .reading'), /15 check bits.*guess.*CRC-15\/CAN/);
  await page.selectOption('[name=catalogue]', 'CRC-32/ISO-HDLC');
  await page.fill('[name=bits]', '12112');
  await option(page, 'weights', '0..4');
  await build(page);
  assert.deepEqual(await exactCounts(page), { 0: '1', 4: '223059' });
  assert.equal((await datasets(page, '[data-section]'))[0].section, 'undetected');

  // 223059·10^-36, and at most C(12144, 4)/5·10^-45 from the next weight.
  await page.fill('[name=rate]', '10^-9');
  await page.press('[name=rate]', 'Enter');
  await page.waitForSelector('[data-undetected][data-lower="2.230e-31"][data-upper="4.043e-31"]');
  await page.getByText('Copy or download').click();
  const { buffer } = await download(page, 'download');
  assert.equal(String(buffer), gleason('weights', 'poly:12144:0x104c11db7', '--weights', '0..4', '--error-rate', '1e-9', '--format', 'csv'));

  await visit(page, '#code=poly:1048576:0x11021', 'error');
  await page.click('[role=alert] a');
  await settle(page);
  assert.equal((await exactCounts(page))[2], String(32 * 1048576 - 528 * 32767));
  await visit(page, '#code=poly:1048577:0x11021', 'error');
  assert.match(await text(page, '[role=alert]'), /1048576/);
});

test('a long count waits for Start, and goes on from its bounds after a reload', async (t) => {
  const page = await open(t, '#code=poly:9000:0x1000000000000001b&weights=0..6');
  await settle(page, 'idle');
  await page.click('[data-action=start]');
  await page.waitForSelector('main[data-state=running] tr[data-weight="5"][data-status=at-least]');
  await page.click('[data-action=stop]');
  await settle(page, 'stopped');
  const bound = async () => BigInt((await datasets(page, 'tr[data-weight="5"][data-status=at-least]'))[0].count);
  await page.waitForSelector('[data-kept-blocks]:not([data-kept-blocks="0"])');
  await page.reload();
  await settle(page, 'stopped');
  const kept = await bound();
  await page.click('[data-action=start]');
  await page.waitForSelector(`tr[data-weight="5"]:not([data-count="${kept}"])`);
  assert.ok((await bound()) > kept);
});

test("a profile is Koopman's, as a table and a staircase", async (t) => {
  const page = await open(t, '#code=poly:40:0x104c11db7');
  await page.click('[data-facet=profile]');
  await page.waitForSelector('main[data-link*=profile][data-state=done]');
  const rows = await datasets(page, 'tr[data-distance]');
  const { crcs } = JSON.parse(readFileSync(fixture('reference/crc-profiles.json'), 'utf8'));
  assert.deepEqual(Object.fromEntries(rows.map(({ distance, bits }) => [distance, bits])), crcs['0x104c11db7'].profile);
  await page.locator('.plot').press('End');
  assert.match(await text(page, '.readout'), /Distance 3 holds up to 4294967263 data bits/);
  await visit(page, '#view=profile&code=eqr:23', 'error');
});

test('Compare draws both codes in every chart, and a tap reads the point under it', async (t) => {
  const page = await open(t, '#view=compare&code=eqr:23&with=rm:2:5&binomial=0', { hasTouch: true });
  await page.waitForSelector('.plot .code-1');
  assert.equal(await page.locator('.plot .reference').count(), 0);
  // The Golay code's curve has the weights 8, 12 and 16.
  await page.locator('.plot .curve.code-0').tap({ force: true });
  assert.match(await text(page, '.readout'), /Weight 12: 2576, \w+ in eqr:23; 13888, \w+ in rm:2:5/);
  for (const chart of ['linear', 'ratio', 'undetected', 'union']) {
    await page.selectOption('[name=chart]', chart);
    await page.waitForSelector(`main[data-link*=${chart}][data-state=done] .plot .curve.code-1`, { state: 'attached' });
    assert.match(String((await download(page, 'download-svg')).buffer), /\[24, 12, 8\] eqr:23.*\[32, 16, 8\] rm:2:5/s, chart);
  }
  // At 8 dB the sum is 759·Q(√(8·10^0.8)) = 4.58·10^-10, and too little to show from the heavier words.
  await page.locator('.plot').press('End');
  while (!(await text(page, '.readout')).includes(' 8 dB')) await page.keyboard.press('ArrowLeft');
  assert.match(await text(page, '.readout'), /8 dB: about 4\.58·10−10 in eqr:23/);
});

test('a file of SciPy is read on the page', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'matrix');
  await page.setInputFiles('input[type=file]', fixture('inputs/more/refuse_matlab.mat'));
  assert.match(await text(page, '[role=alert]'), /\.mat file/);
  await page.setInputFiles('input[type=file]', fixture('inputs/more/surface.npz'));
  await page.check('[name=parity-check]');
  await page.waitForSelector('.reading:has-text("parity-check")');
  await build(page);
  const known = JSON.parse(readFileSync(fixture('inputs/more/matrices.json'), 'utf8'));
  assert.deepEqual(await exactCounts(page), known['surface.npz'].counts);
});

test('the exports of an imported result say so', async (t) => {
  const page = await open(t, '#code=eqr:47');
  await settle(page);
  await page.getByText('Copy or download').click();
  assert.doesNotMatch(String((await download(page, 'download')).buffer), /Imported/);
  const checkpoint = await download(page, 'export-checkpoint');
  await visit(page, '#view=files', 'idle');
  await page.setInputFiles('input[type=file]', checkpoint);
  await page.waitForSelector('main[data-state=done] [data-origin=imported]');
  await page.getByText('Copy or download').click();
  for (const action of ['download', 'download-svg']) {
    assert.match(String((await download(page, action)).buffer), /Imported: /, action);
  }
});
