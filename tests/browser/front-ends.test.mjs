// Every question has one answer, whether the command line, Python or the page asks it.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { gleason, python, scratch } from './support/cli.mjs';
import { open } from './support/fixture.mjs';
import { checking, download, settle, visit } from './support/page.mjs';

const TABLE = '8 759\n12 2576';
const SELF_DUAL = 'dc:11:0x97';

/** Keeps each question's partial and last answers in `answers`, by its name, and a job's last report as `Job`. */
function listen() {
  const [names, Plain] = [new Map(), Worker];
  window.answers = {};
  window.Worker = class extends Plain {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => {
        const [id, news] = data?.Answer ?? [];
        const answer = news?.Partial ?? news?.Last;
        if (answer) (window.answers[names.get(id)] ??= []).push(answer);
        const report = data?.Job?.[1].Progress?.[1];
        if (report) window.answers.Job = [report];
      });
    }

    postMessage(order, ...rest) {
      if (order?.Ask) names.set(order.Ask[0], Object.keys(order.Ask[1])[0]);
      super.postMessage(order, ...rest);
    }
  };
}

/** Python has integers where JSON has strings, and each front end has its own way to leave a field out. */
function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.fromEntries(Object.entries(value).flatMap(([key, inner]) => (inner === null ? [] : [[key, plain(inner)]])));
}

const last = (answers) => answers.at(-1);
const sorted = (entries) => entries.map((entry) => JSON.stringify(entry)).sort();
const sizes = (orbits) => Object.fromEntries(orbits.map(({ word, size }) => [word, size]));

test('every question has the same answer in all three front ends', async (t) => {
  const file = scratch(t);
  writeFileSync(file('table.txt'), TABLE);
  gleason('weights', 'eqr:47', '--certificate', file('proof.txt'));
  const proof = readFileSync(file('proof.txt'), 'utf8');
  const page = await open(t, '#view=files', { prepare: listen, cores: 1 });
  await settle(page, 'idle');

  const heard = async (name) => {
    await page.waitForFunction((wanted) => window.answers[wanted], name);
    const flat = (_, value) => (value instanceof Map ? Object.fromEntries(value) : value);
    return JSON.parse(await page.evaluate(`JSON.stringify(window.answers.${name}, ${flat})`));
  };
  const at = (link, name, pick = last) => async () => {
    await page.evaluate(() => (window.answers = {}));
    await visit(page, link);
    return pick(await heard(name));
  };
  const earlier = (name, pick = last) => async () => pick(await heard(name));

  // The command; the call of the native module; the page's answer; and the part of the first two that all three have.
  const questions = [
    ['weights eqr:31', "weights(one, code('eqr:31'), (None, 'auto', None), None, None)[0]", at('#code=eqr:31', 'Job')],
    [
      'congruences eqr:17 --weights 0..18',
      "congruences(one, code('eqr:17'), '0..18')",
      at('#code=eqr:17&congruences=18', 'Job', ([report]) => report.congruences.residues),
      (found) => found.congruences.residues,
    ],
    [
      `shadow ${SELF_DUAL}`,
      `shadow(one, code('${SELF_DUAL}'), 'auto')[0]`,
      at(`#code=${SELF_DUAL}`, 'Job', ([report]) => [report.shadow, report.family]),
      (found) => [found.weights, found.family],
    ],
    ['distance eqr:47', "distance(one, code('eqr:47'), None)", at('#view=distance&code=eqr:47', 'FindDistance')],
    ['group golay', "group(one, code('golay'))[0]", at('#view=group&code=golay&weights=8..12', 'FindGroup')],
    ['designs golay --weights 8..12', "designs(one, code('golay'), '8..12')[0]", earlier('FindDesigns')],
    [
      'words golay --weights 8..12 --orbits',
      "{'orbits': [dict(word=word, size=size) for word, size in gleason.Code('golay').word_orbits((8, 12)).items()]}",
      earlier('FirstOrbits', (answers) => sizes(last(answers).orbits)),
      (found) => sizes(found.orbits),
    ],
    [
      'words golay --weights 8..12',
      "{'words': gleason.Code('golay').words((8, 12))}",
      async () => String((await download(page, 'download-words')).buffer).trim().split('\n'),
      (found) => found.words,
    ],
    [
      `check eqr:23 ${file('table.txt')}`,
      `check(one, code('eqr:23'), b${JSON.stringify(TABLE)}, None)[0]`,
      at(checking('eqr:23', TABLE), 'CheckTable', (answers) => last(answers).Review),
    ],
    [
      'compare dc:11:0x7 dc:11:0xb',
      "compare(one, code('dc:11:0x7'), code('dc:11:0xb'), True)",
      at('#view=compare&code=dc:11:0x7&with=dc:11:0xb', 'Compare'),
    ],
    [
      'classify eqr:23 eqr:7 qdc:11',
      "classify(one, [code('eqr:23'), code('eqr:7'), code('qdc:11')], [])[0]",
      at('#view=compare&codes=eqr:23%0Aeqr:7%0Aqdc:11', 'ClassifyList', (answers) => last(answers)[0]),
    ],
    [
      'cyclic 21',
      'atlas(one, 21, 21)[0]',
      at('#view=atlas&length=21', 'ListCyclicCodes', (answers) => sorted(plain(answers.slice(1).flatMap(({ codes }) => codes)).map(Object.entries).map(sorted))),
      (found) => sorted(plain(found.codes).map(Object.entries).map(sorted)),
    ],
    ['structure bch:15:5', "Code('bch:15:5').structure()", at('#view=lecture&code=bch:15:5', 'FindStructure')],
    ['enumerator 40 8', 'enumerator(one, 40, 8, 1)[0]', at('#view=enumerators&length=40&distance=8&type=1', 'FindEnumerators')],
    [
      'crc 0x18005 --notation full --profile',
      "crc_profile(one, '0x18005', 'full', None)",
      at('#view=profile&code=poly:40:0x18005', 'FindProfile', (answers) => [last(answers).profile, last(answers).words]),
      (found) => [found.profile, found.words],
    ],
    [
      `verify ${file('proof.txt')}`,
      `verify(one, b${JSON.stringify(proof)})`,
      async () => {
        await visit(page, '#view=files', 'idle');
        await page.setInputFiles('input[type=file]', file('proof.txt'));
        const { verdict, reason, report } = last(await heard('VerifyFile'));
        return [verdict, reason, report];
      },
      ({ verdict, reason, report }) => [verdict, reason, report],
    ],
  ];

  const calls = questions.map(([, call]) => (call.startsWith('{') ? call : `native.${call}`));
  const [certificate, ...inPython] = python(`
import gleason, gleason._native as native
one, code = (1, None), native.Code
result = [gleason.Code('eqr:47').certificate(), ${calls.join(', ')}]`);
  for (const [i, [command, , onPage, part = (whole) => whole]] of questions.entries()) {
    const threads = command.startsWith('structure') ? [] : ['--threads', '1'];
    const expected = plain(part(JSON.parse(gleason(...command.split(' '), ...threads, '--json'))));
    assert.deepEqual(plain(part(inPython[i])), expected, `Python: ${command}`);
    assert.deepEqual(plain(await onPage()), expected, `the page: ${command}`);
  }

  await visit(page, '#code=eqr:47');
  await page.getByText('Copy or download').click();
  assert.deepEqual([certificate, String((await download(page, 'export-certificate')).buffer)], [proof, proof]);
});
