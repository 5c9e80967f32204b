// The benchmark's jobs on groups, equivalence and classes.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { gleason, guava } from './native.mjs';
import { inChromium } from './page.mjs';

/** @typedef {string[]} Rows */
/**
 * @typedef {object} Tools
 * @property {(headings: string[], entries: any[][], row: (...rest: any[]) => Promise<unknown[]>) => Promise<void>} table
 * @property {(seconds: number) => string} duration
 * @property {(spec: string) => Promise<Rows>} rowsOf
 * @property {(rows: Rows) => Rows} shuffled
 */

const GUAVA_SECONDS = 120;

/** @param {Rows} rows */
const matrixOf = (rows) => `matrix:${rows.join(',')}`;

/**
 * Gallager's checks: each layer cuts the shuffled coordinates into sets of one size.
 * @type {(n: number, layers: number, size: number) => Rows}
 */
const gallager = (n, layers, size) =>
  Array.from({ length: layers }).flatMap((_, layer) => {
    const keys = Array.from({ length: n }, (_, j) => createHash('sha256').update(`${layer} ${j}`).digest('hex'));
    const sorted = keys.toSorted();
    const checks = keys.map((key) => Math.floor(sorted.indexOf(key) / size));
    return Array.from({ length: n / size }, (_, i) => checks.map((check) => Number(check === i)).join(''));
  });

/**
 * Four-circulant self-dual [68, 34, 12] codes, from a fixed stream of first rows.
 * @param {number} count
 */
async function selfDualCodes(count) {
  /** @type {(row: number, shift: number) => number} */
  const overlap = (row, shift) => [...(row & ((row << shift) | (row >>> (17 - shift)))).toString(2)].filter((bit) => bit === '1').length;
  const specs = [];
  for (let i = 0; specs.length < count; i += 1) {
    const bytes = createHash('sha256').update(`${i}`).digest();
    const [a, b] = [0, 4].map((at) => bytes.readUInt32LE(at) & 0x1ffff);
    // A·Aᵀ + B·Bᵀ = I.
    if (![0, 1, 2, 3, 4, 5, 6, 7, 8].every((shift) => (overlap(a, shift) + overlap(b, shift)) % 2 === Number(shift === 0))) continue;
    const spec = `fc:17:0x${a.toString(16)}:0x${b.toString(16)}`;
    if ((await gleason(['weights', spec, '--weights', '0..12']))?.result.d === 12) specs.push(spec);
  }
  return specs;
}

/** @param {Tools} tools */
export async function groupTables({ table, duration, rowsOf, shuffled }) {
  /** @type {(args: string[], link: string) => Promise<{result: any, times: string[]}>} */
  const timed = async (args, link) => {
    const [own, tab] = [await gleason([...args, '--threads', '2']), await inChromium(link, 2)];
    assert.ok(own, `${args[0]} was refused`);
    return { result: own.result, times: [duration(own.seconds), duration(tab.seconds)] };
  };
  /** @type {(rows: Rows, call: string, ours: unknown) => string[]} */
  const beside = (rows, call, ours) => {
    const theirs = guava(rows, call, GUAVA_SECONDS);
    if (!theirs) return [`not installed, or over ${GUAVA_SECONDS} s`, '–'];
    return [duration(theirs.seconds), `${theirs.answer}` === `${ours}` ? 'yes' : 'NO'];
  };

  const specs = ['golay', 'eqr:31', 'eqr:47', 'eqr:71', 'rm:2:5', 'rm:2:7', 'hamming:6', 'dc:34:0x3e844ebe0'];
  const headings = ['Native, 2', 'Chromium, 2', 'GUAVA', 'Same answer'];
  await table(['Group, shuffled', ...headings], specs.map((spec) => [`group of \`${spec}\``, spec]), async (spec) => {
    const rows = shuffled(await rowsOf(spec));
    const { result, times } = await timed(['group', matrixOf(rows)], `view=group&code=${matrixOf(rows)}&weights=0`);
    return [...times, ...beside(rows, 'Concatenation("\\"", String(Size(AutomorphismGroup(C))), "\\"")', result.order)];
  });
  const pairs = [['golay', 'golay'], ['eqr:31', 'rm:2:5'], ['eqr:47', 'eqr:47'], ['eqr:71', 'eqr:71']];
  await table(['Equivalence', ...headings], pairs.map(([a, b]) => [`compare \`${a}\`, shuffled \`${b}\``, a, b]), async (a, b) => {
    const rows = shuffled(await rowsOf(b));
    const { result, times } = await timed(['compare', a, matrixOf(rows)], `view=compare&code=${a}&with=${matrixOf(rows)}`);
    const other = `GeneratorMatCode(${JSON.stringify(rows.map((row) => [...row].map(Number)))} * Z(2), GF(2))`;
    return [...times, ...beside(await rowsOf(a), `IsEquivalent(C, ${other})`, result.verdict === 'equivalent')];
  });

  /** @type {(spec: string) => [string, () => Promise<string>]} */
  const named = (spec) => [`\`${spec}\``, async () => spec];
  /** @type {(spec: string) => [string, () => Promise<string>]} */
  const hidden = (spec) => [`shuffled \`${spec}\``, async () => matrixOf(shuffled(await rowsOf(spec)))];
  /** @type {(n: number, layers: number, size: number) => [string, () => Promise<string>]} */
  const sparse = (n, layers, size) => [`a (${layers}, ${size}) LDPC code of length ${n}`, async () => `dual(${matrixOf(gallager(n, layers, size))})`];
  const corners = {
    group: [
      ...['bch:127:21', 'bch:511:7', 'rm:2:8', 'rm:4:11', 'eqr:2039', 'qdc:107', 'pac:64:34', 'cyclic:1023:h=f3,f5'].map(named),
      named('shorten(cyclic:62:h=f0,f7,f5,f0,f15,f11;48,16)'),
      ...['rm:2:8', 'rm:3:7', 'eqr:127', 'bch:127:21', 'rm:1:11', 'cyclic:255:h=f1,f3,f7'].map(hidden),
      sparse(504, 3, 6),
      sparse(1000, 4, 40),
    ],
    classify: [sparse(504, 3, 6), named('bch:511:7')],
    designs: [...['eqr:71', 'rm:2:7', 'dc:32:0x9e3779b9', 'fc:16:0xfcc0:0xf568', 'ext(bch:127:9)'].map(named), hidden('eqr:71')],
  };
  const jobs = Object.entries(corners).flatMap(([command, codes]) => codes.map(([name, spec]) => [`${command} of ${name}`, command, spec]));
  await table(['Other codes', 'Native, 1'], jobs, async (command, spec) => {
    const own = await gleason([command, await spec(), '--threads', '1']);
    assert.ok(own, `${command} was refused`);
    return [duration(own.seconds)];
  });

  const classes = async () => {
    const list = await selfDualCodes(200);
    return timed(['classify', ...list], `view=compare&codes=${list.join('%0A')}`);
  };
  const pasted = async () => {
    const spec = matrixOf(shuffled(await rowsOf('eqr:127')));
    return timed(['weights', spec], `code=${spec}`);
  };
  /** @type {(command: string, spec: string, weights: string, view: string, ...flags: string[]) => () => Promise<any>} */
  const ranged = (command, spec, weights, view, ...flags) => () =>
    timed([command, spec, '--weights', weights, ...flags], `${view}code=${spec}&weights=${weights}`);
  await table(
    ['With a group', 'Native, 2', 'Chromium, 2'],
    [
      ['classify 200 self-dual [68, 34, 12] codes', classes],
      ['weights of a shuffled `eqr:127`', pasted],
      ['`ext(bch:127:21)` to weight 24, by orbits', ranged('weights', 'ext(bch:127:21)', '0..24', '')],
      ['designs of `eqr:47` to weight 16', ranged('designs', 'eqr:47', '0..16', 'view=group&')],
      ['orbits of words of `eqr:47` to weight 16', ranged('words', 'eqr:47', '0..16', 'view=group&', '--orbits')],
    ],
    async (job) => (await job()).times,
  );
}
