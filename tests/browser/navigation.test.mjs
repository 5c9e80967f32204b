// The chooser, the address and bad input.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { build, exactCounts, go, option, reach, settle } from './support/page.mjs';
import { assertDistribution, referenceCounts } from './support/reference.mjs';

const hash = (page) => page.evaluate(() => location.hash);
const fields = (page) => page.$eval('form', (form) => Object.fromEntries(new FormData(form)));

test('the chooser sets the address, and Back and Forward set the chooser', async (t) => {
  const page = await open(t, '#code=eqr:23');
  await settle(page);
  await page.selectOption('[name=family]', 'qdc');
  await settle(page);
  assert.equal(await hash(page), '#code=qdc:11');
  await page.selectOption('[name=prime]', '19');
  await settle(page);
  await assertDistribution(page, 'qdc:19');

  await page.getByLabel('Code', { exact: true }).fill('qr:31');
  await option(page, 'weights', '7..12');
  await page.keyboard.press('Enter');
  await settle(page);
  await option(page, 'method', 'exhaustive');
  await build(page);
  assert.equal(await hash(page), '#code=qr:31&weights=7..12&method=exhaustive');
  assert.deepEqual(await exactCounts(page), referenceCounts('qr:31', 7, 12));

  await page.goBack();
  await page.goBack();
  await settle(page);
  await assertDistribution(page, 'qdc:19');
  assert.deepEqual(await fields(page), { family: 'qdc', prime: '19', code: 'qdc:19', weights: '', method: 'auto' });
  await page.goForward();
  await settle(page);
  assert.deepEqual(await fields(page), { family: 'qr', prime: '31', code: 'qr:31', weights: '7..12', method: 'auto' });
});

test('every prime gets its size and a time, and typing is left alone meanwhile', async (t) => {
  const page = await open(t, '#code=eqr:23');
  await reach(page, ['running', 'done']);
  await page.getByLabel('Code', { exact: true }).fill('eqr:4half-typed');
  await page.waitForSelector('option[value="2039"]:has-text("years")', { state: 'attached' });
  for (const label of await page.locator('[name=prime] option:enabled').allTextContents()) {
    assert.match(label, /^\d+ · \[\d+, \d+\] · .*(second|minute|hour|day|month|year)/);
  }
  assert.equal((await fields(page)).code, 'eqr:4half-typed');
});

test('the link can be copied', async (t) => {
  const page = await open(t, '#code=eqr:23', { permissions: ['clipboard-read', 'clipboard-write'] });
  await settle(page);
  await go(page, '#code=eqr:31&weights=8..12');
  await settle(page);
  await page.click('[data-action=copy-link]');
  await page.getByText('Copied').waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());
});

test('a long job waits, and offers a shorter range and the command line', async (t) => {
  const page = await open(t, '#code=eqr:233');
  await settle(page, 'idle');
  assert.match(await page.locator('.job').textContent(), /This would take .*(days|years)/);
  assert.equal(await page.locator('button[data-action=start]').count(), 1);
  assert.equal(await page.locator('.command code').textContent(), 'gleason weights eqr:233');
  await page.click('[data-action=shorter]');
  await page.waitForSelector('button[data-action=stop], main[data-state=done]');
  assert.match(await hash(page), /^#code=eqr:233&weights=0\.\.\d+$/);
});

test('the longest code shows its matrix and its estimate', async (t) => {
  const page = await open(t, '#code=eqr:2039');
  await settle(page, 'idle');
  assert.deepEqual(await page.$eval('canvas', ({ width, height }) => [width, height]), [2040, 1020]);
});

test('bad input names its cause and links to the nearest right thing', async (t) => {
  const page = await open(t, '#code=eqr:23');
  await settle(page);
  for (const [fragment, cause, offer] of [
    ['#code=eqr:37', /37 ≡ 5 mod 8/, '#code=qdc:37'],
    ['#code=eqr:91', /7·13/, '#code=eqr:89'],
    ['#code=eqr:23&weights=16..8', /16\.\.8/, '#code=eqr:23&weights=8..16'],
    ['#code=eqr:23&weights=30..40', /24/],
    ['#code=eqr:23&method=guess', /guess/],
    ['#code=eqr%3', /damaged/, '#code=eqr:73'],
    ['#code=%3Cb%3Ebold%3C/b%3E', /<b>/],
    ['#qdc:13', /damaged/, '#code=qdc:13'],
  ]) {
    await go(page, '#code=eqr:7');
    await page.waitForSelector('main[data-state=done]');
    await go(page, fragment);
    await page.waitForSelector('main[data-state=error]');
    assert.match(await page.getByRole('alert').textContent(), cause);
    assert.equal(await page.locator('tr[data-weight], [role=alert] b').count(), 0);
    const offers = await page.$$eval('[role=alert] a', (all) => all.map((link) => link.hash));
    if (offer) assert.ok(offers.includes(offer), `${fragment} offers ${offers}`);
  }
  await page.click('[role=alert] a');
  await page.waitForSelector('main[data-state=done]');
  await assertDistribution(page, 'qdc:13');
});
