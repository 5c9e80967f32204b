// Shadows, a code's parameters, and the families of self-dual enumerators.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { datasets, settle, text, visit } from './support/page.mjs';

const { codes } = JSON.parse(readFileSync(new URL('../reference/self-dual.json', import.meta.url), 'utf8'));

test('a singly-even code shows its shadow and its parameters, and leads to all families', async (t) => {
  const spec = 'dc:34:0x3e844ebe0';
  const page = await open(t, `#code=${spec}&method=shadow`);
  await settle(page);
  const rows = await datasets(page, '[data-shadow]');
  assert.deepEqual(Object.fromEntries(rows.map(({ shadow, count }) => [shadow, count])), codes[spec].shadow);
  assert.deepEqual(await datasets(page, '[data-parameter]'), [{ parameter: 'β', value: '238' }, { parameter: 'γ', value: '0' }]);
  assert.match(await text(page, '[data-parameter=β]'), /A12 = 442 \+ 4·β/);
  assert.equal((await datasets(page, '[data-check=shadow]'))[0].outcome, 'passed');

  await page.getByRole('link', { name: 'the possible enumerators for [68, 34, 12]' }).click();
  await page.waitForSelector('[data-family="2"]');
  assert.match(await text(page, '[data-family="1"] [data-parameter=γ]'), /0 ≤ γ ≤ 11/);
});

test('the families follow the form, and an impossible code is named as one', async (t) => {
  const page = await open(t, '#view=enumerators');
  await settle(page);
  assert.match(await text(page, '[data-family="1"]'), /\(2555 \+ 64·β\)z12/);
  await page.getByLabel('Minimum distance').fill('14');
  await page.keyboard.press('Enter');
  await page.getByText('there is no such code').waitFor();
  await page.goBack();
  await page.waitForSelector('[data-family="2"]');
  assert.equal(await page.getByLabel('Minimum distance').inputValue(), '12');

  await visit(page, '#view=enumerators&length=60&distance=12&type=2', 'error');
  assert.match(await text(page, '[role=alert]'), /multiple of 8/);
});
