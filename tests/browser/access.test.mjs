// Every view, for a screen reader and on a phone; and text from outside stays text.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import { open } from './support/fixture.mjs';
import { checking, go, settle, text, visit } from './support/page.mjs';

/** A link, the state that it comes to, and the last thing to appear. */
const VIEWS = [
  ['#code=eqr:17&binomial=1', 'done', '.plot'],
  ['#code=cyclic:15:h=f1,f5', 'done', '[data-section=structure]'],
  ['#code=poly:12:0x13', 'done', '[data-undetected]'],
  ['#code=matrix:1011,0110&weights=0..3', 'done', '[data-action=edit-rows]'],
  ['#code=eqr:37', 'error', '[role=alert]'],
  ['#view=lecture&code=eqr:41', 'done', '.residues'],
  ['#view=lecture&code=eqr:41&step=2', 'done', '.cycles'],
  ['#view=lecture&code=eqr:41&step=3', 'done', '.boxed'],
  ['#view=lecture&code=eqr:41&step=4&present=1', 'done', '.bars'],
  ['#view=lecture&code=eqr:41&step=5', 'done', '.plot'],
  ['#view=lecture&code=eqr:41&step=6&exercise=1', 'done', '.octahedron'],
  [checking('eqr:23', '0 1\n8 758'), 'done', '[data-verdict]'],
  ['#view=compare&code=eqr:7&with=qdc:3', 'done', '[data-compared]'],
  ['#view=compare&code=eqr:7&with=golay|rm:1:3&label=A&chart=union', 'done', '.plot'],
  ['#view=quantum&hx=dual(hamming:3)&hz=dual(hamming:3)', 'done', '[data-logical]'],
  ['#view=group&code=eqr:7', 'done', '[data-orbit]'],
  ['#view=atlas&length=7', 'done', '[data-class]'],
  ['#view=files', 'idle', '[data-kept]'],
  ['#view=gallery', 'idle', '.gallery'],
  ['#view=enumerators', 'done', '[data-family]'],
];

for (const [colorScheme, width] of [['light', 1280], ['dark', 390]]) {
  test(`${colorScheme}, ${width} pixels wide: axe-core finds nothing serious, and nothing sticks out`, async (t) => {
    const page = await open(t, '#code=eqr:7', { colorScheme, viewport: { width, height: 844 } });
    await settle(page);
    await page.evaluate(axe.source);
    const findings = [];
    for (const [fragment, state, last] of VIEWS) {
      await visit(page, fragment, state);
      await page.waitForSelector(last);
      await page.$$eval('summary, [data-action=parameters], tr:nth-child(2) .why', (all) => all.forEach((element) => element.click()));
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
      const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
      findings.push(...serious.map(({ id, nodes }) => `${fragment}: ${id} at ${nodes[0].target}`));
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) findings.push(`${fragment}: too wide`);
    }
    assert.deepEqual(findings, []);
  });
}

test('the keyboard keeps its place while the page changes around it', async (t) => {
  const page = await open(t, '#code=eqr:7');
  const focused = () => page.evaluate(() => document.activeElement.name || document.activeElement.ariaPressed);
  await settle(page);
  await page.focus('[name=family]');
  await page.keyboard.press('Y');
  await page.waitForSelector('[name=parity-check]');
  assert.equal(await focused(), 'family');

  await page.focus('[name=code]');
  await page.keyboard.type('110\n01');
  await page.waitForSelector('[role=alert]');
  await page.keyboard.type('1');
  await page.waitForSelector('.reading:has-text("2 × 3")');
  assert.equal(await focused(), 'code');

  await visit(page, '#view=lecture&code=eqr:41&step=2');
  await page.locator('.options button').last().press('Enter');
  await page.waitForSelector('[data-cycles="2"]');
  assert.equal(await focused(), 'true');
});

test('markup in a link stays text', async (t) => {
  const page = await open(t, '#code=eqr:7');
  const markup = '<u>1</u>';
  const value = encodeURI(markup);
  for (const fragment of [
    `#view=${value}`,
    `#code=eqr:7&weights=${value}`,
    `#view=atlas&length=${value}`,
    `#view=compare&code=eqr:7&with=${value}`,
  ]) {
    await go(page, '#code=eqr:7');
    await page.waitForSelector('main[data-state=done]');
    await go(page, fragment);
    assert.ok((await text(page, '[role=alert]')).includes('<u>'), fragment);
    assert.equal(await page.locator('u').count(), 0);
  }
  await visit(page, checking('eqr:7', `${markup.replace('1', 'Table')}\n0 1\n4 14`));
  assert.match(await page.inputValue('[name=table]'), /^<u>Table/);
  assert.equal(await page.locator('u').count(), 0);
});

test('the Content-Security-Policy names no host, and allows no inline script', async (t) => {
  const page = await open(t, '#code=eqr:7');
  const policy = await page.getAttribute('meta[http-equiv=Content-Security-Policy]', 'content');
  assert.match(policy, /^default-src 'self';/);
  const sources = new Set(policy.split(';').flatMap((rule) => rule.trim().split(' ').slice(1)));
  assert.deepEqual(sources, new Set(["'self'", "'wasm-unsafe-eval'", 'blob:', "'none'"]));
});
