// The squeeze and its certificates, on the page.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { gleason, scratch } from './support/cli.mjs';
import { HOSTS, open } from './support/fixture.mjs';
import { datasets, download, exactCounts, settle, text, unfold, visit } from './support/page.mjs';

const native = (...args) => JSON.parse(gleason(...args, '--json'));
const countsOf = ({ weights }) => Object.fromEntries(weights.filter(({ count }) => count !== '0').map(({ w, count }) => [w, count]));

for (const [host, { isolated, serviceWorkers }] of Object.entries(HOSTS)) {
  test(`a squeeze finishes on ${host}, and is kept`, async (t) => {
    const page = await open(t, '#code=eqr:113&method=squeeze', { isolated, serviceWorkers });
    await settle(page);
    const expected = countsOf(native('weights', 'eqr:113', '--method', 'lowest-image'));
    assert.deepEqual(await exactCounts(page), expected);
    await page.reload();
    await settle(page);
    assert.deepEqual(await exactCounts(page), expected);
  });
}

test('the gap narrows as the search runs, and a stopped one shows both bounds', async (t) => {
  const page = await open(t, '#code=eqr:137', { cores: 1 });
  const first = await page.getAttribute('[data-gap]', 'data-gap');
  await page.waitForFunction((gap) => BigInt(document.querySelector('[data-gap]').dataset.gap) < BigInt(gap), first);
  await page.click('[data-action=stop]');
  await settle(page, 'stopped');
  const [row] = await datasets(page, 'tr[data-weight="34"]');
  // Tjhai et al. 2008.
  assert.ok(row.status === 'at-least' && BigInt(row.count) <= 771068968365n && 771068968365n <= BigInt(row.atMost));
  assert.match(await text(page, 'tr[data-weight="34"] td'), /^≥.*≤/);
});

test('a certificate from the page verifies natively and on the page, and a false one does not', async (t) => {
  const page = await open(t, '#code=eqr:113&method=squeeze');
  await settle(page);
  const counts = await exactCounts(page);
  await page.click('tr[data-weight="28"] [data-action=why]');
  assert.match(await text(page, 'tr[data-weight="28"] + tr'), /6\D?835 different orbits.*gap of 0/s);
  await unfold(page, 'squeeze');
  assert.match(await text(page, '[data-section=squeeze]'), /the gap is 0/);

  await page.click('.export summary');
  assert.match(await text(page, '.citation'), new RegExp(`version ${native('weights', 'eqr:7').version}`));
  const certificate = await download(page, 'export-certificate');
  const path = scratch(t)(certificate.name);
  writeFileSync(path, certificate.buffer);
  assert.deepEqual(countsOf(native('verify', path)), counts);

  // Here `auto` counts otherwise, so the orbits are found for the download.
  await visit(page, '#code=qr:47');
  if (!(await page.$('.export[open]'))) await page.click('.export summary');
  assert.match((await download(page, 'export-certificate')).buffer.toString(), /^gleason-certificate 1\ncode eqr:47\n[0-9a-f]+\n/);

  await visit(page, '#view=files', 'idle');
  const whole = certificate.buffer.toString();
  for (const [content, verdict, reason] of [
    [whole.replace(/\w+\n$/, ''), 'incomplete', /The gap is/],
    [whole.replace(/\n(\w+)\n/, '\n$1\n$1\n'), 'invalid', /Line 4 is in the same orbit as line 3/],
    [whole, 'proved', /gap of 0/],
  ]) {
    await page.setInputFiles('input[type=file]', { ...certificate, buffer: Buffer.from(content) });
    assert.match(await text(page, `[data-verdict=${verdict}]`), reason);
  }
  await settle(page);
  assert.deepEqual(await exactCounts(page), counts);
});
