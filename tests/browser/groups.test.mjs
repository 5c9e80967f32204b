// The Group view, and the parts of Compare that rest on canonical forms.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gleason } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { datasets, download, exactCounts, go, option, settle, text, unfold, visit } from './support/page.mjs';

test('the Golay code has its group, its design, its orbit and its words', async (t) => {
  const page = await open(t, '#view=group&code=golay');
  await settle(page);
  assert.deepEqual(await datasets(page, '[data-order]'), [{ order: '244823040', proved: 'true' }]);
  assert.equal(await page.innerHTML('[data-factors]'), '2<sup>10</sup> · 3<sup>3</sup> · 5 · 7 · 11 · 23');
  assert.deepEqual(await datasets(page, '[data-design]'), [{ design: '8', t: '5', lambda: '1' }]);
  assert.deepEqual(await datasets(page, '[data-orbit]'), [{ orbit: '759' }]);
  const { buffer } = await download(page, 'download-words');
  assert.equal(new Set(buffer.toString().match(/^[01]{24}$/gm)).size, 759);

  await option(page, 'weights', '12..16');
  await page.click('[data-action=show]');
  await page.waitForSelector('[data-design="12"]');
  await settle(page);
  assert.deepEqual(await datasets(page, '[data-orbit]'), [{ orbit: '2576' }, { orbit: '759' }]);
  await visit(page, '#view=group&code=golay&weights=20..30', 'error');
  assert.equal(await page.getByRole('alert').count(), 1);
});

test('all weights are all weights, and the lightest are the lightest', async (t) => {
  const page = await open(t, '#view=group&code=golay&weights=all');
  await settle(page);
  assert.deepEqual((await datasets(page, '[data-design]')).map(({ design }) => design), ['8', '12', '16']);
  assert.deepEqual((await datasets(page, '[data-orbit]')).map(({ orbit }) => orbit), ['1', '759', '2576', '759', '1']);
  const { buffer } = await download(page, 'download-words');
  assert.equal(new Set(buffer.toString().match(/^[01]{24}$/gm)).size, 4096);
  await visit(page, '#view=group&code=golay&weights=lightest');
  assert.deepEqual(await datasets(page, '[data-orbit]'), [{ orbit: '759' }]);
});

test('the command for the other orbits runs as it is shown, and is not offered where it would fail', async (t) => {
  const page = await open(t, '#view=group&code=poly:30:0x11021&weights=all');
  await settle(page);
  const [program, ...words] = (await text(page, '.command code')).split(' ');
  assert.equal(program, 'gleason');
  const listed = gleason(...words);
  const shown = await page.locator('[data-orbit] code').allTextContents();
  assert.ok(listed.trim().split('\n').length > shown.length && shown.every((word) => listed.includes(word)));

  // The orbit of these words does not fit in memory.
  await visit(page, '#view=group&code=hamming:9&weights=4');
  assert.match(await text(page, '[data-section=word-orbits] [role=alert]'), /limit/);
  assert.doesNotMatch(await text(page, '[data-section=word-orbits]'), /gleason/);
});

test('a stopped search keeps its subgroup, and calls it that', async (t) => {
  const page = await open(t, '#view=group&code=qdc:179&weights=0..4');
  await page.waitForSelector('[data-order]');
  await page.click('[data-action=stop-search]');
  await settle(page, 'stopped');
  assert.deepEqual(await datasets(page, '[data-order]'), [{ order: '2867580', proved: 'false' }]);
  assert.match(await text(page, '[data-order]'), /at least/);
  await visit(page, '#view=group&code=eqr:31');
  assert.deepEqual(await datasets(page, '[data-order]'), [{ order: '14880', proved: 'true' }]);
});

test('Compare searches until it can decide, and keeps to its range when the counts are kept', async (t) => {
  const page = await open(t, '#view=compare&code=eqr:47&with=neighbour(eqr:47;110000000000000000000000000000000000000000000011)');
  await settle(page);
  assert.deepEqual(await datasets(page, '[data-verdict]'), [{ verdict: 'inequivalent' }]);
  await visit(page, '#view=compare&code=shorten(eqr:47;0)&with=shorten(eqr:47;5)');
  assert.deepEqual(await datasets(page, '[data-verdict]'), [{ verdict: 'equivalent' }]);
  await visit(page, '#view=compare&code=eqr:31&with=rm:2:5');
  await visit(page, '#view=compare&code=eqr:31&with=rm:2:5&weights=8..12');
  assert.deepEqual(await datasets(page, '[data-compared]'), [{ compared: '8' }, { compared: '12' }]);
});

test('pasted and dropped codes are sorted into classes', async (t) => {
  const page = await open(t, '#view=compare');
  await settle(page, 'idle');
  await page.click('[data-action=menu]');
  await page.getByRole('link', { name: 'Sort codes into classes' }).click();
  await page.getByLabel('Codes, one to a line').fill('eqr:31\nqdc:11\nrm:2:5');
  const file = (name) => ({ name, mimeType: 'text/plain', buffer: readFileSync(new URL(`../inputs/${name}`, import.meta.url)) });
  await page.setInputFiles('input[type=file]', [file('golay_magma.txt'), file('golay_commas.csv')]);
  await page.waitForFunction(() => document.querySelector('textarea').value.includes('golay_commas.csv'));
  await page.click('[data-action=classify]');
  await page.waitForSelector('[data-classes]');
  await page.reload();
  await settle(page);
  assert.deepEqual(await datasets(page, '[data-class]'), [
    { class: '1', order: '14880' },
    { class: '2, 4, 5', order: '244823040' },
    { class: '3', order: '319979520' },
  ]);
  await go(page, '#view=compare&codes=eqr:7%0Aeqr:9');
  await settle(page, 'error');
  assert.match(await text(page, '[role=alert]'), /Line 2/);
});

test('a BCH code gets its congruences, in the report and in the lecture', async (t) => {
  const page = await open(t, '#code=bch:31:11');
  await settle(page);
  await unfold(page, 'congruences');
  // A11 = 186 = 1·155 + 31.
  assert.deepEqual(await datasets(page, '[data-congruence="11"]'), [{ congruence: '11', residue: '31', quotient: '1' }]);
  await visit(page, '#view=lecture&code=bch:31:11&step=6');
  await page.waitForSelector('[data-cycles]');
  assert.doesNotMatch(await text(page, '.slide'), /PSL|four-group/);
  await visit(page, '#view=lecture&code=bch:31:11&step=6&part=3');
  assert.deepEqual(await datasets(page, '.boxed[data-residue]'), [{ residue: '31' }]);
});

test('independent workers each find the name of a pasted code, and count it together', async (t) => {
  const { rows } = JSON.parse(gleason('matrix', 'eqr:97', '--json'));
  const shuffled = rows.map((row) => [...row].map((_, j) => row[(j * 37 + 5) % 98]).join(''));
  const page = await open(t, `#code=matrix:${shuffled.join(',')}`, { isolated: false });
  await settle(page);
  assert.match(await text(page, 'main'), /eqr:97/);
  const counts = await exactCounts(page);
  await visit(page, '#code=eqr:97');
  assert.deepEqual(counts, await exactCounts(page));
});
