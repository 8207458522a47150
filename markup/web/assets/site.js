// Sorts and filters tables, and picks out one solver in the plots. Without this script the pages
// lose nothing else.
"use strict";

const collator = new Intl.Collator("en", { numeric: true });
const tables = Array.from(document.querySelectorAll("table.sheet"));

// Each table's sorting and filters. They are kept in the browser's history, so Back restores them.
const views = tables.map((_, position) => history.state?.views?.[position] ?? {});

function remember() {
  try {
    history.replaceState({ views }, "");
  } catch {
    // Browsers limit how often a page may do this. The next change is stored again.
  }
}
addEventListener("hashchange", remember);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function sortKey(cell) {
  if (!cell.classList.contains("number")) return cell.textContent;
  return "value" in cell.dataset ? Number(cell.dataset.value) : null;
}

// Cells without a number come last in both directions.
function compare(a, b, direction) {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return direction * (typeof a === "number" ? a - b : collator.compare(a, b));
}

function sortRows(table, { column, direction }) {
  const headings = table.tHead.rows[0].cells;
  if (!headings[column]) return;
  for (const other of headings) other.removeAttribute("aria-sort");
  headings[column].setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const body = table.tBodies[0];
  const rows = Array.from(body.rows, (row) => ({ row, key: sortKey(row.cells[column]) }));
  rows.sort((a, b) => compare(a.key, b.key, direction));
  body.replaceChildren();
  for (const { row } of rows) body.append(row);
}

function addSorting(table, view) {
  if (table.tBodies[0].rows.length < 2) return;
  for (const heading of table.tHead.rows[0].cells) {
    const button = element("button", { type: "button" }, ...heading.childNodes);
    button.addEventListener("click", () => {
      view.direction = view.column === heading.cellIndex ? -view.direction : 1;
      view.column = heading.cellIndex;
      sortRows(table, view);
      remember();
    });
    heading.append(button);
  }
  sortRows(table, view);
}

// A piece must start a word, so that "feasible" does not find "infeasible".
function startsWord(text, piece) {
  const letter = /[a-z]/;
  for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) {
    if (!letter.test(piece[0]) || !letter.test(text[at - 1] ?? "")) return true;
  }
  return false;
}

// "load = 0.30" and "load=0.3" are the same condition.
function normalTag(tag) {
  const at = tag.indexOf("=");
  const value = tag.slice(at + 1).trim().toLowerCase();
  const isNumber = value !== "" && Number.isFinite(Number(value));
  return `${tag.slice(0, at).trim().toLowerCase()}=${isNumber ? Number(value) : value}`;
}

const keyOf = (tag) => tag.slice(0, tag.indexOf("="));
const tagsOf = (node) => JSON.parse(node.dataset.tags ?? "[]");

// Commas separate the pieces of a filter. Pieces of text are alternatives, and so are conditions on
// one key. Conditions on different keys must all hold.
function matcher(filter, keys, texts) {
  const whole = filter.trim().toLowerCase();
  const isOneName = whole.includes(",") && texts.some((text) => startsWord(text, whole));
  const pieces = isOneName ? [whole] : whole.split(",").map((piece) => piece.trim());
  const groups = new Map();
  for (const piece of pieces.filter(Boolean)) {
    const key = piece.includes("=") && keys.has(keyOf(normalTag(piece))) ? keyOf(normalTag(piece)) : "";
    groups.set(key, [...(groups.get(key) ?? []), key ? normalTag(piece) : piece]);
  }
  return (text, tags) => [...groups].every(([key, alternatives]) =>
    alternatives.some((piece) => (key ? tags.includes(piece) : startsWord(text, piece))));
}

// Offers the conditions that part the rows. A choice is added to the filter's text.
function conditionMenu(table, input) {
  const tags = [...new Set(Array.from(table.tBodies[0].rows, tagsOf).flat())].sort(collator.compare);
  if (tags.length === 0) return [];
  const menu = element("select", {}, element("option", { value: "" }, "family, suite, setting…"));
  const leading = ["family", "problem", "suite"];
  for (const key of new Set([...leading, ...tags.map(keyOf)])) {
    const options = tags.filter((tag) => keyOf(tag) === key).map((tag) => element("option", { value: tag }, tag));
    if (options.length > 0) menu.append(element("optgroup", { label: key }, ...options));
  }
  menu.addEventListener("change", () => {
    input.value = [input.value.trim(), menu.value].filter(Boolean).join(", ");
    menu.value = "";
    input.dispatchEvent(new Event("input"));
  });
  return [element("label", {}, "Where", menu)];
}

// Returns how many rows it shows.
function filterRows(table, filter) {
  const rows = Array.from(table.tBodies[0].rows);
  const common = tagsOf(table);
  const tags = rows.map((row) => [...common, ...tagsOf(row)].map(normalTag));
  const texts = rows.map((row) =>
    Array.from(row.querySelectorAll(".label"), (cell) => cell.textContent.toLowerCase()).join("\n"));
  const matches = matcher(filter, new Set(tags.flat().map(keyOf)), texts);
  rows.forEach((row, position) => (row.hidden = !matches(texts[position], tags[position])));
  return rows.filter((row) => !row.hidden).length;
}

// Returns how many solvers it shows, and scrolls to the first of them.
function filterColumns(table, filter) {
  const headings = Array.from(table.querySelectorAll("th.name"));
  const texts = headings.map((heading) => heading.textContent.toLowerCase());
  const matches = matcher(filter, new Set(), texts);
  headings.forEach((heading, position) => {
    const isHidden = !matches(texts[position], []);
    for (const row of table.rows) row.cells[heading.cellIndex].hidden = isHidden;
  });
  const shown = headings.filter((heading) => !heading.hidden);
  table.parentElement.scrollLeft = 0;
  const keyEnd = table.querySelector("th.key").getBoundingClientRect().right;
  if (filter.trim() && shown.length > 0) {
    table.parentElement.scrollLeft += shown[0].getBoundingClientRect().left - keyEnd;
  }
  return shown.length;
}

function addFilters(table, view) {
  const bar = element("p", { className: "filters" });
  const status = element("p", { className: "shown", role: "status" });
  const counts = {};
  const addField = (name, placeholder, total, apply) => {
    const input = element("input", { type: "search", autocomplete: "off", placeholder });
    const update = () => {
      view[name] = input.value;
      const shown = apply(table, input.value);
      counts[name] = shown < total ? `${shown} of ${total} ${name.toLowerCase()} (${input.value.trim()})` : "";
      const parts = Object.values(counts).filter(Boolean);
      status.textContent = parts.length > 0 ? `Showing ${parts.join(" and ")}. Downloads are not filtered.` : "";
    };
    input.addEventListener("input", () => {
      update();
      remember();
    });
    input.value = view[name] ?? "";
    if (input.value) update();
    bar.append(element("label", {}, name, input));
    return input;
  };
  const rows = table.tBodies[0].rows.length;
  const solvers = table.querySelectorAll("th.name").length;
  const hasTags = table.querySelector("tr[data-tags]") !== null;
  if (rows > 15 || hasTags) {
    const placeholder = hasTags ? "names or KEY=VALUE, with commas" : "names, with commas";
    bar.append(...conditionMenu(table, addField("Rows", placeholder, rows, filterRows)));
  }
  if (solvers > 2) addField("Solvers", "names, with commas", solvers, filterColumns);
  if (bar.hasChildNodes()) table.parentElement.before(status, bar);
}

tables.forEach((table, position) => {
  addSorting(table, views[position]);
  addFilters(table, views[position]);
});

// A click on a curve or on its name fades the other solvers in every plot. A second click undoes it.
function pickSeries(chosen) {
  const solver = chosen.classList.contains("picked") ? null : chosen.dataset.series;
  for (const series of document.querySelectorAll(".series")) {
    series.classList.toggle("picked", series.dataset.series === solver);
    series.setAttribute("aria-pressed", series.dataset.series === solver);
  }
}

for (const series of document.querySelectorAll(".series")) {
  series.ownerSVGElement.setAttribute("role", "group");
  series.setAttribute("tabindex", "0");
  series.setAttribute("role", "button");
  series.addEventListener("click", () => pickSeries(series));
  series.addEventListener("keydown", (event) => {
    if (event.key === "Enter") pickSeries(series);
  });
}
