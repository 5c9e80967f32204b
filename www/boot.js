// Starts the page. It is painted as soon as its own module has come, while the engine is still on its way.

import { catchDrops } from './drops.js';
import { keepFitting } from './fit.js';
import init, { start } from './gleason-page.js';
import { isolate } from './isolate.js';
import { keepOffline, takeUpdate } from './offline.js';

/** @param {string} url */
async function compile(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (HTTP ${response.status})`);
  // Streaming needs the right media type, which some static hosts do not send.
  return response.headers.get('Content-Type') === 'application/wasm'
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

let hasFailed = false;

/**
 * Replaces the page with the reason why it cannot go on.
 * @param {unknown} cause
 */
function showFatal(cause) {
  // A panic leaves the page's state broken, so others may follow. The first is the cause.
  if (hasFailed) return;
  hasFailed = true;
  const alert = document.createElement('p');
  alert.className = 'alert';
  alert.setAttribute('role', 'alert');
  alert.textContent = `Gleason cannot go on: ${cause instanceof Error ? cause.message : cause}. Reload to try again.`;
  const main = document.createElement('main');
  main.dataset.state = 'error';
  main.append(alert);
  document.body.replaceChildren(main);
}

const page = compile('gleason-page_bg.wasm').then((module) => init({ module_or_path: module }));
// A failure is shown below, but not before the reload that an update or isolation may need.
page.catch(() => {});

try {
  await takeUpdate();
  await isolate();
  await page;
  keepFitting();
  catchDrops();
  // The offline copy would slow the engine's download.
  start(() => compile('engine/engine_bg.wasm').finally(() => void keepOffline()), showFatal);
} catch (error) {
  showFatal(error);
}
