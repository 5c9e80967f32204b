// No figure is cut off, on any view and at any width.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { clippedDigits } from './support/clipping.mjs';
import { open } from './support/fixture.mjs';
import { checking, settle, text, visit } from './support/page.mjs';
import { referenceCounts } from './support/reference.mjs';

const WRONG = Object.entries(referenceCounts('qdc:37')).map(([w, count]) => `${w} ${w === '38' ? `${count}0` : count}`);

/** A link, and the last thing to appear. */
const VIEWS = [
  ['#code=poly:1040:0x11021', '.abridged'],
  ['#code=bch:255:5', '[data-section=structure]'],
  ['#code=qr:103&congruences=52', '[data-section=gleason]'],
  [checking('qdc:37', WRONG.join('\n')), '[data-finding]'],
  [checking('bch:255:5', `100 ${'9'.repeat(72)}`), '[data-finding]'],
  ['#view=compare&code=bch:127:5&with=bch:127:7', '[data-compared]'],
  ['#view=atlas&length=73&dimension=19', '[data-pair]'],
  ['#view=lecture&code=eqr:103&step=3', '.boxed'],
  ['#view=lecture&code=eqr:103&step=5', '.plot'],
  ['#view=lecture&code=bch:255:5&step=5', '.plot'],
  ['#code=dc:34:0x3e844ebe0', '[data-shadow]'],
  ['#view=enumerators&length=200&distance=28', '[data-family]'],
  ['#view=lecture&code=eqr:97&method=squeeze&step=6', '[data-squeezed]'],
  ['#view=group&code=rm:2:6', '[data-generators]'],
  ['#view=compare&codes=rm:3:7%0Adc:34:0x3e844ebe0', '[data-class]'],
  ['#view=distance&code=rm:1:8', '[data-word]'],
  ['#view=profile&code=poly:64:0x104c11db7', 'tr[data-distance]'],
  ['#code=poly:1048576:0x11021&weights=0..12', 'tr[data-weight]'],
  ['#view=files', '[data-kept]', 'idle'],
  ['#view=gallery', '.gallery', 'idle'],
];

test('no digit lies outside its visible box', async (t) => {
  const page = await open(t, '#code=eqr:7');
  const findings = [];
  for (const [fragment, last, state] of VIEWS) {
    await visit(page, fragment, state);
    await page.waitForSelector(last);
    await page.$$eval('details:not(.export)', (all) => all.forEach((details) => (details.open = true)));
    await page.$$eval('tr:nth-child(40) :is(.why, [data-action=digits])', (all) => all.forEach((button) => button.click()));
    for (const width of [360, 1024, 1920]) {
      await page.setViewportSize({ width, height: 800 });
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
      findings.push(...(await clippedDigits(page)).map((line) => `${fragment.slice(0, 50)} at ${width}: ${line}`));
    }
  }
  assert.deepEqual(findings, []);
});

test('a bound keeps its sign on its line', async (t) => {
  const page = await open(t, '#view=profile&code=poly:128:0x142f0e1eba9ea3693', { viewport: { width: 390, height: 844 } });
  await page.waitForSelector('tr[data-distance="8"] .bounded .wraps');
  const drops = await page.$$eval('.bounded', (all) => all.map((bound) => bound.firstElementChild.getClientRects()[0].top - bound.getClientRects()[0].top));
  assert.deepEqual(drops.filter((drop) => drop > 8), []);
});

test('a huge figure is visibly abridged, and whole on request', async (t) => {
  const page = await open(t, '#code=poly:1040:0x11021&weights=0..200');
  await settle(page);
  assert.equal(await text(page, 'tr[data-weight="4"] .figure'), '1494140');
  const row = page.locator('tr[data-weight="200"]');
  const count = await row.getAttribute('data-count');
  const [head, tail] = (await row.locator('.figure').textContent()).split('…');
  assert.ok(count.startsWith(head) && count.endsWith(tail) && tail.length === 6);
  await row.getByRole('button', { name: `All ${count.length} digits` }).click();
  assert.equal(await row.locator('.figure').textContent(), count);

  // The search for clipped digits does find them.
  await page.$eval('.scroll', (box) => Object.assign(box.style, { width: '40px' }));
  assert.notDeepEqual(await clippedDigits(page), []);
});
