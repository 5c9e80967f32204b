// Work that is kept in the browser, and checkpoints that come and go as files.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { gleason, scratch } from './support/cli.mjs';
import { beforeWorker, HOSTS, open } from './support/fixture.mjs';
import { interrupt } from './support/interrupt.mjs';
import { checking, datasets, download, exactCounts, settle, text, visit } from './support/page.mjs';
import { assertDistribution, referenceCounts } from './support/reference.mjs';

const JOB = '#code=eqr:137&weights=22..26';
const COUNTS = referenceCounts('eqr:137', 22, 26);

/** Opens the job in a tab whose engine is interrupted. Later tabs and reloads have the usual engine. */
async function openInterrupted(t, host = {}) {
  let alter = beforeWorker(`(${interrupt})();`);
  const page = await open(t, JOB, { ...host, alter: (name, content) => alter(name, content) });
  await page.waitForSelector('[data-action=stop]');
  alter = (name, content) => content;
  const workers = page.workers().filter((worker) => worker.url().endsWith('/worker.js'));
  const keeper = await Promise.any(workers.map((worker) => worker.evaluate(() => self.held.then(() => {})).then(() => worker)));
  const release = async () => {
    await keeper.evaluate(() => self.held.then((send) => send()));
    await page.waitForSelector('[data-kept-blocks]:not([data-kept-blocks="0"])');
  };
  return { page, release };
}

async function openFiles(page, files, expected = 'done') {
  await visit(page, '#view=files', 'idle');
  await page.setInputFiles('input[type=file]', files);
  await page.waitForSelector(`main[data-state=${expected}]`);
}

test('a finished result is kept, says so, serves other views and can be recomputed', async (t) => {
  const page = await open(t, '#code=eqr:47');
  await page.waitForSelector('main[data-state=done] [data-kept-blocks]');
  await page.reload();
  await settle(page);
  assert.match(await text(page, '[data-origin=kept]'), new RegExp(`Kept from .*${new Date().getFullYear()}`));
  await assertDistribution(page, 'eqr:47');

  await visit(page, checking('eqr:47', '12 17296'));
  assert.deepEqual(await datasets(page, '[data-verdict]'), [{ verdict: 'confirmed' }]);
  assert.equal(await page.locator('[data-origin=kept]').count(), 1);

  await visit(page, '#view=files', 'idle');
  await page.click('[data-kept=finished] a');
  await page.click('[data-action=recompute]');
  await page.waitForSelector('.job[data-kept-blocks]:has-text("Computed in")');
  await assertDistribution(page, 'eqr:47');

  await visit(page, '#view=files', 'idle');
  page.once('dialog', (dialog) => dialog.accept());
  await page.click('[data-action=forget]');
  await page.getByText('Nothing is kept').waitFor();
});

for (const [name, { route, ...host }] of Object.entries(HOSTS).filter(([, host]) => host.serviceWorkers === 'block')) {
  test(`${name}: a reload in mid-run resumes on the ${route} route`, async (t) => {
    const { page, release } = await openInterrupted(t, host);
    await release();
    await page.reload();
    await page.waitForSelector('main[data-state=done] [data-origin=resumed]');
    assert.deepEqual(await exactCounts(page), COUNTS);
  });
}

test('a long count goes on after a reload, but waits once it has been left', async (t) => {
  const endless = '#code=eqr:137&method=information-sets';
  const page = await open(t, endless);
  await settle(page, 'idle');
  await page.click('[data-action=start]');
  await page.waitForSelector('[data-kept-blocks]');
  await page.reload();
  await page.waitForSelector('main[data-state=running]:has([data-origin=resumed]) [data-action=stop]');
  await visit(page, '#code=eqr:7');
  await visit(page, endless, 'stopped');
  assert.equal(await text(page, '[data-action=start]'), 'Continue');
});

test("a tab that lags does not undo another tab's work", async (t) => {
  const { page, release } = await openInterrupted(t);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await settle(other);
  await other.waitForSelector('[data-kept-blocks]');
  await release();
  await page.reload();
  await settle(page);
  assert.equal(await page.locator('[data-origin=kept]').count(), 1);
  assert.deepEqual(await exactCounts(page), COUNTS);
});

test('a run goes from a tab to the command line and back, and is then marked as imported', async (t) => {
  const { page, release } = await openInterrupted(t);
  await release();
  await page.getByText('Copy or download').click();
  const file = scratch(t)('run.json');
  const begun = (await download(page, 'export-checkpoint')).buffer;
  writeFileSync(file, begun);
  gleason('weights', 'eqr:137', '--weights', '22..26', '--checkpoint', file);
  assert.ok(JSON.parse(begun).chunks.length > 0 && !begun.equals(readFileSync(file)));

  await visit(page, '#view=files', 'idle');
  await page.reload();
  await openFiles(page, file);
  for (const again of [false, true]) {
    if (again) await page.reload();
    await settle(page);
    assert.deepEqual(await exactCounts(page), COUNTS);
    assert.match(await text(page, '[data-origin=imported]'), /not computed here/);
    assert.doesNotMatch(await text(page, '.job'), /computed/i);
    assert.equal(await page.locator('[data-check=congruence][data-outcome=passed]').count(), 1);
  }
  await page.click('[data-action=compute-here]');
  await page.waitForSelector('main[data-state=done] [data-origin=resumed]');
});

test('shards merge, missing ones are named, and bad files are refused', async (t) => {
  const file = scratch(t);
  const shards = [0, 1, 2].map((i) => file(`${i}.json`));
  shards.forEach((shard, i) => gleason('weights', 'qdc:37', '--shard', `${i}/3`, '--checkpoint', shard));
  const page = await open(t, '#code=eqr:7');
  await openFiles(page, shards.slice(1), 'stopped');
  assert.match(await text(page, '[data-origin=imported]'), /1 of the 3 shards is missing or unfinished: number 0\./);
  assert.ok((await page.locator('tr[data-weight]:not([data-status=exact])').count()) > 0);
  await page.click('[data-action=start]');
  await page.waitForSelector('main[data-state=done] [data-origin=imported]');
  await assertDistribution(page, 'qdc:37');

  const sound = readFileSync(shards[0], 'utf8');
  for (const [content, cause] of [
    [sound.slice(0, sound.length / 2), /truncated|cut short/],
    [sound.replace('0/3', '1/3'), /checksum/],
    [sound.replace('"gleason-checkpoint": 2', '"gleason-checkpoint": 999'), /newer/],
  ]) {
    await visit(page, '#code=eqr:7');
    writeFileSync(file('<b>.json'), content);
    await openFiles(page, [shards[1], file('<b>.json')], 'error');
    assert.match(await text(page, '[role=alert]'), /“<b>\.json”/);
    assert.match(await text(page, '[role=alert]'), cause);
  }
  await visit(page, '#code=qdc:37&imported=0123', 'error');
  assert.match(await text(page, '[role=alert]'), /not in this browser/);
});

const STORAGE_FAULTS = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('staged', 'QuotaExceededError');
    };
  },
  forbidden: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('staged', 'SecurityError');
    };
  },
};

for (const [fault, prepare] of Object.entries(STORAGE_FAULTS)) {
  test(`storage that is ${fault} gives a notice, and stops neither a count nor an import`, async (t) => {
    const page = await open(t, '#code=eqr:47', { prepare });
    await settle(page);
    assert.match(await text(page, '[data-storage=failed]'), /full or forbidden/);
    await assertDistribution(page, 'eqr:47');
    await page.getByText('Copy or download').click();
    await openFiles(page, await download(page, 'export-checkpoint'));
    await page.waitForSelector('[data-origin=imported]');
    await assertDistribution(page, 'eqr:47');
  });
}

test('kept work that is damaged is not used, and not overwritten', async (t) => {
  const page = await open(t, '#code=eqr:47');
  await page.waitForSelector('main[data-state=done] [data-kept-blocks]');
  await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('gleason'));
    const cursor = await done(database.transaction('checkpoints', 'readwrite').objectStore('checkpoints').openCursor());
    cursor.value.snapshot.text = cursor.value.snapshot.text.replace('0/1', '0/2');
    const { transaction } = cursor.update(cursor.value);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  });
  for (let visits = 0; visits < 2; visits++) {
    await page.reload();
    await settle(page);
    assert.match(await text(page, '[data-storage=refused]'), /checksum/);
    await assertDistribution(page, 'eqr:47');
  }
});
