// Serves the site from a copy, so that it works offline (see offline.js), and adds the headers that
// make the page cross-origin isolated, for hosts that cannot (see isolate.js).

// scripts/list-site.sh fills in these two: a name for this build, and the SHA-256 of each of its files.
const VERSION = '';
/** @type {Record<string, string>} */
const FILES = {};

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// One host may have the site under several paths.
const PREFIX = `gleason ${scope.registration.scope} `;
const CACHE = PREFIX + VERSION;
/** Every build's index.html and service worker name this file, and no other site's do. */
const SIGNATURE = 'gleason-page.js';
/** How long a visit waits for the host to say whether it still has the site. */
const ASK_MS = 300;

/** @param {Response} response */
function isolated(response) {
  // A redirect is opaque and cannot be copied.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  headers.set('Cross-Origin-Opener-Policy', 'same-origin');
  headers.set('Cross-Origin-Embedder-Policy', 'require-corp');
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

/**
 * A file of this build from the host. It fails if the host gives none, or another.
 * @param {string} name
 */
async function download(name) {
  const response = await fetch(name, { cache: 'no-cache' });
  if (!response.ok) throw new Error(`${name} could not be loaded (HTTP ${response.status})`);
  const digest = await crypto.subtle.digest('SHA-256', await response.clone().arrayBuffer());
  const hex = Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (hex !== FILES[name]) throw new Error(`${name} is of another build`);
  return response;
}

/** Whether the copy is whole. Its index.html is written last. */
async function hasCopy() {
  return Boolean(await caches.match('index.html', { cacheName: CACHE }).catch(() => false));
}

/** Copies the site, and says whether there was room. It fails on files of two builds, as during an upload. */
async function copy() {
  if (await hasCopy()) return true;
  const names = [...Object.keys(FILES).filter((name) => name !== 'index.html'), 'index.html'];
  const responses = await Promise.all(names.map(download));
  try {
    const cache = await caches.open(CACHE);
    for (const [i, name] of names.entries()) await cache.put(name, responses[i]);
    return true;
  } catch {
    // Storage is full or forbidden, so the site comes from the host.
    return false;
  }
}

/** The names of this site's copies, of any version. */
async function copies() {
  return (await caches.keys().catch(() => [])).filter((name) => name.startsWith(PREFIX));
}

/** @param {string} [kept] */
async function dropCopies(kept) {
  await Promise.all((await copies()).filter((name) => name !== kept).map((name) => caches.delete(name)));
}

/**
 * Whether the host says that it has no such file of ours. Silence, a fault or a login page does not say
 * so, except on this machine, where it is another program that answers on the port.
 * @param {string} name
 */
async function isDisowned(name) {
  const response = await fetch(name, { cache: 'no-cache', redirect: 'manual' });
  if (response.ok) return !(await response.text()).includes(SIGNATURE);
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(scope.location.hostname);
  return [404, 410].includes(response.status) || (isLocal && response.status < 500);
}

/** Gives way if the site has gone from the host, and says whether it did. An upload may lack one file. */
async function retireIfGone() {
  if (!(await isDisowned('./')) || !(await isDisowned('service-worker.js'))) return false;
  await dropCopies();
  await scope.registration.unregister();
  return true;
}

/**
 * @param {FetchEvent} event
 * @param {string} name
 */
async function respond(event, name) {
  const { request } = event;
  if (request.mode === 'navigate') {
    const retired = retireIfGone().catch(() => false);
    event.waitUntil(retired);
    if (await Promise.race([retired, new Promise((resolve) => setTimeout(resolve, ASK_MS))])) return fetch(request);
  }
  const kept = (await hasCopy()) && (await caches.match(name, { cacheName: CACHE }));
  return isolated(kept || (await fetch(request)));
}

// An update that cannot be downloaded whole fails, and the old version stays with its copy. The first
// version copies nothing yet, since the page may be waiting for its headers.
async function install() {
  if (scope.registration.active && (await copies()).length > 0) await copy();
}

scope.addEventListener('install', (event) => event.waitUntil(install()));

scope.addEventListener('activate', (event) => event.waitUntil(dropCopies(CACHE).catch(() => {})));

scope.addEventListener('message', (event) => {
  if (event.data === 'take-over') scope.skipWaiting();
  if (event.data === 'copy') event.waitUntil(copy().catch(() => false).then((done) => event.ports[0].postMessage(done)));
});

// Other pages under the same path are left alone: the headers would break their scripts.
scope.addEventListener('fetch', (event) => {
  const [url, base] = [event.request.url.split(/[#?]/)[0], scope.registration.scope];
  const name = url.slice(base.length) || 'index.html';
  const isOurs = event.request.method === 'GET' && url.startsWith(base) && Object.hasOwn(FILES, name);
  if (isOurs) event.respondWith(respond(event, name));
});
