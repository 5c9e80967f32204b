// One control for the code, its summary and facets, the answer on the first screen, and the manual.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gleason } from './support/cli.mjs';
import { clippedDigits } from './support/clipping.mjs';
import { holding, open } from './support/fixture.mjs';
import { build, datasets, download, drop, exactCounts, go, option, settle, text, visit } from './support/page.mjs';
import { referenceCounts } from './support/reference.mjs';

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };
const HAMMING = '1000110\n0100011\n0010111\n0001101';

const hash = (page) => decodeURIComponent(new URL(page.url()).hash);
const bottom = (page, selector) => page.$eval(selector, (element) => element.getBoundingClientRect().bottom);
const cells = (page, rows) => page.$$eval(rows, (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
const rowsOf = (spec) => JSON.parse(gleason('matrix', spec, '--json')).rows.join('\n');

async function facet(page, name, state) {
  await page.click(`[data-facet=${name}]`);
  await page.waitForSelector(`[data-facet=${name}][aria-current]`);
  await settle(page, state);
}

test('the first screen of a laptop has the whole chart and ten rows', async (t) => {
  const page = await open(t, '', { viewport: { width: 1280, height: 800 } });
  for (const fragment of ['#code=eqr:73', '#code=bch:63:11', '#code=eqr:71&weights=0..48&method=auto']) {
    await visit(page, fragment);
    await page.evaluate(() => document.fonts.ready);
    for (const part of ['tr[data-weight]:nth-child(10)', '.chart-frame figure']) {
      assert.ok((await bottom(page, part)) <= 800, `${fragment}: ${part} ends at ${await bottom(page, part)}`);
    }
  }
});

test('on a phone, submitting brings the answer into view', async (t) => {
  const page = await open(t, '#code=eqr:7', PHONE);
  await page.selectOption('[name=family]', 'poly');
  await page.tap('[data-action=show]');
  await page.waitForFunction(() => Math.abs(document.querySelector('.answer').getBoundingClientRect().top) < 2 && scrollY > 0);

  await visit(page, '#view=check&code=eqr:23', 'idle');
  await page.fill('[name=table]', '8 758');
  await page.tap('[data-action=check]');
  await page.waitForFunction(() => document.querySelector('[data-verdict]')?.getBoundingClientRect().top < 100);
});

test('every facet takes a pasted matrix, and the summary follows the code', async (t) => {
  const page = await open(t, '#view=distance&code=eqr:23', { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.click('[name=code]');
  await page.evaluate((rows) => navigator.clipboard.writeText(rows), HAMMING);
  await page.keyboard.press('ControlOrMeta+V');
  await build(page);
  assert.match(await text(page, '.reading'), /generator matrix.*4 × 7/);
  assert.equal((await datasets(page, '[data-lower]'))[0].d, '3');
  await facet(page, 'group');
  assert.equal((await datasets(page, '[data-order]'))[0].order, '168');
  assert.match(await text(page, 'hgroup'), /\[7,\s4,\s3\].*The Hamming code/);
  await facet(page, 'weights');
  await page.click('[data-relative=dual]');
  await settle(page);
  assert.deepEqual(await exactCounts(page), { 0: '1', 4: '7' });

  await visit(page, '#code=qr:23');
  const relatives = await page.$$eval('[data-relative]', (all) => all.map((link) => link.hash));
  assert.deepEqual(relatives, ['dual(qr:23)', 'eqr:23', 'even(qr:23)', 'puncture(qr:23;22)', 'shorten(qr:23;22)'].map((spec) => `#code=${spec}`));
});

test("the facets keep the lecturer's place, and the menu leads back to the code", async (t) => {
  const lecture = '#view=lecture&code=eqr:23&step=3&exercise=1';
  const page = await open(t, lecture);
  await settle(page);
  for (const way of [['weights'], ['group', 'weights'], ['distance']]) {
    for (const name of [...way, 'lecture']) await facet(page, name);
    assert.equal(hash(page), lecture);
  }
  for (const item of ['Gallery', 'One code']) {
    await page.locator('[data-action=menu]').press('Enter');
    await page.getByRole('link', { name: item, exact: true }).press('Enter');
    await page.waitForSelector('.menu', { state: 'hidden' });
  }
  assert.equal(hash(page), lecture);
});

test('no state passes to a code for which nobody asked it', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'poly');
  await page.fill('[name=bits]', '4000');
  await build(page);
  assert.equal(hash(page), '#code=poly:4016:0x18005&weights=0..12');
  await page.fill('[name=code]', HAMMING);
  await build(page);
  assert.deepEqual(await exactCounts(page), referenceCounts('qr:7'));

  await visit(page, '#view=profile&code=poly:20:0x13');
  await page.selectOption('[name=family]', 'qdc');
  await settle(page);
  assert.equal(hash(page), '#code=qdc:11');

  await page.fill('[name=code]', rowsOf('rm:2:6'));
  await option(page, 'weights', '16');
  await build(page);
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await option(page, 'weights', '16..24');
  await build(page);
  assert.deepEqual(await exactCounts(page), { 16: '2604', 24: '291648' });
});

test('a drop that misses its box goes to the nearest one, and never leaves the page', async (t) => {
  const page = await open(t, '#view=check&code=eqr:7');
  await settle(page, 'idle');
  assert.ok(await drop(page, '[data-action=check]', { 'table.txt': '4 14' }));
  await page.waitForFunction(() => document.querySelector('[name=table]').value === '4 14');
  assert.ok(await drop(page, '.brand', { 'hamming.txt': HAMMING }));
  await page.waitForSelector('.reading:has-text("4 × 7")');
  await visit(page, '#view=gallery', 'idle');
  assert.ok(await drop(page, 'h1', { 'hamming.txt': HAMMING }));
});

test('Compare has one table and one chart of any number of labelled codes', async (t) => {
  const page = await open(t, '#view=compare&code=golay');
  await page.getByLabel('Label 1').fill('<G>');
  await drop(page, '[name=with]', { 'rm.txt': rowsOf('rm:2:5'), 'hamming.txt': HAMMING });
  await page.waitForSelector('[name=with-2]');
  await page.click('[data-action=add]');
  await page.getByLabel('Code 4', { exact: true }).fill('eqr:31');
  await page.keyboard.press('Enter');
  await page.waitForSelector('main[data-link*=eqr][data-state=done]');
  await page.reload();
  await settle(page);
  assert.deepEqual(await cells(page, 'thead tr'), [['w', '<G>[24, 12, 8]', 'rm.txt[32, 16, 8]', 'hamming.txt[7, 4, 3]', 'eqr:31[32, 16, 8]']]);
  assert.deepEqual(await cells(page, '[data-compared="4"], [data-compared="8"]'), [['4', '0', '0', '7', '0'], ['8', '759', '620', '–', '620']]);
  assert.equal(await page.locator('.plot .curve').count(), 4);
  assert.match(String((await download(page, 'download-svg')).buffer), /\[24, 12, 8\] &lt;G&gt;.*hamming\.txt.*eqr:31/s);
  await page.getByText('Copy or download').click();
  const labels = ['<G>', 'rm.txt', 'hamming.txt'].flatMap((label) => ['--label', label]);
  assert.equal(String((await download(page, 'download')).buffer), gleason('weights', 'golay', 'rm:2:5', 'hamming:3', 'eqr:31', ...labels, '--format', 'csv'));

  await visit(page, '#view=compare&code=eqr:241&with=golay|eqr:257');
  assert.match(await text(page, 'figcaption'), /\[24, 12, 8\] eqr:23/);
  await visit(page, '#view=compare&code=golay&with=eqr:7|eqr:37&label=A', 'error');
  assert.equal(await page.getAttribute('[role=alert] a', 'href'), '#view=compare&code=golay&with=eqr:7|qdc:37&label=A');
});

test('Compare names the files and the code that it refuses, and keeps columns for a dozen codes', async (t) => {
  const page = await open(t, '#view=compare', { viewport: { width: 1280, height: 800 } });
  const files = Array.from({ length: 12 }, (_, i) => [`a long name of a file ${i}.txt`, rowsOf(`dc:12:0x${35 + 2 * i}`)]);
  await drop(page, 'h1', { 'blank.txt': '', ...Object.fromEntries(files), 'void.txt': '', 'letter.txt': 'hello' });
  await page.waitForSelector('[name=with-12]');
  assert.match(await text(page, '[role=alert]'), /blank\.txt.*void\.txt/);
  await page.click('[data-action=compare]');
  await page.waitForSelector('.answer [role=alert]:has-text("Code 13: “hello”")');
  await page.getByLabel('Remove code 13').click();
  await page.click('[data-action=compare]');
  await page.waitForSelector('main[data-state=done] .plot');
  assert.equal(await page.locator('thead code:visible').count(), 12);
  assert.deepEqual(await clippedDigits(page), []);
});

test('a long count that was accepted does not start one of other weights', async (t) => {
  const codes = '#view=compare&code=eqr:241&with=eqr:47|eqr:71&weights=';
  const page = await open(t, `${codes}0..46`);
  await page.click('[data-action=count]');
  await page.waitForSelector('.own-count:has-text("eqr:241")');
  await go(page, `${codes}0..48`);
  await page.waitForSelector('main[data-link$="48"] [data-action=count]');
  await settle(page);
  assert.equal(await page.locator('[data-action=count]').count(), 1);
});

test('a form without its codes says so and stays, and a bicycle code finds its view', async (t) => {
  const page = await open(t, '#code=eqr:7');
  for (const [fragment, state, action, cause] of [
    ['#code=eqr:7', 'done', 'show', /Give a code/],
    ['#view=compare&code=eqr:7&with=eqr:17', 'done', 'compare', /two codes/],
    ['#view=quantum', 'idle', 'quantum', /X checks are missing/],
  ]) {
    await visit(page, fragment, state);
    await page.locator('textarea').first().fill('');
    await page.click(`[data-action=${action}]`);
    assert.match(await text(page, '[role=alert]'), cause);
    assert.equal(hash(page), fragment);
  }
  await visit(page, '#code=eqr:17');
  await page.fill('[name=code]', 'bb:6:6:x^3+y+y^2:y^3+x+x^2');
  await build(page);
  assert.deepEqual(await datasets(page, '[data-css]'), [{ css: '72 12', d: '6' }]);
});

test('what is typed while a submitted matrix is read is not overwritten', async (t) => {
  const page = await open(t, '#view=compare&code=eqr:7', { prepare: holding('ReadMatrix') });
  await page.fill('[name=with]', HAMMING);
  await page.click('[data-action=compare]');
  await page.fill('[name=code]', 'qr:7');
  await page.click('[data-action=compare]');
  await page.evaluate(() => window.release());
  await page.waitForSelector('[data-verdict]');
  assert.match(hash(page), /code=qr:7&with=matrix/);
});

test('the keys keep their place through the facets, the relatives and the last step', async (t) => {
  const page = await open(t, '#code=eqr:17');
  await settle(page);
  for (const name of ['distance', 'group', 'check', 'lecture']) {
    await page.press(`[data-facet=${name}]`, 'Enter');
    await page.waitForSelector(`[data-facet=${name}][aria-current]:focus`);
  }
  await page.press('[data-relative=punctured]', 'Enter');
  await page.waitForSelector('main[data-link*="qr:17"][data-state=done] a:focus');

  await visit(page, '#view=lecture&code=eqr:17&step=5');
  const left = () => page.$eval('[data-action=forward]', (button) => button.getBoundingClientRect().left);
  const before = await left();
  await page.press('[data-action=forward]', 'Enter');
  await page.waitForSelector('[data-step="6"] [data-action=forward][aria-disabled]:focus');
  assert.equal(await left(), before);

  await visit(page, '#view=compare', 'idle');
  await page.press('[data-action=add]', 'Enter');
  await page.waitForSelector('[name=with-2]:focus');
});

test('two pasted codes of one size have two names', async (t) => {
  const page = await open(t, '#view=compare');
  await page.fill('[name=code]', rowsOf('dc:11:0x7'));
  await page.fill('[name=with]', rowsOf('dc:11:0xb'));
  await page.click('[data-action=compare]');
  await page.waitForSelector('main[data-state=done] [data-verdict=inequivalent]');
  const names = await page.locator('thead code').allTextContents();
  assert.equal(new Set(names).size, 2);
  assert.deepEqual(await page.locator('[data-verdict] code').allTextContents(), names);
});

test('a CSS code has its two distances, from specs or from matrices', async (t) => {
  const page = await open(t, '#view=quantum&hx=bb:6:6:x^3+y+y^2:y^3+x+x^2');
  await settle(page);
  assert.deepEqual(await datasets(page, '[data-css]'), [{ css: '72 12', d: '6' }]);
  const checks = 'H = [1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1];';
  await page.getByLabel('X checks').fill(checks);
  await drop(page, '[name=hz]', { 'hz.m': checks });
  await page.waitForFunction(() => document.querySelector('[name=hz]').value);
  await page.check('[name=count]');
  await page.click('[data-action=quantum]');
  await page.waitForSelector('main[data-state=done] [data-css="7 1"]');
  const logicals = (await datasets(page, '[data-logical]')).map(({ d, count, word }) => [d, count, word.replaceAll('0', '')]);
  assert.deepEqual(logicals, [['3', '7', '111'], ['3', '7', '111']]);
  await visit(page, '#view=quantum&hx=matrix:110&hz=matrix:011', 'error');
  assert.match(await text(page, '[role=alert]'), /do not commute/);
});

test('the grammar is one click from the control, and the manual waits until then', async (t) => {
  const asked = [];
  const page = await open(t, '#code=eqr:7', { alter: (name, content) => (asked.push(name), content) });
  await settle(page);
  assert.deepEqual(asked.filter((name) => name.startsWith('manual')), []);
  await page.click('[data-action=grammar]');
  assert.match(await text(page, 'table'), /bch:N:D/);
  await page.getByRole('link', { name: 'Contents' }).click();
  await page.getByRole('link', { name: 'The page', exact: true }).click();
  await page.getByRole('link', { name: '#view=atlas&length=31' }).click();
  await page.waitForSelector('[data-class]');
  await go(page, '#code=eqr:7');
  await settle(page);
});
