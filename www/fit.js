// Keeps every table within its box, since a figure that is cut off reads as another (see styles/digits.css), and a
// projected slide within the screen (see styles/lecture.css).

/** The sizes that a slide may take. One that needs less than the last is scrolled. */
const SCALES = [1, 0.94, 0.88, 0.82, 0.76, 0.7];

/** The width of each box when its table was last fitted. @type {WeakMap<Element, number>} */
const widths = new WeakMap();

/** @param {Element} box */
const overflows = (box) => box.scrollWidth > box.clientWidth;

/**
 * Gives each cell the name of its column, for a layout that has no columns.
 * @param {HTMLTableElement} table
 */
function nameColumns(table) {
  const heads = [...(table.tHead?.rows[0]?.cells ?? [])];
  const names = heads.flatMap((head) => Array(head.colSpan).fill(head.dataset.name ?? head.textContent));
  for (const { cells } of table.tBodies[0]?.rows ?? []) {
    [...cells].forEach((cell, i) => {
      if (cells.length === names.length && names[i] && cell.localName === 'td') cell.dataset.column = names[i];
      else delete cell.dataset.column;
    });
  }
}

/** @param {HTMLElement} box */
function fit(box) {
  delete box.dataset.fit;
  if (overflows(box)) box.dataset.fit = 'wrap';
  if (overflows(box)) {
    box.querySelectorAll('table').forEach(nameColumns);
    box.dataset.fit = 'stack';
  }
  widths.set(box, box.clientWidth);
}

/** @param {(box: HTMLElement) => boolean} hasChanged */
function fitTables(hasChanged) {
  for (const box of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('.scroll'))) {
    if (hasChanged(box) || widths.get(box) !== box.clientWidth || overflows(box)) fit(box);
  }
}

/** @param {(box: HTMLElement) => boolean} hasChanged */
function fitAll(hasChanged) {
  const slide = /** @type {HTMLElement | null} */ (document.querySelector('.presenting .slide'));
  if (!slide) return fitTables(hasChanged);
  const page = document.documentElement;
  for (const scale of SCALES) {
    slide.style.setProperty('--scale', String(scale));
    fitTables(() => true);
    if (page.scrollHeight <= page.clientHeight) break;
  }
}

/** Fits the page after every change, before the browser draws it. */
export function keepFitting() {
  /** What was last clicked in a table, and how high it stood. @type {[Element, number] | undefined} */
  let held;
  const hold = (/** @type {Event} */ { target }) => {
    const row = target instanceof Element && target.closest('.scroll button') && target.closest('tr');
    held = row ? [row, row.getBoundingClientRect().top] : undefined;
  };
  addEventListener('click', hold, { capture: true });
  const observer = new MutationObserver((changes) => {
    fitAll((box) => changes.some(({ target }) => box.contains(target)));
    // An opened figure may change the layout of all rows above it, and must stay where the reader is.
    if (held?.[0].isConnected) scrollBy(0, held[0].getBoundingClientRect().top - held[1]);
    held = undefined;
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributeFilter: ['class', 'open'] });
  addEventListener('resize', () => fitAll(() => true));
  document.fonts.addEventListener('loadingdone', () => fitAll(() => true));
}
