// The codes whose distance the benchmark seeks.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import path from 'node:path';

/**
 * The checks of a fixed random code with three checks on each bit and six bits in each check, after Gallager.
 * @param {number} n
 */
function ldpc(n) {
  const columns = Array.from({ length: n }, (_, j) => j);
  const rows = [0, 1, 2].flatMap((band) => {
    const keys = columns.map((j) => createHash('sha256').update(`${band} ${j}`).digest());
    const places = columns.toSorted((a, b) => keys[a].compare(keys[b]));
    return Array.from({ length: n / 6 }, (_, i) => places.map((place) => Number(Math.floor(place / 6) === i)).join(''));
  });
  return rows;
}

/**
 * Each job's name, spec and flags.
 * @param {(n: number, k: number) => string[]} randomRows
 * @param {(rows: string[]) => string} packed
 * @returns {string[][]}
 */
export function distanceJobs(randomRows, packed) {
  const limit = ['--time-limit', '5'];
  return [
    ...[64, 75].map((k) => [`distance, random [${2 * k}, ${k}]`, `matrix:${randomRows(2 * k, k).join(',')}`]),
    ['distance, `eqr:199`', 'eqr:199'],
    ['distance, `eqr:239`, for 5 s', 'eqr:239', ...limit],
    ...[504, 1008].map((n) => [`distance, LDPC of length ${n}, for 5 s`, `dual(${packed(ldpc(n))})`, ...limit]),
  ];
}

/**
 * Installs the Python package as a user would, and runs screen.py.
 * @returns {number[]} the seconds and the survivors
 */
export function screenInPython() {
  const site = path.resolve(process.env.CARGO_TARGET_DIR ?? 'target', 'python-release');
  execFileSync('python', ['-m', 'pip', 'install', '--quiet', '--upgrade', '--no-build-isolation', '--target', site, './crates/python']);
  const output = execFileSync('python', ['scripts/bench/screen.py'], { env: { ...process.env, PYTHONPATH: site }, encoding: 'utf8' });
  return output.split(' ').map(Number);
}
