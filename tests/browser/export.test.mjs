// Charts, and results that are taken away.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gleason } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { checking, datasets, download, drop, exactCounts, settle, text, visit } from './support/page.mjs';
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
  assert.match(drawing.text, /Weight 12: 17296.*\[48, 24, 12\] eqr:47/s);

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

test("the other answers are exported as the command line does, and a class is named by its members' files", async (t) => {
  const page = await open(t, '#code=eqr:7');
  for (const [fragment, what, formats, command] of [
    ['#view=group&code=eqr:7', 'group', ['gap', 'magma', 'sage', 'latex'], 'group eqr:7'],
    ['#view=group&code=golay&weights=8..12', 'designs', ['csv', 'latex'], 'designs golay --weights 8..12'],
    ['#code=dc:11:0x97', 'shadow', ['csv', 'latex'], 'shadow dc:11:0x97'],
    ['#view=enumerators&length=40&distance=8', null, ['csv', 'latex'], 'enumerator 40 8'],
    ['#view=atlas&length=15', null, ['csv', 'latex'], 'cyclic 15'],
    ['#view=compare&codes=eqr:23%0Aeqr:7%0Aqdc:11', null, ['csv', 'latex'], 'classify eqr:23 eqr:7 qdc:11'],
  ]) {
    await visit(page, fragment);
    await page.$eval('.export', (details) => (details.open = true));
    if (what) await page.selectOption('[name=what]', what);
    for (const format of formats) {
      await page.selectOption('[name=format]', format);
      assert.equal(String((await download(page, 'download')).buffer), gleason(...command.split(' '), '--format', format), `${command} as ${format}`);
    }
  }
  await visit(page, '#view=classes', 'idle');
  const rows = (spec) => JSON.parse(gleason('matrix', spec, '--json')).rows.join('\n');
  await drop(page, 'h1', { 'one.txt': rows('eqr:23'), 'other.txt': rows('qdc:11') });
  await page.waitForFunction(() => document.querySelector('textarea').value.includes('other.txt'));
  await page.click('[data-action=classify]');
  assert.equal(await text(page, '[data-class] a'), 'one.txt, other.txt');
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
