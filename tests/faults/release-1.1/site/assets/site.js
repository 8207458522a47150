// Makes every table sortable, and large ones filterable. Without this script the pages lose nothing else.
"use strict";

const collator = new Intl.Collator("en", { numeric: true });

function sortKey(cell) {
  if (!cell.classList.contains("number")) return cell.textContent;
  return "value" in cell.dataset ? Number(cell.dataset.value) : null;
}

// Cells without a number come last in both directions.
function compare(a, b, direction) {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return direction * (typeof a === "number" ? a - b : collator.compare(a, b));
}

function sortBy(table, heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const body = table.tBodies[0];
  const rows = Array.from(body.rows, (row) => ({ row, key: sortKey(row.cells[heading.cellIndex]) }));
  rows.sort((a, b) => compare(a.key, b.key, direction));
  body.replaceChildren();
  for (const { row } of rows) body.append(row);
}

for (const table of document.querySelectorAll("table.sheet")) {
  if (table.tBodies[0].rows.length < 2) continue;
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
}

// Any of the comma-separated pieces may occur in the text.
function matches(filter, text) {
  const pieces = filter.toLowerCase().split(",").map((piece) => piece.trim()).filter(Boolean);
  return pieces.length === 0 || pieces.some((piece) => text.toLowerCase().includes(piece));
}

function filterField(caption, apply) {
  const label = document.createElement("label");
  const input = document.createElement("input");
  input.type = "search";
  input.placeholder = "part of a name, or several with commas";
  input.addEventListener("input", () => apply(input.value));
  label.append(caption, input);
  return label;
}

function filterRows(table, filter) {
  for (const row of table.tBodies[0].rows) {
    const labels = Array.from(row.querySelectorAll(".label"), (cell) => cell.textContent);
    row.hidden = !matches(filter, labels.join("\n"));
  }
}

function filterColumns(table, filter) {
  for (const heading of table.querySelectorAll("th.name")) {
    const isHidden = !matches(filter, heading.textContent);
    for (const row of table.rows) row.cells[heading.cellIndex].hidden = isHidden;
  }
}

for (const table of document.querySelectorAll("table.sheet")) {
  const bar = document.createElement("p");
  bar.className = "filters";
  if (table.tBodies[0].rows.length > 15) {
    bar.append(filterField("Rows", (filter) => filterRows(table, filter)));
  }
  if (table.querySelectorAll("th.name").length > 4) {
    bar.append(filterField("Solvers", (filter) => filterColumns(table, filter)));
  }
  if (bar.hasChildNodes()) table.parentElement.before(bar);
}
