"""Uses a built site as a reader would. Usage: check_site.py SITE"""

import json
import sys
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlparse
from xml.etree import ElementTree

from chromium import Chromium

PHONE_WIDTH = 360


def expect(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(complaint)


def column(browser: Chromium, table: str, number: int, value: str) -> list[Any]:
    cells = f"document.querySelectorAll('#{table} tbody td:nth-child({number})')"
    return list(browser.evaluate(f"Array.from({cells}, cell => {value})"))


def check_ranking(browser: Chromium, site: Path) -> None:
    board = json.loads((site / "leaderboard.json").read_text())
    browser.visit((site / "index.html").as_uri())
    expect(browser.evaluate("document.title") == board["title"], "the title is not text")
    names = column(browser, "ranking", 2, "cell.firstChild.textContent")
    for shown, row in zip(names, board["ranking"], strict=True):
        expect(shown == row["solver"] or not row["solver"].isprintable(), f"{shown} is garbled")


def check_sorting(browser: Chromium, table: str, number: int) -> None:
    def values() -> list[float | None]:
        texts = column(browser, table, number, "cell.dataset.value ?? null")
        return [None if text is None else float(text) for text in texts]

    def rows() -> list[str]:
        return sorted(column(browser, table, 1, "cell.parentElement.textContent"))

    rows_before = rows()
    numbers = sorted(value for value in values() if value is not None)
    blanks = [None] * values().count(None)
    expect(numbers[0] < numbers[-1], f"column {number} of {table} has nothing to sort")
    for wanted in (numbers, numbers[::-1]):
        browser.click(f"#{table} th:nth-child({number}) button")
        expect(values() == [*wanted, *blanks], f"{table} is sorted as {values()}")
    expect(rows() == rows_before, f"sorting changed the rows of {table}")


def check_journey(browser: Chromium) -> None:
    for link, arrival in [
        ("#results a", "/instances/"),
        ("a[href^='../timetables/']", "/timetables/"),
        (".trail a:last-child", "/instances/"),
        ("#runs a[href^='../solvers/']", "/solvers/"),
        (".trail a", "/index.html"),
    ]:
        browser.follow(link)
        expect(arrival in browser.evaluate("location.href"), f"{link} does not lead to {arrival}")


def check_page(browser: Chromium, page: Path) -> None:
    browser.visit(page.as_uri())
    for link in browser.evaluate("Array.from(document.links, link => link.href)"):
        url = urlparse(link)
        expect(url.scheme == "file" and Path(unquote(url.path)).is_file(), f"{page}: dead {link}")
    expect(browser.evaluate("document.querySelectorAll('script, img').length") == 1,
           f"{page}: a name became an element")
    expect(browser.evaluate("document.documentElement.scrollWidth") <= PHONE_WIDTH,
           f"{page} is too wide for a phone")


def disturbances(browser: Chromium, site: Path) -> list[str]:
    found = []
    for event in browser.events:
        if event["method"] == "Network.requestWillBeSent":
            url = event["params"]["request"]["url"]
            if not url.startswith((site.as_uri() + "/", "data:")):
                found.append(f"a request for {url}")
        elif event["method"] in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled",
                                 "Log.entryAdded", "Network.loadingFailed"):
            found.append(str(event))
    return found


def main(site: Path) -> None:
    for figure in site.rglob("*.svg"):
        ElementTree.parse(figure)
    with Chromium() as browser:
        browser.resize(1280, 800)
        check_ranking(browser, site)
        check_sorting(browser, "ranking", 3)
        check_sorting(browser, "results", 6)
        check_journey(browser)
        browser.resize(PHONE_WIDTH, 740)
        for page in sorted(site.rglob("*.html")):
            check_page(browser, page)
        expect(not disturbances(browser, site), "\n".join(disturbances(browser, site)))
        # A watch that saw nothing counts only if it can see something.
        browser.evaluate("console.error('probe')")
        expect(disturbances(browser, site), "the console is not watched")
        expect(any(event["method"] == "Network.requestWillBeSent" for event in browser.events),
               "requests are not watched")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
