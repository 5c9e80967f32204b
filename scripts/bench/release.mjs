// The squeeze beside the first release, in one run.

import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { countsOf, gleason } from './native.mjs';
import { inChromium } from './page.mjs';

const RELEASE = '75c7cba';

/** The released program: the one that GLEASON_RELEASED names, or else one built from the history. */
function released() {
  const folder = path.resolve(process.env.CARGO_TARGET_DIR ?? 'target', 'released');
  const program = process.env.GLEASON_RELEASED ?? path.join(folder, 'target/release/gleason');
  if (!existsSync(program)) {
    const options = { env: { ...process.env, FOLDER: folder, CARGO_TARGET_DIR: path.join(folder, 'target') }, stdio: ['ignore', 2, 2] };
    execSync(`mkdir -p "$FOLDER" && git archive ${RELEASE} | tar -x -C "$FOLDER"`, options);
    execSync('cargo build --locked --release -p gleason-cli', { ...options, cwd: folder });
  }
  return program;
}

/** Prints the tables. The long rows take two hours, and run only if they are asked for by name. */
export async function releaseTables({ table, duration, isPicked }) {
  async function row(spec, range) {
    const folder = mkdtempSync(path.join(tmpdir(), 'gleason-'));
    const [threads, certificate] = [['--threads', '2'], path.join(folder, 'certificate.txt')];
    const old = await gleason(['weights', spec, ...threads, ...(range ? ['--weights', range] : [])], {}, [0], released());
    const own = await gleason(['weights', spec, ...threads, '--certificate', certificate]);
    const verified = await gleason(['verify', certificate, ...threads]);
    const tab = await inChromium(`code=${spec}`, 2);
    rmSync(folder, { recursive: true });
    const counts = countsOf(own.result);
    assert.deepEqual({ ...counts, ...countsOf(old.result) }, counts);
    for (const other of [countsOf(verified.result), tab.counts]) assert.deepEqual(other, counts);
    const times = [own, tab, verified].map((run) => duration(run.seconds));
    const memory = [own, tab].map((run) => Math.round(run.memory) || '–').join(' / ');
    return [duration(old.seconds), (old.seconds / own.seconds).toFixed(1), ...times, memory];
  }
  const whole = ['eqr:167', 'qdc:83', 'qdc:61', 'eqr:137', 'eqr:191', 'eqr:199'].map((spec) => [`squeeze \`${spec}\``, spec]);
  const long = ['eqr:223', 'qdc:107', 'eqr:239'].map((spec) => [`long \`${spec}\`, the release to weight 32`, spec, '0..32']);
  await table(['Two threads', 'The release', 'Ratio', 'Native', 'Chromium', '`verify`', 'MB, native / tab'], [...whole, ...(isPicked ? long : [])], row);
}
