// Runs the command line that `cargo test` has built, or the one that GLEASON names; and Python.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const TARGET = path.resolve(import.meta.dirname, '../../..', process.env.CARGO_TARGET_DIR ?? 'target');
const PROGRAM = process.env.GLEASON ?? path.join(TARGET, 'debug/gleason');

/** The standard output of a run that must succeed. */
export function gleason(...args) {
  const { error, status, stdout, stderr } = spawnSync(PROGRAM, args, { encoding: 'utf8' });
  if (error) throw new Error(`${PROGRAM} did not start: run cargo build -p gleason-cli`, { cause: error });
  if (status !== 0) throw new Error(`gleason ${args.join(' ')} ended with status ${status}: ${stderr}`);
  return stdout;
}

/** The `result` of a script that imports the package which `scripts/python.sh test` has built. Integers come as strings. */
export function python(script) {
  const print = `
import json
print(json.dumps(json.loads(json.dumps(result), parse_int=str)))`;
  const env = { ...process.env, PYTHONPATH: path.join(TARGET, 'python'), PYTHONDONTWRITEBYTECODE: '1' };
  const { error, status, stdout, stderr } = spawnSync('python', ['-'], { input: script + print, encoding: 'utf8', env });
  if (error || status !== 0) throw new Error(`Python failed: ${stderr}`, { cause: error });
  return JSON.parse(stdout);
}

/** Gives paths in a folder that lasts as long as the test. */
export function scratch(t) {
  const folder = mkdtempSync(path.join(tmpdir(), 'gleason-'));
  t.after(() => rmSync(folder, { recursive: true }));
  return (name) => path.join(folder, name);
}
