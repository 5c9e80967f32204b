// The page's side of the offline copy. A new version takes over only before the page has started,
// so that no tab runs parts of two.

/** How long the start waits for the host to say whether there is a new version. */
const ASK_MS = 400;
/** How long it waits for that version. One that comes later is taken at the next visit. */
const UPDATE_MS = 3000;
/** The first table comes before the copy. */
const COPY_DELAY_MS = 500;

/** @param {number} milliseconds */
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * @param {EventTarget} target
 * @param {string} type
 */
const next = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/** Resolves if this is the version to run; never, if the page reloads into a newer one. */
export async function takeUpdate() {
  try {
    const { serviceWorker } = navigator;
    const registration = serviceWorker.controller && (await serviceWorker.getRegistration());
    // Without a copy, the page has just come from the host.
    if (!registration || (await caches.keys()).length === 0) return;
    // Another tab may let a new version in while this one is starting.
    let isReplaced = false;
    const replaced = next(serviceWorker, 'controllerchange').then(() => (isReplaced = true));
    await Promise.race([registration.update().catch(() => {}), sleep(ASK_MS)]);
    if (registration.installing) await Promise.race([next(registration.installing, 'statechange'), sleep(UPDATE_MS)]);
    if (registration.waiting) {
      registration.waiting.postMessage('take-over');
      await Promise.race([replaced, sleep(UPDATE_MS)]);
    }
    if (!isReplaced) return;
  } catch {
    // Service workers are forbidden here, so the page came from the host.
    return;
  }
  location.reload();
  await new Promise(() => {});
}

/** Has the site copied, and sets `data-offline` on the root element to `ready` or `unavailable`. */
export async function keepOffline() {
  let isKept = false;
  try {
    const { serviceWorker } = navigator;
    await sleep(COPY_DELAY_MS);
    if (serviceWorker.controller || (await serviceWorker.register('service-worker.js'))) {
      const { port1, port2 } = new MessageChannel();
      (await serviceWorker.ready).active?.postMessage('copy', [port2]);
      isKept = await new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
    }
  } catch {
    // The page works without a copy.
  }
  document.documentElement.dataset.offline = isKept ? 'ready' : 'unavailable';
}
