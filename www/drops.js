// A file that is dropped beside its box goes to the nearest one. The browser would leave the page for it.

/** @param {DragEvent} event */
const hasFiles = (event) => Boolean(event.dataTransfer?.types.includes('Files'));

/** @param {DragEvent} event */
function passOn(event) {
  if (event.defaultPrevented || !hasFiles(event)) return;
  event.preventDefault();
  const { clientX: x, clientY: y, dataTransfer } = event;
  const distance = (/** @type {Element} */ box) => {
    const { left, right, top, bottom } = box.getBoundingClientRect();
    return Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0));
  };
  const boxes = [...document.querySelectorAll('.drop')].filter((box) => box.getClientRects().length > 0);
  const [nearest] = boxes.sort((a, b) => distance(a) - distance(b));
  // One that its box did not take is not passed on again.
  if (!nearest || nearest.contains(/** @type {Node} */ (event.target))) return;
  nearest.scrollIntoView({ block: 'nearest' });
  nearest.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
}

export function catchDrops() {
  addEventListener('dragover', (event) => void (hasFiles(event) && event.preventDefault()));
  addEventListener('drop', passOn);
}
