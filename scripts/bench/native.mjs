// Times the command line and GAP as whole processes.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';

const GLEASON = path.resolve(process.env.CARGO_TARGET_DIR ?? 'target', 'release/gleason');

/** A process's peak resident memory in MB, without the program's own files; 0 where /proc does not tell. */
export function peakMemory(pid) {
  try {
    const [, peak, files] = /VmHWM:\s*(\d+).*RssFile:\s*(\d+)/s.exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
    return (Number(peak) - Number(files)) / 1024;
  } catch {
    return 0;
  }
}

/** Runs `gleason` and resolves to its JSON, seconds and peak memory; or to null if it refuses the job. */
export async function gleason(args, env = {}, statuses = [0], program = GLEASON) {
  const started = performance.now();
  const child = spawn(program, [...args, '--json'], { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'ignore'] });
  let [text, memory] = ['', 0];
  child.stdout.on('data', (chunk) => (text += chunk));
  const watch = setInterval(() => (memory = Math.max(memory, peakMemory(child.pid))), 50);
  const [status] = await once(child, 'close');
  clearInterval(watch);
  if (status === 2) return null;
  if (!statuses.includes(status)) throw new Error(`gleason ${args.join(' ').slice(0, 80)} ended with status ${status}`);
  return { result: JSON.parse(text), seconds: (performance.now() - started) / 1000, memory };
}

/** The non-zero counts of a report, by weight. */
export function countsOf(report) {
  return Object.fromEntries(report.weights.filter(({ count }) => count !== '0').map(({ w, count }) => [w, count]));
}

/** GUAVA's answer to `call` on the code C with these rows, and its seconds without GAP's start; null without GAP. */
export function guava(rows, call, limitSeconds = 86_400) {
  const matrix = JSON.stringify(rows.map((row) => [...row].map(Number)));
  const input = `LoadPackage("guava");; C := GeneratorMatCode(${matrix} * Z(2), GF(2));;
    began := NanosecondsSinceEpoch();; answer := ${call};;
    Print("TIMED [", NanosecondsSinceEpoch() - began, ",", answer, "]\\n");`;
  const { stdout } = spawnSync('gap', ['-q', '-b'], { input, encoding: 'utf8', timeout: 1000 * limitSeconds });
  const found = /TIMED (\[.*\])/s.exec(stdout ?? '');
  if (!found) return null;
  const [nanoseconds, answer] = JSON.parse(found[1]);
  return { answer, seconds: nanoseconds / 1e9 };
}
