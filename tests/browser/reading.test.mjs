// Matrices and lists as users bring them: nothing is guessed, hidden or lost.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { open } from './support/fixture.mjs';
import { build, datasets, exactCounts, settle, text, visit } from './support/page.mjs';

const CHECKS = 'H = [1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1];';
const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
const sample = (name) => file(name.split('/').at(-1), readFileSync(new URL(`../inputs/${name}`, import.meta.url)));

test('a text that speaks of parity checks is not counted until a switch settles it', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'matrix');
  await page.fill('[name=code]', CHECKS);
  await page.click('[data-action=show]');
  assert.match(await text(page, '[role=alert]'), /parity-check matrix, so say what the rows are\.$/);
  assert.match(page.url(), /eqr:7$/);
  await page.getByLabel('It is a generator matrix').press('Space');
  await build(page);
  assert.deepEqual(await exactCounts(page), { 0: '1', 4: '7' });
  await page.click('[data-action=edit-rows]');
  await page.getByLabel('It is a parity-check matrix').check();
  assert.equal(await page.getByLabel('It is a generator matrix').isChecked(), false);
  await build(page);
  assert.deepEqual(await exactCounts(page), { 0: '1', 3: '7', 4: '7', 7: '1' });
});

test('what was typed into a family’s form outlasts another family, a reload and Back', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'dc');
  await page.fill('[name=part-2]', 'x^3+1');
  await page.selectOption('[name=family]', 'matrix');
  await page.fill('[name=code]', '1100\n0011');
  await page.selectOption('[name=family]', 'qdc');
  await page.waitForFunction(() => location.hash.includes('qdc'));
  await page.reload();
  await page.selectOption('[name=family]', 'matrix');
  assert.equal(await page.inputValue('[name=code]'), '1100\n0011');
  await page.goBack();
  await settle(page);
  await page.selectOption('[name=family]', 'matrix');
  assert.equal(await page.inputValue('[name=code]'), '1100\n0011');
  await page.selectOption('[name=family]', 'dc');
  assert.equal(await page.inputValue('[name=part-2]'), 'x^3+1');
});

test('rows that are pasted into the field of the spec are not joined', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.fill('[name=code]', '');
  await page.keyboard.insertText('matrix:1100\n0011');
  await build(page);
  assert.deepEqual(await exactCounts(page), { 0: '1', 2: '2', 4: '1' });
});

test('a file of shifts is known by its name, and a NumPy file by its bytes', async (t) => {
  const page = await open(t, '#code=eqr:7');
  await page.selectOption('[name=family]', 'matrix');
  await page.setInputFiles('input[type=file]', file('small.qc', '3 2 3\n0 0 0\n0 1 2\n'));
  await page.waitForSelector('.reading:has-text("parity-check matrix (quasi-cyclic shifts): 6 × 9")');
  await page.setInputFiles('input[type=file]', sample('third/with_a_name.npz'));
  await page.waitForSelector('.reading:has-text("4 × 8")');
});

test('a list shows what it skipped in dropped files, and asks about parity checks', async (t) => {
  const page = await open(t, '#view=classes', { hasTouch: true, viewport: { width: 390, height: 844 } });
  const files = [sample('third/list_spreadsheet_error.csv'), sample('third/list_title_then_blank.txt'), file('h.m', CHECKS)];
  await page.setInputFiles('input[type=file]', files);
  await page.getByRole('button', { name: 'They are parity checks' }).tap();
  await page.waitForFunction(() => document.querySelector('textarea').value.includes('# h.m\ndual('));
  assert.deepEqual((await page.getByRole('alert').allTextContents()).map((alert) => alert.includes('#REF!')), [true]);
  await page.tap('[data-action=classify]');
  await page.waitForSelector('[data-classes]');
  await page.reload();
  await settle(page);
  assert.deepEqual((await datasets(page, '[data-class]')).map((row) => row.class), ['1, 3', '2', '4']);
  assert.ok(await page.getByText(/In “list_title_then_blank.txt”: Skipped as text: “Candidates/).isVisible());

  await visit(page, `#view=compare&codes=hamming:3%0A${encodeURIComponent(CHECKS)}`, 'error');
  await page.getByRole('link', { name: 'parity-check' }).tap();
  await page.waitForSelector('[data-class="1, 2"]');
});
