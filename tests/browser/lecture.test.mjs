// The steps, the presentation, "why?", a word of least weight, and the gallery.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { datasets, exactCounts, settle, text, unfold, visit } from './support/page.mjs';
import { codes } from './support/reference.mjs';

async function step(page, number) {
  await page.click(`.steps a:nth-of-type(${number})`);
  await page.waitForSelector(`.lecture[data-step="${number}"]`);
}

test("every step has the code's own numbers", async (t) => {
  const { fixed_subcodes: subcodes, congruences, gleason, distribution } = codes['eqr:41'];
  const page = await open(t, '#view=lecture&code=eqr:41');
  await settle(page);
  await page.waitForSelector('.residues');
  const squares = new Set(Array.from({ length: 20 }, (_, i) => String((i + 1) ** 2 % 41)));
  assert.deepEqual(new Set(await page.locator('.residues mark').allTextContents()), squares);
  assert.equal(await page.locator('.picture .circulant').count(), 1);

  await step(page, 2);
  await page.getByRole('group', { name: 'Subgroup' }).getByRole('button').last().click();
  await page.waitForSelector('[data-cycles="2"]');
  assert.match(await text(page, '.cycles'), /\((\d+|∞)\)/);
  assert.equal(await text(page, '[data-dimension]'), String(subcodes.find(({ subgroup }) => subgroup === 'S41').dimension));

  await step(page, 3);
  assert.deepEqual((await datasets(page, '[data-prime]')).map(({ prime }) => prime), ['2', '3', '5', '7', '41']);
  assert.deepEqual(await datasets(page, '.boxed'), [{ residue: congruences.by_weight[10].residue }]);

  await step(page, 4);
  assert.match(await text(page, '.bars'), /All words of the code.*This count/);

  await step(page, 5);
  assert.ok(page.url().endsWith('&step=5'));
  assert.deepEqual(await page.locator('[data-fixes] .digits').allTextContents(), gleason.K.slice(0, -1).map((k) => k.replace('-', '−')));
  assert.match(await text(page, '[data-chosen=true]'), new RegExp(`^21${distribution.counts[10]}.*agrees`));
  assert.match(await text(page, '[data-chosen=false]'), /^−21.*ruled out/);
});

test('a presentation follows the keys, and holds each result back', async (t) => {
  const page = await open(t, '#view=lecture&code=qdc:37&step=3&part=3', { viewport: { width: 1920, height: 1080 } });
  await settle(page);
  const size = () => page.$eval('.slide p', (p) => parseFloat(getComputedStyle(p).fontSize));
  const usual = await size();
  await page.click('[data-action=present]');
  await page.waitForFunction(() => document.fullscreenElement && document.querySelector('.presenting'));
  assert.ok((await size()) > usual);
  assert.ok(!(await page.isVisible('.boxed')) && !(await page.isVisible('.picker')));

  await page.keyboard.press('ArrowRight');
  await page.waitForSelector('.boxed');
  await page.keyboard.press('PageDown');
  await page.waitForSelector('[data-step="4"].concealing');
  assert.ok(page.url().endsWith('&step=4&present=1'));
  await page.keyboard.press('PageUp');
  await page.waitForSelector('.boxed');
  await page.keyboard.press('Escape');
  await page.waitForFunction(() => !document.fullscreenElement && !document.querySelector('.presenting'));
  assert.ok(page.url().endsWith('&step=3&part=3'));
});

test('a figure says why, and the least weight has its word', async (t) => {
  const page = await open(t, '#code=qdc:37');
  await settle(page);
  await page.click('tr[data-weight="64"] [data-action=why]');
  assert.match(await text(page, '[data-why="64"] ol'), /2109/);
  await page.focus('tr[data-weight="12"] [data-action=why]');
  await page.keyboard.press('Enter');
  assert.match(await text(page, '[data-why="12"] ol'), /2109 was counted.*fixed subcodes/);
  assert.equal(await page.locator('[data-why] [data-check=congruence][data-outcome=passed]').count(), 1);

  await page.click('[data-why] [data-action=word]');
  const word = await page.getAttribute('[data-word]', 'data-word');
  assert.deepEqual([word.length, word.replaceAll('0', '').length], [76, 12]);
});

test('the slides tell of the top weight what the plan did with it', async (t) => {
  const page = await open(t, '#view=lecture&code=qdc:37&method=squeeze&step=4');
  await settle(page);
  assert.equal(await page.locator('[data-counted="18"]').count(), 1);
  assert.match(await text(page, '[data-procedure]'), /are left to .*random search finds the orbits up to weight 18/);
  await step(page, 5);
  assert.match(await text(page, '.slide'), /squeeze takes K9 from its closed form, and so proves A18/);
  assert.doesNotMatch(await text(page, '.slide'), /not counted|needs no count/);

  await visit(page, '#view=lecture&code=qdc:37&method=lowest-image&step=5');
  assert.match(await text(page, '.slide'), /Weight 18 needs no count/);
  await visit(page, '#view=lecture&code=qdc:29&method=squeeze&weights=0..2&step=4');
  assert.doesNotMatch(await text(page, '.slide'), /search finds|identity/);
  await visit(page, '#view=lecture&code=sum(golay;golay)&method=summands&step=5');
  assert.equal(await page.locator('[data-fixes]').count(), 3);
});

test('a long CRC says which count gave each weight', async (t) => {
  const page = await open(t, '#code=poly:3000:0x1100b&weights=0..6');
  await settle(page);
  await page.click('tr[data-weight="3"] [data-action=why]');
  assert.match(await text(page, '[data-why="3"] ol'), /by the method syndromes\. It shifts/);
  await page.click('tr[data-weight="6"] [data-action=why]');
  assert.match(await text(page, '[data-why="6"] ol'), /MacWilliams.*words of the dual/);
});

test('a word is sought where the count met none', async (t) => {
  const page = await open(t, '#code=eqr:41');
  await settle(page);
  assert.notEqual((await datasets(page, 'tr[data-weight="10"]'))[0].source, 'counted');
  await unfold(page, 'matrix');
  await page.click('[data-action=word]');
  assert.match(await text(page, '[data-word]'), /least weight, 10/);
});

test('the gallery has a time for every link', async (t) => {
  const page = await open(t, '#view=gallery');
  await settle(page, 'idle');
  await page.waitForFunction(() => [...document.querySelectorAll('.gallery .note')].every((note) => note.textContent !== '…'));
  // A comparison of several codes gives its times on its own page.
  const times = await page.locator('.gallery li:not(:has([href*=compare])) .note').allTextContents();
  assert.ok(times.length > 30);
  for (const time of times) assert.match(time, /second|minute|hour/);
  await page.getByRole('link', { name: 'Length 151' }).click();
  await settle(page);
  assert.match(await text(page, 'h1'), /\[151,\s16,\s60\]/);
  assert.equal((await exactCounts(page))[151], '1');
  await visit(page, '#view=nothing', 'error');
  assert.match(await text(page, '[role=alert]'), /no view “nothing”/);
});
