// Keeps every table within its box, since a figure that is cut off reads as another. See styles/digits.css.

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
function fitAll(hasChanged) {
  for (const box of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('.scroll'))) {
    if (hasChanged(box) || widths.get(box) !== box.clientWidth || overflows(box)) fit(box);
  }
}

/** Fits the tables now and after every change, before the browser draws it. */
export function keepTablesFitting() {
  const observer = new MutationObserver((changes) => fitAll((box) => changes.some(({ target }) => box.contains(target))));
  observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributeFilter: ['class', 'open'] });
  addEventListener('resize', () => fitAll(() => true));
  document.fonts.addEventListener('loadingdone', () => fitAll(() => true));
}
