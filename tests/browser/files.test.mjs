// Files that come together are each taken for what they are.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gleason, scratch } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { datasets, drop, settle, text, visit } from './support/page.mjs';
import { assertDistribution } from './support/reference.mjs';

const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
const choose = (page, files) => page.setInputFiles('main input[type=file][multiple]', files);
const alerts = (page) => page.getByRole('alert').allTextContents();

/** What the command line writes to the file that its last argument introduces. */
function written(t, name, ...args) {
  const path = scratch(t)(name);
  gleason('weights', ...args, path);
  return file(name, readFileSync(path));
}

const shards = (t) => [0, 1, 2].map((i) => written(t, `${i}.json`, 'qdc:13', '--shard', `${i}/3`, '--checkpoint'));

test('several certificates each get a verdict, and one that lacks a line is still a certificate', async (t) => {
  const [first, second] = ['eqr:47', 'eqr:71'].map((code) => written(t, `${code.slice(4)}.txt`, code, '--certificate'));
  const page = await open(t, '#view=files');
  await settle(page, 'idle');
  await choose(page, [first, second]);
  await page.locator('[data-verdict]').nth(1).waitFor();
  await settle(page);
  assert.deepEqual(await datasets(page, '[data-verdict]'), [{ verdict: 'proved' }, { verdict: 'proved' }]);

  const without = (line) => file(`no-${line}.txt`, String(first.buffer).split('\n').toSpliced(line, 1).join('\n'));
  await choose(page, [without(0), without(1), second]);
  await page.waitForSelector('main[data-state=error] [data-verdict=proved]');
  const [noHeader, noCode] = await alerts(page);
  assert.match(noHeader, /certificate starts with/);
  assert.match(noCode, /should name the code/);
  assert.doesNotMatch(noHeader + noCode, /checkpoint/);
});

test('saved work that is dropped on a field for codes is not read as a matrix', async (t) => {
  const texts = (files) => Object.fromEntries(files.map(({ name, buffer }) => [name, String(buffer)]));
  const page = await open(t, '#code=eqr:7');
  await settle(page);
  await drop(page, '[name=code]', texts([written(t, 'proof.txt', 'eqr:47', '--certificate')]));
  assert.match(await text(page, '[role=alert]'), /is a certificate/);
  assert.equal(await page.inputValue('[name=code]'), 'eqr:7');
  await drop(page, '[name=code]', texts(shards(t)));
  await page.waitForSelector('main[data-state=done] [data-origin=imported]');
  assert.equal(await page.inputValue('[name=code]'), 'qdc:13');
});

test('a verification that is stopped goes on, and so do those behind it', async (t) => {
  const proof = written(t, 'proof.txt', 'eqr:47', '--certificate');
  const dropFirstVerification = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (order, ...rest) {
      if (order?.Ask?.[1].VerifyFile) Worker.prototype.postMessage = post;
      else post.call(this, order, ...rest);
    };
  };
  const page = await open(t, '#view=files', { prepare: dropFirstVerification });
  await settle(page, 'idle');
  await choose(page, [proof, proof]);
  await page.getByRole('button', { name: 'Stop' }).click();
  await settle(page, 'stopped');
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.locator('[data-verdict=proved]').nth(1).waitFor();
  await settle(page);
});

test('a bad file, a certificate and another job do not cost the shards beside them', async (t) => {
  const [other, proof] = [written(t, 'other.json', 'eqr:23', '--checkpoint'), written(t, 'proof.txt', 'eqr:47', '--certificate')];
  const [first, ...rest] = shards(t);
  const page = await open(t, '#view=files');
  await settle(page, 'idle');
  await choose(page, [file('notes.txt', 'my notes'), first, other, file('cut.json', first.buffer.subarray(0, 99)), proof, ...rest]);
  await page.waitForSelector('main[data-state=error] [data-verdict=proved]');
  assert.deepEqual((await alerts(page)).map((alert) => alert.match(/“(.*)”/)[1]), ['notes.txt', 'cut.json']);
  assert.deepEqual(await page.locator('.import-news [role=status] code').allTextContents(), ['qdc:13', 'eqr:23']);
  await page.click('[data-action=show-import]');
  await page.waitForSelector('main[data-state=done] [data-origin=imported]');
  await assertDistribution(page, 'qdc:13');
});

test('shards that are opened again join their import, in any order and after it is complete', async (t) => {
  const [a, b, c] = shards(t);
  const page = await open(t, '#view=files');
  const links = new Set();
  for (const [files, state] of [[[b], 'stopped'], [[c, a, b], 'done'], [[a], 'done'], [[b, c, a, b], 'done']]) {
    await visit(page, '#view=files', 'idle');
    await choose(page, files);
    await page.waitForSelector(`main[data-state=${state}] [data-origin=imported]`);
    links.add(page.url());
    if (state === 'done') continue;
    assert.match(await text(page, '[data-origin=imported]'), /2 of the 3 shards are missing or unfinished: numbers 0, 2\./);
    await page.setInputFiles('.more-shards input', written(t, 'proof.txt', 'eqr:47', '--certificate'));
    assert.match(await text(page, '[role=alert]'), /is a certificate and no shard/);
  }
  await visit(page, '#view=files', 'idle');
  await page.waitForSelector('[data-kept]');
  assert.deepEqual([links.size, await datasets(page, '[data-kept]')], [1, [{ kept: 'finished' }]]);
});
