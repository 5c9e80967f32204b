// A verdict stands only under what was judged, and says what it rests on.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gleason, scratch } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { checking, datasets, settle, text, visit } from './support/page.mjs';

const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });

for (const [link, edits] of [
  [checking('eqr:23', '8 759\r\n12 2576'), { table: '8 758', code: 'eqr:47' }],
  ['#view=compare&code=eqr:23&with=qdc:11', { code: 'eqr:47', with: 'rm:2:5' }],
  ['#view=distance&code=eqr:23&at-least=8', { code: 'rm:3:5', 'at-least': '9' }],
  ['#view=compare&codes=eqr:23%0Aqdc:11', { codes: 'eqr:23\nrm:2:5' }],
]) {
  test(`${link}: an edit withdraws the verdict, and undoing it brings that back`, async (t) => {
    const page = await open(t, link);
    await settle(page);
    const ruling = await text(page, '.ruling');
    for (const [name, edit] of Object.entries(edits)) {
      const field = page.locator(`[name=${name}]`);
      const before = await field.inputValue();
      await field.fill(edit);
      for (const reloads of [false, true]) {
        if (reloads) await page.reload();
        await settle(page);
        await page.waitForSelector('[data-edited]');
        assert.equal(await page.locator('.ruling, [data-outcome], [data-permutation], [data-action=copy-report]').count(), 0);
      }
      await field.fill(before);
      assert.equal(await text(page, '.ruling'), ruling);
    }
  });
}

test('a file in place of a table withdraws its verdict too, and the faults stay in view for mending', async (t) => {
  const page = await open(t, checking('eqr:23', '8 758'));
  await settle(page);
  await page.setInputFiles('input[type=file]', file('mended.txt', '8 759'));
  await page.waitForSelector('[data-edited]');
  assert.deepEqual(await datasets(page, '[data-verdict], [data-finding]'), [{ finding: '8' }]);
  await page.click('[data-action=check]');
  await page.waitForSelector('[data-verdict=confirmed]');
  assert.equal(await page.locator('[data-edited]').count(), 0);
});

test("an imported count is never called our own, on the page or in Check's report", async (t) => {
  const page = await open(t, '#view=files', { permissions: ['clipboard-read', 'clipboard-write'] });
  const report = async (code, table) => {
    await visit(page, checking(code, table));
    await page.click('[data-action=copy-report]');
    await page.waitForFunction(async (wanted) => (await navigator.clipboard.readText()).includes(wanted), checking(code, table));
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const checkpoint = scratch(t)('run.json');
  gleason('weights', 'eqr:47', '--checkpoint', checkpoint);
  await page.setInputFiles('input[type=file]', checkpoint);
  await page.waitForSelector('main[data-state=done] [data-origin=imported]');
  for (const table of ['12 17296', '12 69184']) {
    const copied = await report('eqr:47', table);
    assert.match(copied, /imported from checkpoint files/);
    assert.doesNotMatch(copied + (await text(page, 'main')), /our (own|count)/i);
  }
  await visit(page, '#view=compare&code=eqr:47&with=eqr:23');
  assert.deepEqual(await page.locator('.own-count > p:first-child').allTextContents(), ['The imported count of eqr:47', 'Our own count of eqr:23']);
  assert.match(await report('eqr:23', '8 759'), /The count is our own/);
});

test('an incomplete certificate shows the check that it fails, also after Back', async (t) => {
  const proof = scratch(t)('proof.txt');
  gleason('weights', 'eqr:71', '--certificate', proof);
  const page = await open(t, '#view=files');
  await settle(page, 'idle');
  await page.setInputFiles('input[type=file]', file('short.txt', readFileSync(proof, 'utf8').replace(/\w+\n$/, '')));
  await page.waitForSelector('[data-verdict=incomplete]');
  await visit(page, '#code=eqr:7');
  await page.goBack();
  await settle(page);
  assert.match(await text(page, '[data-check=completeness][data-outcome=failed]'), /orbits .* are missing/);
  assert.ok(await page.isVisible('[data-check=completeness]'));
  assert.ok((await page.locator('tr[data-weight][data-status=at-least]').count()) > 0);
});
