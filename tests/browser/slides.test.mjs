// The lecture shows its working, follows the code, and can be presented, played with and worked as an exercise.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { clippedDigits } from './support/clipping.mjs';
import { open } from './support/fixture.mjs';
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
  for (const [code, slides] of [['qdc:37&method=squeeze', 10], ['qdc:37', 10], ['bch:15:3', 7]]) {
    await visit(page, lecture(code, 1, '&present=1'));
    const seen = new Set();
    for (let isLast = false; !isLast; ) {
      await settle(page);
      if (await page.locator('.concealing').count()) await page.keyboard.press('ArrowRight');
      seen.add(await place(page));
      assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight), page.url());
      assert.deepEqual(await clippedDigits(page), [], page.url());
      isLast = (await page.locator('[data-action=forward]').count()) === 0;
      await page.keyboard.press('PageDown');
    }
    assert.ok(seen.size >= slides, `${code} has ${[...seen]}`);
  }
});
