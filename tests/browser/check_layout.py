"""Measures large pages in two browsers. Usage: check_layout.py FOLDER"""

import re
import subprocess
import sys
from pathlib import Path

from chromium import Chromium
from firefox import Firefox

SCREENS = {"laptop": (1280, 720), "phone": (360, 740)}
MEASURE = (Path(__file__).parent / "layout.js").read_text().split("\n", 1)[1]
MOST_PAGES_OF_TIMETABLE = 55
# The figures of each table's first and last row.
ROWS = """Array.from(document.querySelectorAll('.sheet tbody tr:is(:first-child, :last-child)'),
  row => Array.from(row.querySelectorAll('[data-value]'),
                    cell => cell.firstChild.textContent.trim()))"""


def printed(browser, page, file):
    browser.visit(page.as_uri())
    rows = browser.evaluate(ROWS)
    file.write_bytes(browser.pdf())
    return rows, subprocess.check_output(["pdftotext", "-layout", file, "-"], text=True)


def holds_in_order(line, figures):
    words = iter(line.split())
    return all(figure in words for figure in figures)


def print_faults(browser, folder):
    name = type(browser).__name__
    rows, text = printed(browser, folder / "site/index.html", folder / f"{name}-site.pdf")
    if max(map(len, rows)) < 12:
        yield "no wide table is checked"
    for figures in rows:
        if not any(holds_in_order(line, figures) for line in text.splitlines()):
            yield f"print loses some of {figures}"
    _, text = printed(browser, folder / "timetable.html", folder / f"{name}-timetable.pdf")
    if (talks := len(set(re.findall(r"T\d+X", text)))) != 2000:
        yield f"print shows {talks} talks"
    if (pages := text.count("\f")) > MOST_PAGES_OF_TIMETABLE:
        yield f"the timetable takes {pages} pages"


def filter_faults(browser, folder):
    browser.visit((folder / "site/index.html").as_uri())
    shown = browser.evaluate("""(() => {
      const table = document.querySelector('#results');
      table.parentElement.previousElementSibling.querySelectorAll('input').forEach((input, n) => {
        input.value = ['R99, r98', '0.915'][n];
        input.dispatchEvent(new Event('input'));
      });
      const count = items => [...items].filter(item => item.getClientRects().length).length;
      return [count(table.tBodies[0].rows), count(table.rows[0].cells)];
    })()""")
    if shown != [2, 5]:
        yield f"the filters leave {shown} rows and columns"
    browser.evaluate("document.querySelector('svg text').textContent = 'wide '.repeat(99)")
    if not browser.evaluate(MEASURE):
        yield "a label that is cut off goes unnoticed"


def faults(browser, folder):
    pages = [folder / "site/index.html", folder / "records/index.html", folder / "timetable.html",
             folder / "records/guide/index.html", folder / "programme.html",
             folder / "site/tables/comparisons.html"]
    pages += [max((folder / kind).glob("*.html")) for kind in
              ("site/instances", "site/solvers", "site/pairs", "records/instances")]
    for screen, size in SCREENS.items():
        browser.resize(*size)
        for page in pages:
            browser.visit(page.as_uri())
            for fault in browser.evaluate(MEASURE)[:5]:
                yield f"{screen}, {page.relative_to(folder)}: {fault}"
    yield from print_faults(browser, folder)
    yield from filter_faults(browser, folder)


def main(folder):
    found = []
    for kind in (Chromium, Firefox):
        with kind() as browser:
            found += [f"{kind.__name__}: {fault}" for fault in faults(browser, folder)]
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
