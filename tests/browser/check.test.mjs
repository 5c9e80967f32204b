// What the Check view says of bounds, guesses and methods, and what its form keeps.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { checking, datasets, settle, text, visit } from './support/page.mjs';

const verdict = async (page) => (await datasets(page, '[data-verdict]'))[0].verdict;

test('bounds and congruences are shown and judged as what they are', async (t) => {
  const page = await open(t, checking('eqr:47', 'A12 < 20000, A16 = 16215 mod 51888'));
  await settle(page);
  assert.equal(await verdict(page), 'consistent');
  assert.match(await text(page, '[data-entry="12"]'), /< 20000/);
  assert.match(await text(page, '[data-entry="16"]'), /≡ 16215 mod 51888/);

  await visit(page, checking('eqr:23', 'Upper bounds\n8 800'), 'error');
  assert.match(await text(page, '[role=alert]'), /something other than this code's counts/);
});

test('a refuted table has no word of praise under it, and its report has one command', async (t) => {
  const page = await open(t, checking('eqr:47', '12 69184'), { permissions: ['clipboard-read', 'clipboard-write'] });
  await settle(page);
  assert.equal(await verdict(page), 'refuted');
  assert.doesNotMatch(await text(page, 'main'), /No check failed/);
  await page.click('[data-action=copy-report]');
  await page.getByText('Copied').waitFor();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  assert.deepEqual(report.match(/gleason check.*/g), ["gleason check 'eqr:47' - --weights 12..12 <<'END'"]);
});

test('our count is made by the method of the link', async (t) => {
  const page = await open(t, `${checking('eqr:23', '8 759')}&method=shadow`);
  await settle(page, 'error');
  assert.match(await text(page, '[role=alert]'), /method shadow does not apply/);
  await page.click('[role=alert] a');
  await page.waitForSelector('[data-verdict=confirmed]');
});

test('the typed table outlives an empty file and a reload', async (t) => {
  const page = await open(t, '#view=check&code=eqr:23');
  await settle(page, 'idle');
  const table = page.getByLabel('Table', { exact: true });
  await table.fill('8 759');
  await page.setInputFiles('input[type=file]', { name: 'empty.txt', mimeType: 'text/plain', buffer: Buffer.alloc(0) });
  await page.getByText('is empty').waitFor();
  assert.equal(await table.inputValue(), '8 759');
  await page.reload();
  await settle(page, 'idle');
  assert.equal(await table.inputValue(), '8 759');
});
