// The lecture shows its working, follows the code, and can be presented, played with and worked as an exercise.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { clippedDigits } from './support/clipping.mjs';
import { holding, open } from './support/fixture.mjs';
import { datasets, settle, text, visit } from './support/page.mjs';

const lecture = (code, step, more = '') => `#view=lecture&code=${code}&step=${step}${more}`;
const place = async (page) => (await datasets(page, '.lecture')).map(({ step, part }) => `${step}.${part}`)[0];
const titles = async (page) => (await page.locator('.steps a span').allTextContents()).map((title) => title.trim());

test('the first screen says what it is about, and cites the papers', async (t) => {
  const page = await open(t, '');
  await settle(page);
  assert.match(await text(page, '.welcome'), /weight distribution.*how many of its words/);
  assert.deepEqual(await page.$$eval('.welcome a', (all) => all.map((a) => a.hash)), ['#code=golay', '#code=eqr:137', '#code=eqr:199']);
  assert.equal(await page.locator('footer cite').count(), 3);
  await page.click('.welcome a');
  await settle(page);
  assert.equal(await page.locator('.welcome').count(), 0);
});

test('the working is shown, and a link opens on its step on a phone', async (t) => {
  const page = await open(t, lecture('qdc:37', 3), { viewport: { width: 390, height: 844 }, hasTouch: true });
  await settle(page);
  const { y } = await page.locator('#step-title').boundingBox();
  assert.ok(y > 0 && y < 250, `the title is at ${y}`);
  assert.match(await text(page, '[data-prime="2"]'), /3·21 − 2·3 = 57/);
  assert.match(await text(page, '[data-joins="37"]'), /57 \+ 684·3 = 2109/);
  await visit(page, lecture('qdc:37', 2));
  assert.match(await text(page, '.slide'), /L0 is 0 on the left.*H2 has order 2; G4 is a four-group/);

  await visit(page, lecture('golay', 5));
  assert.match(await text(page, '.slide'), /1 \+ 42z4 \+ 591z8.*A4 = 0 = 42K0 \+ K1.*K1 = 0 − 42·1 = −42.*591·1 − 4·\(−42\) = 759/);
  assert.equal(await text(page, '[data-series]'), 'A(z) = 1 + 759z8 + 2576z12 + 759z16 + z24');
  await visit(page, lecture('eqr:47', 5, '&weights=0..16'));
  assert.equal(await text(page, '[data-series]'), 'A(z) = 1 + 17296z12 + 535095z16 + …');
});

test('the steps follow the code, and say which code they are about', async (t) => {
  const page = await open(t, lecture('bch:15:3', 5));
  await settle(page);
  assert.deepEqual(await titles(page), ['The code', 'The ideals', 'The cycles', 'The count', 'The MacWilliams identity', 'The congruences']);
  assert.match(await text(page, '.boxed'), /A3 = 560\/24 = 35/);
  assert.deepEqual(await datasets(page, '[data-table-of]'), [{ tableOf: 'dual(bch:15:3)' }, { tableOf: 'bch:15:3' }]);
  await visit(page, lecture('bch:15:3', 4));
  await page.click('[data-action=word]');
  assert.match(await text(page, '[data-word]'), /least weight, 3/);

  // The shadow of a direct sum is the product of the shadows: 2z times the Golay code's enumerator.
  await visit(page, lecture('sum(golay;matrix:11)', 6));
  assert.match(await text(page, '.slide'), /The shadow.*B1\s=\sc3\s=\s2.*Its shadow.*1518/);
  await visit(page, lecture('eqr:97', 6, '&method=squeeze'));
  assert.match(await text(page, '.slide'), /The squeeze.*Theory gives.*−49 \+ 659312444·1 = 659312395.*The gap has closed/);
  await visit(page, lecture('qr:23', 6));
  assert.match(await text(page, '.slide'), /Back to the code.*eqr:23.*759.*qr:23.*253/);
  await visit(page, lecture('even(qr:23)', 6));
  assert.deepEqual(await datasets(page, '[data-table-of]'), [{ tableOf: 'eqr:23' }, { tableOf: 'even(qr:23)' }]);
  await visit(page, lecture('bch:255:21', 5), 'idle');
  assert.match(await text(page, '.slide'), /not all are known/);
  assert.doesNotMatch(await text(page, '.slide'), /was found/);
});

test('a code out of reach has its residues and its enumerator, and no controls on a slide', async (t) => {
  const page = await open(t, lecture('eqr:193', 3, '&part=3&present=1'));
  await settle(page, 'idle');
  await page.waitForSelector('.boxed[data-residue]', { state: 'attached' });
  assert.deepEqual(await datasets(page, '.boxed'), [{ residue: '299536' }]);
  assert.equal(await page.locator('.job:visible, .command, [data-joins]:visible').count(), 0);
  await visit(page, lecture('eqr:193', 5), 'idle');
  assert.match(await text(page, '[data-term]'), /3594432·n\d+/);
  assert.doesNotMatch(await text(page, '.slide'), /\?|(A\d+) = \1/);
});

test('a word moves and stays in the code, until one coordinate changes alone', async (t) => {
  const page = await open(t, lecture('golay', 2), { hasTouch: true });
  const ones = () => page.locator('.coordinates [aria-pressed=true]').allTextContents();
  await page.waitForSelector('[data-in-code=true]');
  const before = await ones();
  await page.tap('[data-action=move]');
  assert.deepEqual(new Set(await ones()), new Set(before.map((y) => (y === '∞' ? y : String((Number(y) + 1) % 23)))));
  const glide = () => page.$eval('.coordinates rect', (one) => getComputedStyle(one).transitionDuration);
  assert.match(await glide(), /^0\.6s/);
  await page.tap('.coordinates button');
  assert.equal(await glide(), '0s');
  assert.match(await text(page, '[data-in-code=true]'), /Weight (8|12|16)/);
  await page.check('[name=alone]');
  await page.tap('.coordinates button');
  assert.match(await text(page, '[data-in-code=false]'), /not in the code/);
});

test('an exercise hides its answers, marks attempts and gives hints', async (t) => {
  const page = await open(t, lecture('golay', 5, '&exercise=1'));
  const attempt = async (name, answer) => {
    await page.getByLabel(name, { exact: true }).fill(answer);
    await page.keyboard.press('Enter');
    return text(page, `[data-task="${name}"] [role=status]`);
  };
  await settle(page);
  assert.doesNotMatch(await text(page, '.slide'), /−42|759/);
  assert.match(await attempt('K1', '41'), /^Wrong\. .*solve for K1/);
  assert.match(await attempt('K1', '42'), /only in its sign/);
  assert.equal(await attempt('K1', '-42'), 'Right.');
  await page.reload();
  await page.waitForSelector('[data-task=K1][data-marked=right]');
  assert.equal(await page.locator('.plot').count(), 0);
  await page.click('[data-task=A8] [data-action=answer]');
  await page.waitForSelector('.plot');
  assert.match(await text(page, '[data-task=A8]'), /^759/);

  await visit(page, lecture('qdc:37', 3, '&exercise=1'));
  assert.doesNotMatch(await text(page, '.slide'), /57|2109/);
  assert.match(await attempt('A12 modulo 4', '57'), /remainder modulo 4/);
});

test('Space and a clicker move the slides, whatever was clicked or has the focus', async (t) => {
  const page = await open(t, lecture('golay', 5, '&part=3'));
  await settle(page);
  await page.click('[data-action=present]');
  await page.waitForSelector('.concealing');
  await page.keyboard.press('Space');
  await page.waitForSelector('.presenting:not(.concealing)');
  for (const [key, expected] of [['PageUp', '5.2'], ['ArrowLeft', '5.2']]) {
    await page.focus('[name=chart]');
    await page.keyboard.press('ArrowDown');
    await settle(page);
    const chart = await page.inputValue('[name=chart]');
    await page.keyboard.press(key);
    await settle(page);
    assert.equal(await place(page), expected);
    await page.click('[data-action=forward]');
    await settle(page);
    await page.keyboard.press('Space');
    await page.waitForSelector('.plot');
    assert.equal(await page.inputValue('[name=chart]'), chart);
  }
});

test('every slide fits a small projector', async (t) => {
  const page = await open(t, '#code=eqr:7', { viewport: { width: 1024, height: 768 } });
  for (const [code, slides] of [['qdc:37&method=squeeze', 15], ['poly:39:0x4a3b1&method=poles', 11], ['bch:15:3', 7]]) {
    await visit(page, lecture(code, 1, '&present=1'));
    const seen = new Set();
    for (let isLast = false; !isLast; ) {
      await settle(page);
      if (await page.locator('.concealing').count()) await page.keyboard.press('ArrowRight');
      seen.add(await place(page));
      assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight), page.url());
      assert.deepEqual(await clippedDigits(page), [], page.url());
      isLast = await page.isDisabled('[data-action=forward]');
      await page.keyboard.press('PageDown');
    }
    assert.ok(seen.size >= slides, `${code} has ${[...seen]}`);
  }
});

test('the quick count shows that it works, and takes no step away', async (t) => {
  const page = await open(t, lecture('eqr:233', 3), { prepare: holding('FindOutlook') });
  await page.waitForSelector('.slide [data-pending]');
  const before = await titles(page);
  await visit(page, lecture('eqr:233', 6), 'idle');
  await page.waitForSelector('[data-preparing]');
  await page.evaluate(() => window.release());
  await page.waitForSelector('[data-preparing]', { state: 'detached' });
  assert.deepEqual([await titles(page), await place(page), before[5]], [before, '6.1', 'The squeeze']);
  assert.match(await text(page, '.slide'), /one identity.*wait for the count/s);
});

test('out of reach, no slide is blank or a table of unknowns', async (t) => {
  let seed = 1;
  const bit = () => ((seed = (seed * 48271) % 2147483647) >> 8) & 1;
  const matrix = Array.from({ length: 110 }, () => Array.from({ length: 300 }, bit).join(''));
  const page = await open(t, '#code=eqr:7');
  for (const code of ['bch:255:21', `matrix:${matrix}`]) {
    await visit(page, lecture(code, 1), 'idle');
    for (let step = (await titles(page)).length; step > 1; step--) {
      await page.click(`.steps a:nth-of-type(${step})`);
      await page.waitForSelector(`[data-step="${step}"]:not(:has([data-pending]))`);
      for (const part of await page.locator('.part > :not(h3)').allTextContents()) assert.doesNotMatch(part, /^.{0,20}$|\dunknown/);
      assert.equal(await page.locator('.part:not(:has(p))').count(), 0);
      if (step === 5) assert.equal(await page.locator('[data-mean]').count(), 6);
    }
  }
});

test('each code has one letter throughout', async (t) => {
  const page = await open(t, lecture('bch:15:3', 4));
  await settle(page);
  assert.match(await text(page, '[aria-label="The counted weights"]'), /Bw815/);
  await visit(page, lecture('bch:15:3', 6));
  assert.match(await text(page, '.slide'), /B8/);
  assert.doesNotMatch(await text(page, '.slide'), /A(\d|w)/);
  await visit(page, lecture('qr:23', 6));
  assert.match(await text(page, '.slide'), /eqr:23wAw.*qr:23waw/);
});

test('the chosen weights, the step and the exercise mode outlast other steps and the menu', async (t) => {
  const page = await open(t, lecture('bch:31:5', 5, '&exercise=1'));
  const weights = page.getByRole('group', { name: 'Weight' }).getByRole('button');
  const chosen = {};
  const turn = async (step) => {
    await page.click(`.steps a:nth-of-type(${step})`);
    await page.waitForSelector(`[data-step="${step}"]`);
    if (await page.locator('[data-covered]').count()) await page.click('[data-action=pass]');
  };
  for (const step of [5, 6]) {
    await turn(step);
    chosen[step] = await weights.nth(2).textContent();
    await weights.nth(2).click();
    await weights.nth(2).and(page.locator('[aria-pressed=true]')).waitFor();
  }
  await turn(5);
  assert.equal(await text(page, '[aria-label=Weight] [aria-pressed=true]'), chosen[5]);
  const left = page.url();
  for (const view of ['Weights', 'Distance']) {
    await page.getByRole('link', { name: view, exact: true }).click();
    await page.waitForSelector('.lecture', { state: 'detached' });
    await page.getByRole('link', { name: 'Lecture', exact: true }).click();
    await page.waitForSelector('[data-step="5"] .blank');
    assert.equal(page.url(), left);
  }
});

test('a later step keeps an open exercise’s answer back, and all can be reset with a finger', async (t) => {
  const page = await open(t, lecture('qr:23', 5, '&exercise=1'), { viewport: { width: 390, height: 844 }, hasTouch: true });
  await page.getByLabel('K1', { exact: true }).fill('7');
  const [check, show] = await Promise.all(['mark', 'answer'].map((action) => page.locator(`[data-task=K1] [data-action=${action}]`).boundingBox()));
  assert.ok(Math.min(check.height, check.width, show.width) >= 44 && (show.y > check.y + 50 || show.x - check.x - check.width >= 10));

  await page.tap('.onward a');
  assert.match(await text(page, '[data-covered]'), /step 5 is still open/);
  await page.reload();
  await page.waitForSelector('[data-covered]');
  assert.doesNotMatch(await text(page, '.slide'), /759/);
  await page.tap('[data-action=pass]');
  await page.waitForSelector('.slide:has-text("759")');
  await page.goBack();
  await page.waitForSelector('[data-task=K1]');
  await page.tap('.onward a');
  await page.tap('[data-covered] a');
  for (const task of ['K0', 'K1', 'A8']) await page.tap(`[data-task=${task}] [data-action=answer]`);
  await page.tap('.onward a');
  await page.waitForSelector('[data-step="6"] .slide:has-text("759")');

  await page.goBack();
  await page.tap('[data-action=reset-exercises]');
  assert.equal(await page.getByLabel('K1', { exact: true }).inputValue(), '');
  assert.equal(await page.locator('[data-marked=open]').count(), 3);
  await page.tap('.onward a');
  await page.waitForSelector('[data-covered]');
});
