// The event loop around the engine (crates/worker). Its messages are those of crates/protocol,
// apart from the first, which carries the compiled module.

import init, { Engine, initThreadPool, reportPanics } from './engine/engine.js';

/**
 * @typedef {object} Start
 * @property {WebAssembly.Module} module
 * @property {unknown} seat
 * @property {number} pool The size of the thread pool, or 0 for none.
 * @property {string} panics The name of the BroadcastChannel on which the page hears of panics.
 */

/** In pages of 64 kB. scripts/build-engine.sh checks that the engine can start in this. */
const INITIAL_PAGES = 64;

/** A shared memory reserves its maximum at once, and some browsers refuse the full 1 GB. */
function largestMemory() {
  for (let maximum = 16384; ; maximum /= 2) {
    try {
      return new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum, shared: true });
    } catch (error) {
      if (maximum <= 1024) throw new Error(`the browser gives not even 64 MB of memory (${error})`, { cause: error });
    }
  }
}

/** @param {Start} start */
async function run({ module, seat, pool, panics }) {
  await init({ module_or_path: module, memory: largestMemory() });
  reportPanics(panics);
  if (pool > 0) await initThreadPool(pool);
  const engine = new Engine(seat);

  // A message to oneself lets the page's orders in between two steps, without setTimeout's delay.
  const { port1: alarm, port2: bell } = new MessageChannel();
  let scheduled = false;
  const schedule = () => {
    if (!scheduled) bell.postMessage(null);
    scheduled = true;
  };
  alarm.onmessage = () => {
    scheduled = false;
    if (engine.step()) schedule();
  };
  self.onmessage = ({ data }) => {
    engine.receive(data);
    schedule();
  };
}

// A rejected promise would not reach the page's error handler by itself.
self.onmessage = ({ data }) => run(data).catch(reportError);
