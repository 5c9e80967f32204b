// The squeeze and its certificates, on the page.

import assert from 'node:assert/strict';
import { copyFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { gleason, scratch } from './support/cli.mjs';
import { beforeWorker, HOSTS, open } from './support/fixture.mjs';
import { datasets, download, exactCounts, settle, text, unfold, visit } from './support/page.mjs';
import { assertDistribution, referenceCounts } from './support/reference.mjs';

const native = (...args) => JSON.parse(gleason(...args, '--json'));
const countsOf = ({ weights }) => Object.fromEntries(weights.filter(({ count }) => count !== '0').map(({ w, count }) => [w, count]));

/** A plan without signed sums. Its search takes seconds, and its words take megabytes. */
const LONG_SEARCH = fileURLToPath(new URL('../checkpoints/format-2-plan-3/qdc-61-planned.json', import.meta.url));

async function goOnWith(page, path) {
  await page.setInputFiles('input[type=file]', path);
  await page.click('main[data-state=stopped] [data-action=start]');
}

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
  const page = await open(t, '#view=files', { cores: 1 });
  await goOnWith(page, LONG_SEARCH);
  const first = await page.getAttribute('[data-gap]', 'data-gap');
  await page.waitForFunction((gap) => BigInt(document.querySelector('[data-gap]').dataset.gap) < BigInt(gap), first);
  await page.click('[data-action=stop]');
  await settle(page, 'stopped');
  const [row] = await datasets(page, 'tr[data-weight="30"]');
  // Tjhai et al. 2006.
  assert.ok(row.status === 'at-least' && BigInt(row.count) <= 22668808776n && 22668808776n <= BigInt(row.atMost));
  assert.match(await text(page, 'tr[data-weight="30"] td'), /^≥.*≤/);
});

test('a certificate from the page verifies natively and on the page, and a false one does not', async (t) => {
  const page = await open(t, '#code=eqr:113&method=squeeze');
  await settle(page);
  const counts = await exactCounts(page);
  await page.click('tr[data-weight="24"] [data-action=why]');
  assert.match(await text(page, 'tr[data-weight="24"] + tr'), /\d+ different orbits.*signed sum.*gap of 0/s);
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
    [whole.replace(/\n(\w+)\n/, '\n$1\n$1\n'), 'invalid', /Line 5 is in the same orbit as line 4/],
    [whole, 'proved', /gap of 0/],
  ]) {
    await page.setInputFiles('input[type=file]', { ...certificate, buffer: Buffer.from(content) });
    assert.match(await text(page, `[data-verdict=${verdict}]`), reason);
  }
  await settle(page);
  assert.deepEqual(await exactCounts(page), counts);
});

/** The type of each text in the store. With `asString`, it puts a string in the place of each. */
function storedTexts(page, asString = false) {
  return page.evaluate(async (rewrites) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('gleason'));
    const store = () => database.transaction('checkpoints', 'readwrite').objectStore('checkpoints');
    const [keys, records] = await Promise.all([done(store().getAllKeys()), done(store().getAll())]);
    for (const [i, record] of rewrites ? records.entries() : []) {
      record.snapshot.text = await new Blob([record.snapshot.text]).text();
      await done(store().put(record, keys[i]));
    }
    await done(store().count());
    return records.map(({ snapshot }) => snapshot.text.constructor.name);
  }, asString);
}

test('a long checkpoint stays out of the page as a file, and opens as a string too', async (t) => {
  const page = await open(t, '#view=files');
  await goOnWith(page, LONG_SEARCH);
  await page.waitForSelector('main[data-state=done] [data-kept-blocks]');
  await page.click('.export summary');
  const { buffer } = await download(page, 'export-checkpoint');
  const path = scratch(t)('run.json');
  writeFileSync(path, buffer);
  assert.deepEqual(countsOf(native('merge', path)), referenceCounts('qdc:61'));

  for (const type of ['Blob', 'String']) {
    assert.deepEqual(await storedTexts(page, type === 'String'), [type]);
    await page.reload();
    await page.waitForSelector('main[data-state=done] [data-origin=imported]');
    await assertDistribution(page, 'qdc:61');
  }

  // As PowerShell saves it.
  writeFileSync(path, `\ufeff${buffer}`, 'utf16le');
  await visit(page, '#view=files', 'idle');
  await page.setInputFiles('input[type=file]', path);
  await page.waitForSelector('main[data-state=done] [data-origin=imported]');
  await assertDistribution(page, 'qdc:61');
});

test('independent workers go on with a search, and only the first reads its words or gives receipts', async (t) => {
  const path = scratch(t)('shard.json');
  copyFileSync(LONG_SEARCH, path);
  gleason('weights', 'qdc:61', '--method', 'squeeze', '--shard', '0/2', '--checkpoint', path);
  const alter = beforeWorker(`(${keepAccounts})();`);
  const page = await open(t, '#view=files', { isolated: false, serviceWorkers: 'block', cores: 3, alter });
  await goOnWith(page, path);
  await page.waitForSelector('main[data-state=done] [data-origin=imported]');
  await assertDistribution(page, 'qdc:61');
  const accounts = await Promise.all(page.workers().map((worker) => worker.evaluate(() => [...self.accounts].join())));
  assert.deepEqual(accounts.sort(), ['file', 'receipt', 'receipt']);
});

function keepAccounts() {
  const read = self.FileReaderSync.prototype.readAsArrayBuffer;
  self.accounts = new Set();
  self.addEventListener('message', ({ data }) => data.Receipt && self.accounts.add('receipt'));
  self.FileReaderSync.prototype.readAsArrayBuffer = function (blob) {
    self.accounts.add('file');
    return read.call(this, blob);
  };
}
