// Charts, and results that are taken away.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gleason } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { checking, datasets, download, exactCounts, settle, text, visit } from './support/page.mjs';
import { referenceCounts } from './support/reference.mjs';

test('each chart reads out its values to the pointer and to the keyboard', async (t) => {
  const page = await open(t, '#code=eqr:23');
  await settle(page);
  await page.locator('.plot .mark').nth(2).hover({ force: true });
  await page.waitForSelector('.readout:has-text("Weight 12: 2576")');
  await page.focus('.plot');
  await page.keyboard.press('ArrowLeft');
  assert.match(await text(page, '.readout'), /Weight 8: 759/);

  await page.selectOption('[name=chart]', 'linear');
  await settle(page);
  await page.getByLabel('binomial', { exact: true }).click();
  await page.waitForSelector('.plot .curve.reference');
  assert.ok(page.url().endsWith('#code=eqr:23&chart=linear&binomial=1'));

  // 2576 over 4·C(24, 12)/2^12 is 0.9755.
  await visit(page, '#code=eqr:23&chart=ratio');
  await page.locator('.plot .mark').nth(1).hover({ force: true });
  await page.waitForSelector('.readout:has-text("Weight 12")');
  assert.match(await text(page, '.readout'), /0\.975 times/);

  // At a rate of one half, it is (2^12 − 1)/2^24.
  await visit(page, '#code=eqr:23&chart=undetected');
  await page.locator('.plot').press('End');
  assert.match(await text(page, '.readout'), /0\.500: about 2\.44·10−4/);
});

test('a chart is saved as SVG and as PNG', async (t) => {
  const page = await open(t, '#code=eqr:47&binomial=1');
  await settle(page);
  const svg = await download(page, 'download-svg');
  assert.equal(svg.name, 'eqr-47-log.svg');
  const drawing = await page.evaluate((source) => {
    const image = new DOMParser().parseFromString(source, 'image/svg+xml');
    return { errors: image.querySelectorAll('parsererror').length, text: image.documentElement.textContent };
  }, String(svg.buffer).replace(/<style>[^]*<\/style>/, ''));
  assert.equal(drawing.errors, 0);
  assert.match(drawing.text, /Weight 12: 17296.*eqr:47 \[48, 24, 12\]/);

  const png = await download(page, 'download-png');
  const inked = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return data.filter((value) => value < 250).length / data.length;
  }, [...png.buffer]);
  assert.ok(inked > 0.005 && inked < 0.15, `${inked} of the image is inked`);
});

test("every export equals the command line's, and is read back", async (t) => {
  const page = await open(t, '#code=eqr:47', { permissions: ['clipboard-read', 'clipboard-write'] });
  await settle(page);
  await page.getByText('Copy or download').click();
  const files = { weights: [], matrix: [] };
  for (const what of Object.keys(files)) {
    await page.selectOption('[name=what]', what);
    for (const format of ['csv', 'json', 'latex', 'sage', 'magma', 'gap']) {
      await page.selectOption('[name=format]', format);
      await page.click('[data-action=copy-export]');
      const copied = await page.evaluate(() => navigator.clipboard.readText());
      assert.equal(copied, gleason(what, 'eqr:47', '--format', format), `${what} as ${format}`);
      files[what].push({ name: format, buffer: Buffer.from(copied), mimeType: 'text/plain' });
    }
    const { name, buffer } = await download(page, 'download');
    assert.deepEqual([name, buffer], [`eqr-47-${what}.g`, files[what].at(-1).buffer]);
  }

  for (const { name, buffer } of files.weights) {
    await visit(page, checking('eqr:47', String(buffer)));
    assert.deepEqual(await datasets(page, '[data-verdict]'), [{ verdict: 'confirmed' }], name);
  }
  for (const file of files.matrix) {
    await visit(page, '#code=eqr:7');
    await page.selectOption('[name=family]', 'matrix');
    await page.setInputFiles('input[type=file]', file);
    await page.waitForSelector('.reading:not(:empty)');
    await page.click('[data-action=show]');
    await page.waitForSelector('main[data-link^="#code=matrix:24x48"][data-state=done]');
    assert.deepEqual(await exactCounts(page), referenceCounts('eqr:47'), file.name);
  }
});

test('a print has the results, whole, and no controls', async (t) => {
  const page = await open(t, '#code=bch:255:5', { viewport: { width: 700, height: 1000 }, colorScheme: 'dark' });
  await settle(page);
  await page.waitForSelector('[data-section=structure]');
  await page.emulateMedia({ media: 'print' });
  assert.equal(await page.locator('button:visible, select:visible, input:visible, nav:visible').count(), 0);
  assert.equal(await page.$eval('body', (body) => getComputedStyle(body).backgroundColor), 'rgb(255, 255, 255)');
  assert.ok(await page.$$eval('table', (all) => all.every((table) => table.getBoundingClientRect().right <= innerWidth)));
});
