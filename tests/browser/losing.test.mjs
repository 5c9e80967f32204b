// Nothing that was found, merged, solved or typed is lost to Stop, Back or a merge that ends late.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gleason, scratch } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { datasets, go, settle, visit } from './support/page.mjs';

/** Lists the questions that go to the engine in `asked`, and holds back those of the kind `gate` until `release()`. */
function watch() {
  const post = Worker.prototype.postMessage;
  const held = [];
  window.asked = [];
  window.release = () => {
    window.gate = undefined;
    held.splice(0).forEach((send) => send());
  };
  Worker.prototype.postMessage = function (order, ...rest) {
    const [kind] = Object.keys(order?.Ask?.[1] ?? {});
    const send = () => post.call(this, order, ...rest);
    if (kind) window.asked.push(kind);
    if (kind && kind === window.gate) held.push(send);
    else send();
  };
}

const timesAsked = (page, kind) => page.evaluate((wanted) => window.asked.filter((each) => each === wanted).length, kind);
const release = (page) => page.evaluate(() => window.release());

/** Drops files, and leaves their merge in the middle. */
async function dropHeld(page, files, field = 'input[type=file]') {
  await page.evaluate(() => ((window.gate = 'Import'), (window.asked = [])));
  await page.setInputFiles(field, files);
  await page.waitForFunction(() => window.asked.includes('Import'));
}

function shards(t, count) {
  const file = scratch(t);
  const files = Array.from({ length: count }, (_, i) => file(`${i}.json`));
  files.forEach((shard, i) => gleason('weights', 'qdc:37', '--shard', `${i}/${count}`, '--checkpoint', shard));
  return files;
}

const missing = (page, list) => page.waitForSelector(`main[data-state=stopped] [data-origin=imported]:text-matches("numbers? ${list}[.]")`);

test('shards that are dropped during a merge all arrive', async (t) => {
  const files = shards(t, 5);
  const page = await open(t, '#view=files', { prepare: watch });
  await settle(page, 'idle');
  await dropHeld(page, files[0]);
  await page.setInputFiles('input[type=file]', files[1]);
  await release(page);
  await missing(page, '2, 3, 4');

  // The next file is still being chosen when the merge ends.
  await dropHeld(page, files[2], '.more-shards input');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('.more-shards input')]);
  await release(page);
  await missing(page, '3, 4');
  await chooser.setFiles(files[3]);
  await missing(page, '4');
  await page.reload();
  await missing(page, '4');
  await visit(page, '#view=files', 'idle');
  await page.waitForSelector('[data-kept]');
  assert.equal(await page.locator('[data-kept]').count(), 1);
});

test('two tabs that add shards at one time lose none', async (t) => {
  const files = shards(t, 4);
  const page = await open(t, '#view=files', { prepare: watch });
  await page.setInputFiles('input[type=file]', files[0]);
  await missing(page, '1, 2, 3');
  const other = await page.context().newPage();
  await other.goto(page.url());
  await missing(other, '1, 2, 3');
  await dropHeld(page, files[1], '.more-shards input');
  await other.setInputFiles('.more-shards input', files[2]);
  await missing(other, '1, 3');
  await release(page);
  await missing(page, '3');
});

test('a merge that ends late leaves the view and the typing alone, and says how it ended', async (t) => {
  const files = shards(t, 2);
  const page = await open(t, '#view=files', { prepare: watch });
  await settle(page, 'idle');
  await dropHeld(page, files[0]);
  await page.setInputFiles('input[type=file]', { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('my notes') });
  await go(page, '#view=check&code=golay');
  const table = page.getByLabel('Table', { exact: true });
  await table.focus();
  await page.keyboard.type('8 75');
  await release(page);
  await page.waitForSelector('.import-news:has([data-action=show-import]) [role=alert]:has-text("notes.txt")');
  await page.keyboard.type('9');
  assert.match(page.url(), /view=check/);

  await page.click('[data-action=show-import]');
  await missing(page, '1');
  assert.equal(await page.locator('.import-news').count(), 0);
  await page.goBack();
  assert.equal(await table.inputValue(), '8 759');
});

test('solved exercises and half an answer outlast another code and Back', async (t) => {
  const page = await open(t, '#view=lecture&code=golay&step=5&exercise=1');
  await page.getByLabel('K1', { exact: true }).fill('-42');
  await page.keyboard.press('Enter');
  await page.getByLabel('A8', { exact: true }).fill('75');
  await visit(page, '#view=files', 'idle');
  await page.goBack();
  assert.equal(await page.getByLabel('A8', { exact: true }).inputValue(), '75');

  await page.fill('[name=code]', 'eqr:47');
  await page.keyboard.press('Enter');
  await page.waitForSelector('main[data-link*="eqr:47"][data-state=done]');
  await page.goBack();
  await settle(page);
  assert.equal((await datasets(page, '[data-task=K1]'))[0].marked, 'right');
});

for (const [name, link, kind, figures] of [
  ['a profile', '#view=profile&code=poly:40:0x18005', 'FindProfile', (page) => datasets(page, 'tr[data-distance]')],
  ['a group', '#view=group&code=golay', 'FindGroup', (page) => datasets(page, '[data-order], [data-orbit]')],
]) {
  test(`${name} is there after Back, without a second search`, async (t) => {
    const page = await open(t, link, { prepare: watch });
    await settle(page);
    const [found, asked] = [await figures(page), await timesAsked(page, kind)];
    assert.ok(Object.keys(found).length > 1 && asked > 0);
    await visit(page, '#view=files', 'idle');
    await page.goBack();
    await settle(page);
    assert.deepEqual([await figures(page), await timesAsked(page, kind)], [found, asked]);
    if (kind !== 'FindProfile') return;
    await page.reload();
    await settle(page);
    assert.deepEqual([await figures(page), await timesAsked(page, kind)], [found, 0]);
  });
}

/** Resolves once the engine has sent so many more answers about a profile. */
const answers = (page, count) =>
  page.evaluate(
    (left) => new Promise((resolve) => (window.onanswer = () => --left === 0 && resolve())),
    count,
  );

function listen() {
  const Plain = Worker;
  window.Worker = class extends Plain {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => {
        const answer = data?.Answer?.[1].Partial;
        if (answer?.profile) window.onanswer?.();
      });
    }
  };
}

test('no bound of a profile falls back on Stop, Back or a reload', async (t) => {
  const page = await open(t, '#view=profile&code=poly:100:0x142f0e1eba9ea3693', { prepare: listen });
  const stop = async () => {
    await page.click('.job.active button');
    await settle(page, 'stopped');
    const cells = await page.locator('tr[data-distance] .figure').allTextContents();
    return cells.map((cell) => BigInt(cell.split(',')[0].replace(/\D/g, '')));
  };
  await page.waitForSelector('tr[data-distance]');
  await answers(page, 10);
  let proved = await stop();
  for (const again of [() => page.click('.job button'), () => visit(page, '#view=files', 'idle').then(() => page.goBack()), () => page.reload()]) {
    await again();
    await answers(page, 1);
    const bounds = await stop();
    assert.ok(bounds.length > 20 && bounds.every((bound, i) => bound >= proved[i]), `${bounds} after ${proved}`);
    proved = bounds;
  }
});
