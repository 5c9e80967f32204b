// A part that fails gives a message, never an endless wait. The test's host stages each fault.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { beforeWorker, open } from './support/fixture.mjs';
import { datasets, settle } from './support/page.mjs';
import { assertDistribution } from './support/reference.mjs';

const without = (missing) => (name, content) => (name === missing ? null : content);

test('a missing module of the page', async (t) => {
  const page = await open(t, '', { alter: without('gleason-page_bg.wasm') });
  await settle(page, 'error');
  assert.match(await page.getByRole('alert').textContent(), /gleason-page_bg\.wasm.*404/);
});

for (const [file, message] of [['engine/engine_bg.wasm', /engine_bg\.wasm.*404/], ['worker.js', /worker could not be loaded/]]) {
  test(`${file} does not load, and then does`, async (t) => {
    let missing = file;
    const page = await open(t, '#code=eqr:23', { alter: (name, content) => without(missing)(name, content) });
    await settle(page, 'error');
    assert.match(await page.getByRole('alert').textContent(), message);
    missing = undefined;
    await page.click('[data-action=retry]');
    await page.waitForSelector('main[data-state=done]');
    await assertDistribution(page, 'eqr:23');
  });
}

test('a pool that never starts gives way to independent workers', async (t) => {
  const page = await open(t, '#code=eqr:47', { alter: beforeWorker('self.Worker = class extends EventTarget { postMessage() {} };') });
  await settle(page);
  assert.equal((await datasets(page, 'main'))[0].route, 'workers');
  await assertDistribution(page, 'eqr:47');
});

test('a worker that dies while counting', async (t) => {
  const page = await open(t, '#code=eqr:47', { alter: beforeWorker('Date.now = () => { throw new Error("staged"); };') });
  await settle(page, 'error');
  assert.match(await page.getByRole('alert').textContent(), /staged/);
});

test('a panic on any thread', async (t) => {
  const panicWhenCounting = `addEventListener('message', ({ data }) => {
    if (data.panics) self.panics = new BroadcastChannel(data.panics);
    if (data.Count) self.panics.postMessage('staged panic');
  });`;
  const page = await open(t, '#code=eqr:137&weights=22..28', { alter: beforeWorker(panicWhenCounting) });
  await settle(page, 'error');
  assert.match(await page.getByRole('alert').textContent(), /staged panic/);
});

test('a panic of the page', async (t) => {
  // Yew panics when the browser refuses it an element.
  const refuseTables = `{
    const create = document.createElement.bind(document);
    document.createElement = (tag) => create(tag === 'table' ? 'no such tag' : tag);
  }`;
  const page = await open(t, '#code=eqr:23', { alter: (name, content) => (name === 'boot.js' ? `${refuseTables}\n${content}` : content) });
  await settle(page, 'error');
  assert.match(await page.getByRole('alert').textContent(), /panicked at .*\.rs:\d+.*can't create element.*InvalidCharacterError/s);
});

test('a failed check is a failure, in red and in words', async (t) => {
  const failFirstCheck = `const post = self.postMessage.bind(self);
    self.postMessage = (reply) => {
      const report = reply.Job?.[1].Progress?.[1];
      if (report?.finished) report.checks[0].passed = false;
      post(reply);
    };`;
  const page = await open(t, '#code=eqr:47', { alter: beforeWorker(failFirstCheck) });
  await settle(page, 'error');
  assert.match(await page.getByRole('alert').textContent(), /A check failed/);
  const failed = page.locator('[data-outcome=failed]');
  assert.match(await failed.textContent(), /^Failed/);
  const [red, green, blue] = (await failed.evaluate((item) => getComputedStyle(item).color)).match(/\d+/g).map(Number);
  assert.ok(red > 2 * green && red > 2 * blue);
});
