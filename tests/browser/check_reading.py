"""Filters, prints and downloads from large sites on disk. Usage: check_reading.py FOLDER"""

import json
import re
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from chromium import Chromium

BAR = "document.querySelector('#results').parentElement.previousElementSibling"
SHOWN = """Array.from(document.querySelector('#results').tBodies[0].rows)
  .filter(row => row.getClientRects().length).map(row => row.cells[0].textContent)"""


def open_afresh(browser, page):
    """A reload would keep the filters."""
    browser.visit("about:blank")
    browser.visit(page.as_uri())


def type_filter(browser, number, text):
    browser.evaluate(f"{BAR}.querySelectorAll('input')[{number}].select()")
    browser.evaluate(f"{BAR}.querySelectorAll('input')[{number}].focus()")
    browser.call("Input.insertText", text=text)
    return browser.evaluate(SHOWN)


def numbers(names):
    return sorted(int(name.rpartition("-r")[2]) for name in names)


def check_filters(browser, site):
    instances = json.loads((site / "leaderboard.json").read_text())["instances"]
    open_afresh(browser, site / "index.html")
    assert len(browser.evaluate(SHOWN)) == len(instances) > 200
    last = instances[-3]["instance"]
    assert last in type_filter(browser, 0, last)
    feasible = [row["instance"] for row in instances if row["status"] == "feasible"]
    assert type_filter(browser, 0, "feasible") == feasible and feasible
    assert type_filter(browser, 0, "infeasible") == ["impossible"]
    assert type_filter(browser, 0, "suite=suite") == ["impossible", "open"]
    assert len(type_filter(browser, 0, "problem=seats")) == len(instances)
    both = type_filter(browser, 0, "family=crowded, unavailability = 0.10")
    assert numbers(both) == list(range(0, 200, 15))

    type_filter(browser, 0, " ")
    browser.evaluate(f"""(menu => {{
      menu.value = 'family=crowded';
      menu.dispatchEvent(new Event('change'));
    }})({BAR}.querySelector('select'))""")
    crowded = browser.evaluate(SHOWN)
    assert numbers(crowded) == list(range(0, 200, 3))
    assert "67 of 202 rows" in browser.evaluate(f"{BAR}.previousElementSibling.textContent")

    browser.follow("#results tbody tr:not([hidden]) a")
    since = len(browser.events)
    # A script that leaves the page may be cut off before it has replied.
    history = browser.call("Page.getNavigationHistory")
    browser.call("Page.navigateToHistoryEntry",
                 entryId=history["entries"][history["currentIndex"] - 1]["id"])
    browser.await_load(since)
    assert browser.evaluate(f"{BAR}.querySelector('input').value") == "family=crowded"
    assert browser.evaluate(SHOWN) == crowded


def check_twelve_solvers(browser, site):
    for size in (1280, 720), (390, 740):
        browser.resize(*size)
        open_afresh(browser, site / "index.html")
        assert browser.evaluate("""Math.min(...Array.from(document.querySelectorAll('svg'), svg =>
          svg.getScreenCTM().a * parseFloat(getComputedStyle(svg).fontSize)))""") >= 12
        assert browser.evaluate("""['#ranking', '#pairs'].map(id => document.querySelector(id))
          .every(table => table.offsetHeight <= table.parentElement.clientHeight + 1)""")

    def on_screen(selector):
        return browser.evaluate(f"""Array.from(document.querySelectorAll('{selector}'), cell => {{
          scrollTo(0, scrollY + cell.getBoundingClientRect().top - 300);
          const box = cell.getBoundingClientRect();
          return box.right <= innerWidth &&
            cell.contains(document.elementFromPoint(box.left + 4, box.top + box.height / 2));
        }})""")

    assert set(on_screen("#ranking tbody tr:last-child td")) == {True}
    type_filter(browser, 1, "0.920")
    assert on_screen("#results th.name:not([hidden])") == [True]

    opacities = """Array.from(document.querySelectorAll('svg:has(.series)'), svg =>
      Array.from(svg.querySelectorAll('.series')).filter(series =>
        getComputedStyle(series).opacity == 1).map(series => series.dataset.series).join())"""
    browser.click(".series[data-series='7'] text:last-child")
    assert set(browser.evaluate(opacities)) == {"7"}
    browser.click(".series[data-series='7'] text:last-child")
    assert {shown.count(",") for shown in browser.evaluate(opacities)} == {11}


def printed_pages(browser, page):
    open_afresh(browser, page)
    return subprocess.run(["pdftotext", "-layout", "-", "-"], input=browser.pdf(), check=True,
                          capture_output=True).stdout.decode().split("\f")[:-1]


def check_print(browser, folder):
    """Every sheet with rows of a long table has its headings, although the script has run."""
    browser.resize(1280, 720)
    for page, row, heading in [
        (folder / "site/index.html", r" (optimal|feasible) +\d", r"Status +Bound"),
        (min((folder / "site/solvers").iterdir()), r" valid +\d+ +\d", r"Seed +Outcome"),
    ]:
        sheets = [text for text in printed_pages(browser, page) if re.search(row, text)]
        assert browser.evaluate("document.querySelectorAll('th button').length") > 0
        assert len(sheets) > 2 and all(re.search(heading, text) for text in sheets), page
    for name in "timetable.html", "programme.html":
        pages = printed_pages(browser, folder / name)
        sheets = [text for text in pages if re.search(r"T\d+X", text)]
        assert len(sheets) > 2 and all("Wednesday" in text for text in sheets[1:]), name
        assert ("Violations" in pages[0]) == (name == "timetable.html")


def downloaded(browser, selector, folder):
    before = set(folder.iterdir())
    browser.click(selector)
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        for file in set(folder.iterdir()) - before:
            if file.suffix in (".zip", ".csv"):
                return file
        time.sleep(0.05)
    raise TimeoutError(f"{selector} downloads nothing")


def check_downloads(browser, records):
    with tempfile.TemporaryDirectory() as name:
        browser.call("Page.setDownloadBehavior", behavior="allow", downloadPath=name)
        open_afresh(browser, records / "index.html")
        names = browser.evaluate(
            "Array.from(document.querySelectorAll('.sheet td.key'), cell => cell.textContent)")
        archive = downloaded(browser, "a[href$='.zip']", Path(name))
        assert archive.name == "challenge.zip" and len(names) == 20
        with zipfile.ZipFile(archive) as members:
            for instance in names:
                assert json.loads(members.read(f"challenge/instances/{instance}.json"))["talks"]
        table = downloaded(browser, "a[href$='.csv']", Path(name))
        assert table.read_bytes() == (records / "tables/records-challenge.csv").read_bytes()
    # On disk a browser ignores the name that a link proposes, so the file itself must have it.
    browser.follow(".sheet a")
    assert browser.evaluate("document.querySelector('a[download]').href").endswith(
        f"/{names[0]}.json")


def main(folder):
    with Chromium() as browser:
        browser.resize(1280, 720)
        check_filters(browser, folder / "site")
        check_twelve_solvers(browser, folder / "site")
        check_print(browser, folder)
        check_downloads(browser, folder / "records")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
