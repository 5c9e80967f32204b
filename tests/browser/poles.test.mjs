// The whole distribution of a code with no structure, on the page.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { gleason } from './support/cli.mjs';
import { HOSTS, open } from './support/fixture.mjs';
import { exactCounts, settle } from './support/page.mjs';

const bit = (i, j) => createHash('sha256').update(`${i} ${j}`).digest()[0] & 1;
const rows = Array.from({ length: 38 }, (_, i) => Array.from({ length: 76 }, (_, j) => bit(i, j)).join(''));
const SPEC = `matrix:${rows.join(',')}`;

for (const [host, { isolated, serviceWorkers }] of Object.entries(HOSTS)) {
  test(`the poles give a random code's table on ${host}, and it is kept`, async (t) => {
    const { method, weights } = JSON.parse(gleason('weights', SPEC, '--json'));
    const expected = Object.fromEntries(weights.filter(({ count }) => count !== '0').map(({ w, count }) => [w, count]));
    assert.equal(method, 'poles');
    const page = await open(t, `#code=${SPEC}`, { isolated, serviceWorkers });
    await settle(page);
    assert.deepEqual(await exactCounts(page), expected);
    await page.reload();
    await settle(page);
    assert.deepEqual(await exactCounts(page), expected);
    await page.locator('tr[data-weight="38"] button').last().press('Enter');
    await page.getByText('The enumerator has 77 coefficients').waitFor();
  });
}
