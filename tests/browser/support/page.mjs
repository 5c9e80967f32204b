// Drives and reads the page through its data-* attributes.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';

/** Waits until the page has caught up with its address and is in one of `states`; resolves to the state. */
export async function reach(page, states, timeout) {
  const arrived = (wanted) => {
    const { state, link } = document.querySelector('main')?.dataset ?? {};
    const isCurrent = !link || decodeURIComponent(link) === decodeURIComponent(location.hash);
    return isCurrent && wanted.includes(state) && state;
  };
  return (await page.waitForFunction(arrived, states, { timeout, polling: 25 })).jsonValue();
}

/** Waits for the job to come to rest, and checks how. */
export async function settle(page, expected = 'done', timeout = undefined) {
  const state = await reach(page, ['idle', 'done', 'stopped', 'error'], timeout);
  const alerts = await page.getByRole('alert').allTextContents();
  assert.equal(state, expected, `${page.url()} is ${state}, not ${expected}. ${alerts.join(' ')}`);
}

/** Follows a link within the open page. */
export function go(page, fragment) {
  return page.evaluate((hash) => void (location.hash = hash), fragment);
}

/** The `data-*` attributes of each element that matches. */
export function datasets(page, selector) {
  return page.$$eval(selector, (elements) => elements.map((element) => ({ ...element.dataset })));
}

/** The non-zero counts by weight. All rows must be exact, and show the digits that they declare. */
export async function exactCounts(page) {
  const rows = await page.$$eval('tr[data-weight]', (all) =>
    all.map((row) => ({ ...row.dataset, shown: row.querySelector('[data-whole]')?.dataset.whole ?? row.querySelector('td').textContent })),
  );
  for (const { weight, status, count, shown } of rows) {
    assert.deepEqual({ weight, status, shown }, { weight, status: 'exact', shown: count });
  }
  return Object.fromEntries(rows.filter(({ count }) => count !== '0').map(({ weight, count }) => [weight, count]));
}

/** Follows a link, and waits for its job to come to rest. */
export async function visit(page, fragment, expected = 'done') {
  await go(page, fragment);
  await settle(page, expected);
}

/** Opens a folded section of the report. */
export function unfold(page, section) {
  return page.click(`[data-unfold=${section}]`);
}

/** Presses a button, and resolves to the file that it gives. */
export async function download(page, action) {
  // Chromium drops the eleventh download within a second.
  await page.waitForTimeout(110);
  const [file] = await Promise.all([page.waitForEvent('download'), page.click(`[data-action=${action}]`)]);
  return { name: file.suggestedFilename(), buffer: await readFile(await file.path()), mimeType: 'text/plain' };
}

/** The text of the first element that matches, once there is one. */
export function text(page, selector) {
  return page.locator(selector).first().textContent();
}

/** The link that checks a table. */
export function checking(code, table) {
  return `#view=check&code=${code}&table=${table.trim().replace(/[^!-~]|["#%&<>`]/gu, encodeURIComponent)}`;
}

/** Submits the form that chooses the code, and waits for the count of its code. */
export async function build(page) {
  const before = page.url();
  await page.click('[data-action=show]');
  await page.waitForFunction((url) => location.href !== url, before);
  await settle(page);
}

/** Opens the chooser's options or the form of its family, unless they are open. */
export async function disclose(page, part) {
  const button = page.locator(`[data-action=${part}]`);
  if ((await button.getAttribute('aria-expanded')) === 'false') await button.click();
}

/** Fills in one of the chooser's options. */
export async function option(page, name, value) {
  await disclose(page, 'options');
  await (name === 'method' ? page.selectOption('[name=method]', value) : page.fill(`[name=${name}]`, value));
}

/** Drops files, each a name and a text, on an element. Resolves to whether the page kept the browser from opening them. */
export function drop(page, selector, files) {
  const dropOn = (target, contents) => {
    const dataTransfer = new DataTransfer();
    for (const [name, content] of Object.entries(contents)) dataTransfer.items.add(new File([content], name));
    const { x, y } = target.getBoundingClientRect();
    const fire = (type) => target.dispatchEvent(new DragEvent(type, { dataTransfer, clientX: x, clientY: y, bubbles: true, cancelable: true }));
    return ['dragover', 'drop'].every((type) => !fire(type));
  };
  return page.locator(selector).first().evaluate(dropOn, files);
}
