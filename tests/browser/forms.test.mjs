// A form comes back as it was left, and does what it shows. So does the reader's place.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { build, datasets, disclose, drop, exactCounts, option, settle, text, unfold, visit } from './support/page.mjs';

const hash = (page) => new URL(page.url()).hash;
const fields = (page, form) => page.$eval(form, (element) => Object.fromEntries([...new FormData(element)].filter(([, value]) => typeof value === 'string')));

async function returning(page, way) {
  await page[way]();
  await settle(page);
}

test('the CRC form keeps its notation over a reload and Back, and the range of weights', async (t) => {
  const page = await open(t, '#code=eqr:7');
  const form = async () => (await disclose(page, 'parameters'), fields(page, '.chooser'));
  await page.selectOption('[name=family]', 'poly');
  await page.fill('[name=polynomial]', '0xA001');
  await page.selectOption('[name=notation]', 'reversed');
  await option(page, 'weights', '0..6');
  const typed = await form();
  await returning(page, 'reload');
  assert.deepEqual(await form(), typed);

  await build(page);
  assert.equal(hash(page), '#code=poly:64:0x18005&weights=0..6');
  await returning(page, 'reload');
  assert.deepEqual(await form(), typed);

  await page.fill('[name=polynomial]', '0x8408');
  await build(page);
  assert.equal(hash(page), '#code=poly:64:0x11021&weights=0..6');
  await returning(page, 'goBack');
  assert.deepEqual(await form(), typed);
});

test('a matrix can be edited as it was given, and keeps its text and its tick against an empty file', async (t) => {
  const page = await open(t, '#code=dual(matrix:1100,0111)');
  const rows = async () => [await page.inputValue('[name=code]'), await page.isChecked('[name=parity-check]')];
  await page.click('[data-action=edit-rows]');
  assert.deepEqual(await rows(), ['1100\n0111', true]);
  const matrix = 'H = [1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1];';
  await page.fill('[name=code]', matrix);
  await build(page);
  await returning(page, 'reload');
  await page.click('[data-action=edit-rows]');
  await drop(page, '[name=code]', { 'none.txt': '' });
  assert.match(await text(page, '[role=alert]'), /empty/);
  assert.deepEqual(await rows(), [matrix, true]);
  await option(page, 'weights', '3');
  await page.keyboard.press('Enter');
  await page.waitForSelector('[role=alert]', { state: 'detached' });
});

test('the chooser keeps a typed code over a change of chart, takes all weights, and blames no link', async (t) => {
  const page = await open(t, '#code=eqr:7&weights=4');
  await settle(page);
  await page.fill('[name=code]', 'qr:7');
  await page.selectOption('[name=chart]', 'linear');
  await settle(page);
  await page.fill('[name=weights]', 'All');
  await page.keyboard.press('Enter');
  await settle(page);
  assert.deepEqual(await exactCounts(page), { 0: '1', 3: '7', 4: '7', 7: '1' });

  await page.fill('[name=code]', '');
  await page.keyboard.press('Enter');
  assert.match(await text(page, '[role=alert]'), /^Give a code/);
});

test('a report has its answer first, and unfolds a section from its contents', async (t) => {
  const page = await open(t, '#code=eqr:41');
  await settle(page);
  const folded = (await datasets(page, 'section.folded')).map(({ section }) => section);
  assert.deepEqual((await datasets(page, '[data-unfold]')).map(({ unfold }) => unfold), folded);
  assert.ok((await page.isVisible('tr[data-weight]')) && !(await page.isVisible('[data-coefficient]')));
  await unfold(page, 'gleason');
  await page.waitForSelector('[data-coefficient]');
  await page.waitForFunction(() => sessionStorage.getItem('gleason unfolded gleason'));
  await returning(page, 'reload');
  assert.ok(await page.isVisible('[data-coefficient]'));
});

test('Back finds the place in the gallery, and the atlas as it was counted', async (t) => {
  const page = await open(t, '#view=gallery', { viewport: { width: 800, height: 500 } });
  await settle(page, 'idle');
  const link = page.getByRole('link', { name: 'The cyclic codes of length 21' });
  await link.scrollIntoViewIfNeeded();
  const place = await page.evaluate(() => scrollY);
  await link.click();
  await settle(page);
  assert.deepEqual([place > 300, await page.evaluate(() => scrollY)], [true, 0]);
  await page.goBack();
  await page.waitForFunction((y) => Math.abs(scrollY - y) < 2, place);

  await page.evaluate(() => {
    const note = () => (window.wasUncounted ||= document.body.textContent.includes('not counted yet'));
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true });
  });
  await returning(page, 'goForward');
  assert.equal(await page.evaluate(() => window.wasUncounted), false);
  await visit(page, '#view=atlas&length=15');
  assert.equal(await page.evaluate(() => window.wasUncounted), true);
});
