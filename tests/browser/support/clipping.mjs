// Finds digits that a reader cannot see.

/** The texts that have a digit outside the window, or outside a box that hides what overflows it. */
export function clippedDigits(page) {
  return page.evaluate(() => {
    const edges = new Map([[document.documentElement, [0, document.documentElement.clientWidth]]]);
    const edgesOf = (element) => {
      if (!edges.has(element)) {
        const [left, right] = edgesOf(element.parentElement);
        const box = getComputedStyle(element).overflowX !== 'visible' && element.getBoundingClientRect();
        edges.set(element, box ? [Math.max(left, box.left), Math.min(right, box.right)] : [left, right]);
      }
      return edges.get(element);
    };
    const [walker, range, clipped] = [document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT), new Range(), []];
    while (walker.nextNode()) {
      const { data, parentElement: parent } = walker.currentNode;
      if (!/\d/.test(data) || parent.closest('option, textarea') || !parent.checkVisibility({ visibilityProperty: true })) continue;
      range.selectNode(walker.currentNode);
      const [{ left, right, width }, [least, most]] = [range.getBoundingClientRect(), edgesOf(parent)];
      if (width > 0 && (left < least - 1 || right > most + 1)) clipped.push(parent.closest('tr, li, p, div').textContent.slice(0, 60));
    }
    return [...new Set(clipped)].slice(0, 3);
  });
}
