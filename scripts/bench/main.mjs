// The benchmark: ./dev bench [PATTERN]. It prints the tables of docs/performance.md, or their rows that match.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cpus } from 'node:os';
import { distanceJobs, screenInPython } from './distance.mjs';
import { groupTables } from './groups.mjs';
import { countsOf, gleason, guava } from './native.mjs';
import { firstVisit, inChromium } from './page.mjs';
import { releaseTables } from './release.mjs';

const wanted = new RegExp(process.argv[2] ?? '');
const SAMPLE_SECONDS = '2';
/** A job that takes longer than this on two threads is not repeated on one in Chromium. */
const LONG_SECONDS = 60;

const digest = (text) => createHash('sha256').update(text).digest();
const matrixOf = (rows) => `matrix:${rows.join(',')}`;
/** Five bits to a digit, as an argument cannot be longer than 128 kB. */
const packed = (rows) => `matrix:${rows.length}x${rows[0].length}:${rows.join('').match(/.{1,5}/g).map((bits) => parseInt(bits.padEnd(5, '0'), 2).toString(32)).join('')}`;
const rowsOf = async (spec) => (await gleason(['matrix', spec])).result.rows;

function randomRows(n, k) {
  return Array.from({ length: k }, (_, i) => Array.from({ length: n }, (_, j) => digest(`${i} ${j}`)[0] & 1).join(''));
}

/** A self-dual code with no structure: a fixed random walk among neighbours, from pairs of equal coordinates. */
function selfDualRows(n) {
  const isOdd = (word) => word.toString(2).replaceAll('0', '').length % 2 === 1;
  let rows = Array.from({ length: n / 2 }, (_, i) => 3n << BigInt(2 * i));
  for (const word of randomRows(n, 2 * n).map((row) => BigInt(`0b${row}`)).filter((word) => !isOdd(word))) {
    const pivot = rows.find((row) => isOdd(row & word));
    rows = rows.map((row) => (row === pivot ? word : isOdd(row & word) ? row ^ pivot : row));
  }
  return rows.map((row) => row.toString(2).padStart(n, '0'));
}

/** The same code with its columns in a fixed random order, which hides its group. */
function shuffled(rows) {
  const order = [...rows[0]].map((_, j) => j).sort((a, b) => digest(`${a}`).compare(digest(`${b}`)));
  return rows.map((row) => order.map((j) => row[j]).join(''));
}

function duration(seconds) {
  const units = [[31_557_600, 'years'], [86_400, 'days'], [3600, 'h'], [180, 'min', 60]];
  const [least, unit, size = least] = units.find(([from]) => seconds >= from) ?? [1, 's'];
  return `${Number((seconds / size).toPrecision(seconds < 1 || unit !== 's' ? 2 : 3))} ${unit}`;
}

const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);

async function table(headings, entries, row) {
  const chosen = entries.filter(([name]) => wanted.test(name));
  if (chosen.length === 0) return;
  console.log();
  print(...headings);
  print(...headings.map(() => '---'));
  for (const [name, ...rest] of chosen) print(name, ...(await row(...rest)));
}

/** The papers' method on two threads: timed if that is quick, else extrapolated and marked with ≈. */
async function papersMethod(spec) {
  const args = ['weights', spec, '--method', 'information-sets', '--threads', '2'];
  const { seconds } = (await gleason([...args, '--estimate', '--sample', SAMPLE_SECONDS])).result;
  return seconds < 10 ? duration((await gleason(args)).seconds) : `≈ ${duration(seconds)}`;
}

async function wholeDistribution(spec, { browser = true } = {}) {
  const estimate = (await gleason(['weights', spec, '--threads', '2', '--estimate'])).result.seconds;
  const one = await gleason(['weights', spec, '--threads', '1']);
  const two = await gleason(['weights', spec, '--threads', '2']);
  const tabTwo = browser ? await inChromium(`code=${spec}`, 2) : null;
  const tabOne = tabTwo?.seconds < LONG_SECONDS ? await inChromium(`code=${spec}`, 1) : null;
  for (const counts of [countsOf(one.result), tabOne?.counts, tabTwo?.counts].filter(Boolean)) {
    assert.deepEqual(counts, countsOf(two.result));
  }
  const times = [one, two, tabOne, tabTwo].map((run) => (run ? duration(run.seconds) : '–'));
  const memory = [two, tabTwo].map((run) => Math.round(run?.memory) || '–').join(' / ');
  return [...times, duration(estimate), /^(eqr|qdc)/.test(spec) ? await papersMethod(spec) : '–', memory];
}

/** The 2006 paper's enumeration is nearly all inner loop. */
async function innerLoop(kernel) {
  const args = ['weights', 'eqr:199', '--weights', '0..16', '--method', 'halved', '--threads', '1'];
  const { candidates } = (await gleason([...args, '--estimate'])).result.plan;
  const run = kernel ? await gleason(args, { GLEASON_KERNEL: kernel }) : await inChromium('code=eqr:199&weights=0..16&method=halved', 1);
  return [run ? (Number(candidates) / run.seconds / 1e9).toFixed(1) : 'does not run here'];
}

/** GUAVA always gets a generator matrix. */
async function besideGuava(spec, call, ours, command = 'weights') {
  const [own, theirs] = [await gleason([command, spec, '--threads', '1']), guava(await rowsOf(spec), call)];
  if (!theirs) return [duration(own.seconds), 'not installed', '–', '–'];
  const same = JSON.stringify(ours(own.result)) === JSON.stringify(theirs.answer);
  return [duration(own.seconds), duration(theirs.seconds), Math.round(theirs.seconds / own.seconds), same ? 'yes' : 'NO'];
}

console.log(`${cpus()[0].model}, ${cpus().length} cores`);
const named = (spec, options) => [`\`${spec}\``, spec, options];
await table(
  ['Whole distribution', 'Native, 1', 'Native, 2', 'Chromium, 1', 'Chromium, 2', 'Estimate, native, 2', "Papers' method, 2", 'MB, native / tab'],
  [
    ...['eqr:113', 'eqr:127', 'eqr:151', 'qdc:53', 'qdc:59', 'eqr:167', 'qdc:61', 'qdc:83', 'eqr:137', 'eqr:191', 'eqr:199'].map((spec) => named(spec)),
    ['random [128, 36]', matrixOf(randomRows(128, 36))],
    named('bch:127:29'),
    named('bch:127:27', { browser: false }),
    ['self-dual [104, 52] matrix', matrixOf(shuffled(await rowsOf('eqr:103')))],
    ['singly-even self-dual [112, 56] matrix', matrixOf(selfDualRows(112))],
    ['singly-even self-dual [120, 60] matrix', matrixOf(selfDualRows(120)), { browser: false }],
    ['CRC-32 on 1024 bits', 'poly:1024:0x104C11DB7'],
  ],
  wholeDistribution,
);
const random = (n, k) => [`random [${n}, ${k}]`, matrixOf(randomRows(n, k))];
await table(
  ['Any code, two threads', 'Method', 'Native', 'Chromium'],
  [
    ...[random(80, 40), random(96, 48), random(100, 50), ['`ext(bch:127:21)`', 'ext(bch:127:21)']].map((row) => [...row, { browser: true }]),
    ...[random(112, 56), random(128, 40), random(128, 88), named('pac:128:64', {}), named('qc:64:0o515,0o677', {})],
    ['random [200, 150], weights 0..10', random(200, 150)[1], { range: '0..10' }],
    ['random [2048, 2000], weights 0..4', `dual(${packed(randomRows(2048, 48))})`, { range: '0..4' }],
    ['random [300, 40], weights 0..90', random(300, 40)[1], { range: '0..90' }],
    ['random [150, 100], weights 0..12', random(150, 100)[1], { range: '0..12' }],
    ['`polar:256:128`, weights 0..16', 'polar:256:128', { range: '0..16' }],
    ['`rm:3:8`, weights 0..32', 'rm:3:8', { range: '0..32' }],
  ],
  async (spec, { browser, range } = {}) => {
    const native = await gleason(['weights', spec, '--threads', '2', ...(range ? ['--weights', range] : [])]);
    const tab = browser ? await inChromium(`code=${spec}`, 2) : null;
    if (tab) assert.deepEqual(tab.counts, countsOf(native.result));
    return [`\`${native.result.method}\``, duration(native.seconds), tab ? duration(tab.seconds) : '–'];
  },
);
await table(
  ['Many codes, two threads', 'Native'],
  [
    ['the extended BCH codes of length 128', 'weights', ...[3, 5, 7, 9, 11, 13, 15, 19, 21, 23, 27, 29, 31, 43, 47, 55, 63].map((d) => `ext(bch:127:${d})`)],
    ['`css` of the [[288, 12, 18]] code', 'css', 'bb:12:12:x^3+y^2+y^7:y^3+x+x^2'],
  ],
  async (...args) => [duration((await gleason([...args, '--threads', '2'])).seconds)],
);
await table(
  ['Lists, two threads', 'Native', 'Words'],
  [
    ['`words` of `eqr:137`, weight 22', 'eqr:137', '22..22'],
    ['`words` of `polar:256:128`, weights 1..8', 'polar:256:128', '1..8'],
    ['`words` of random [150, 100], weights 1..13', random(150, 100)[1], '1..13'],
    ['`words` of CRC-32 on 512 bits, weights 1..6', 'poly:512:0x104c11db7', '1..6'],
  ],
  async (spec, range) => {
    const { result, seconds } = await gleason(['words', spec, '--weights', range, '--threads', '2']);
    return [duration(seconds), result.words.length];
  },
);
await releaseTables({ table, duration, isPicked: process.argv.length > 2 });
await table(
  ['CRCs, two threads', 'Native', 'Chromium'],
  [
    ['CRC-32, weights 0..4 of an Ethernet frame', 'poly:12144:0x104c11db7', '0..4'],
    ['CRC-32, weights 0..12 of an Ethernet frame', 'poly:12144:0x104c11db7', '0..12'],
    ['CRC-24, weights 0..12 on 2^20 bits', 'poly:1048576:0x1864cfb', '0..12'],
    ['CRC-32, profile', 'poly:64:0x104c11db7'],
    ['CRC-32/AUTOSAR, profile', 'poly:64:0x1f4acfb13'],
  ],
  async (spec, range) => {
    const args = range ? ['weights', spec, '--weights', range] : ['crc', spec.split(':')[2], '--notation', 'full', '--profile'];
    const native = await gleason([...args, '--threads', '2']);
    const tab = await inChromium(range ? `code=${spec}&weights=${range}` : `view=profile&code=${spec}`, 2);
    if (range) assert.deepEqual(tab.counts, countsOf(native.result));
    return [duration(native.seconds), duration(tab.seconds)];
  },
);
await table(
  ['Inner loop', '10^9 candidates a second'],
  [...['avx512', 'avx2', 'neon', 'scalar'].map((kernel) => [`kernel \`${kernel}\``, kernel]), ['kernel in Chromium', null]],
  innerLoop,
);
await table(
  ['One thread', 'Gleason', 'GUAVA', 'Ratio', 'Same answer'],
  [
    ['GUAVA: distribution, random [64, 30]', matrixOf(randomRows(64, 30)), 'WeightDistribution(C)', (report) => report.weights.map(({ count }) => Number(count))],
    ['GUAVA: distance, `eqr:127`', 'eqr:127', 'MinimumWeight(C)', (found) => found.d, 'distance'],
    ['GUAVA: distance, the same as a bare matrix', matrixOf(await rowsOf('eqr:127')), 'MinimumWeight(C)', (found) => found.d, 'distance'],
  ],
  besideGuava,
);
await groupTables({ table, duration, rowsOf, shuffled });
await table(['Distance', 'Native, 2', 'Lower bound', 'Upper bound'], distanceJobs(randomRows, packed), async (spec, ...flags) => {
  const { result, seconds } = await gleason(['distance', spec, '--threads', '2', ...flags], {}, [0, 3]);
  return [duration(seconds), result.lower, result.upper];
});
await table(['Python', 'Time', 'Survivors'], [['Python: 10000 four-circulant [68, 34] codes screened for distance 12']], () => {
  const [seconds, survivors] = screenInPython();
  return [duration(seconds), survivors];
});
await table(
  ['Page', 'Painted', 'First table', 'Download, gzipped'],
  [
    ['first visit, local', {}],
    ['first visit, local, with a reload for isolation', { isolated: false }],
    ['first visit, 10 Mbit/s', { megabits: 10 }],
  ],
  async (host) => {
    const { painted, seconds, bytes } = await firstVisit(host);
    return [duration(painted), duration(seconds), `${Math.round(bytes / 1000)} kB`];
  },
);
