// Returns what is wrong with the layout of the page, in words.
(() => {
  const faults = [];
  const slack = 1.5;
  const isInside = (inner, outer) =>
    inner.left >= outer.left - slack && inner.right <= outer.right + slack &&
    inner.top >= outer.top - slack && inner.bottom <= outer.bottom + slack;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
  const box = (element) => element.getBoundingClientRect();

  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is too wide");

  // Boxes do not overlap, so text that stays in its own is neither clipped nor covered.
  const range = document.createRange();
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const node = texts.currentNode;
    if (!node.data.trim() || node.parentElement.closest("svg, details")) continue;
    const own = box(node.parentElement.closest(".session, td, th, figure, dd, dt, body"));
    range.selectNodeContents(node);
    if (![...range.getClientRects()].every((line) => isInside(line, own))) {
      faults.push(`"${node.data}" leaves its box`);
    }
    if (!node.parentElement.matches(".timetable th")) continue;
    for (const word of node.data.matchAll(/\S+/g)) {
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      if (range.getClientRects().length > 1) faults.push(`"${word[0]}" is broken`);
    }
  }

  for (const svg of document.querySelectorAll("svg")) {
    const labels = [...svg.querySelectorAll("text")];
    labels.forEach((label, position) => {
      if (!isInside(box(label), box(svg))) faults.push(`"${label.textContent}" is cut off`);
      const other = labels.slice(0, position).find((each) => overlap(box(each), box(label)));
      if (other) faults.push(`"${label.textContent}" overlaps "${other.textContent}"`);
    });
  }

  for (const scroller of document.querySelectorAll(".scroll")) {
    const table = scroller.firstElementChild;
    if (table.tHead.getClientRects().length === 0) continue;
    if (getComputedStyle(table).display === "block") continue;
    if (scroller.matches(".long") && box(scroller).height > innerHeight) faults.push(`${table.id} outgrows the window`);
    scroller.scrollTo(1e6, 1e6);
    const last = table.rows[table.rows.length - 1];
    for (const heading of [table.rows[0].lastElementChild, last.querySelector(".key, th")]) {
      if (!isInside(box(heading), box(scroller))) faults.push(`${table.id} loses a heading`);
    }
    scroller.scrollTo(0, 0);
  }
  return faults;
})()
