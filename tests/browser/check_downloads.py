"""Compares each table of each site with the files linked below it.

Usage: check_downloads.py FOLDER
"""

import csv
import html
import re
import sys
from collections import namedtuple
from pathlib import Path

Cell = namedtuple("Cell", "text note is_best is_number")
TABLE = re.compile(r'<table class="sheet[^>]* id="([^"]*)"(.*?)</table></div>\s*'
                   r'(<p class="downloads">.*?</p>)?', re.S)


def plain(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup)).strip()


def rows_on_page(table):
    def cell(attributes, content):
        text, _, note = content.partition("<small>")
        kinds = re.search(r'class="([^"]*)"', attributes)[1].split()
        return Cell(plain(text), plain(note), "best" in kinds, "number" in kinds)

    return [[cell(*found) for found in re.findall(r"<t[hd] ([^>]*)>(.*?)</t[hd]>", row, re.S)]
            for row in re.findall(r"<tr[ >].*?</tr>", table, re.S)]


def compare_csv(text, rows):
    """A column may be followed by one for its small print, or for words in place of a number."""
    headings, *lines = csv.reader(text.splitlines())
    assert headings[-2:] == ["Release", "Results"]
    starts = [-1]
    for heading in rows[0]:
        starts.append(headings.index(heading.text, starts[-1] + 1))
    bounds = list(zip(starts[1:], [*starts[2:], len(headings) - 2]))
    assert starts[1] == 0 and all(end - start <= 2 for start, end in bounds)
    for line, row in zip(lines, rows[1:], strict=True):
        for (start, end), cell in zip(bounds, row, strict=True):
            shown = [cell.text, cell.note] if cell.text != "–" or not cell.is_number else []
            assert list(filter(None, line[start:end])) == list(filter(None, shown)), (line, cell)


def spelled(cell, bold):
    return (bold % cell.text if cell.is_best else cell.text) + (
        f" ({cell.note})" if cell.note else "")


def compare_markdown(text, rows):
    lines = [line[2:-2].split(" | ") for line in text.splitlines() if line.startswith("| ")]
    del lines[1]
    assert lines == [[spelled(cell, "**%s**") for cell in row] for row in rows]


def squeezed(text):
    return re.sub(r"\s", "", text)


def latex_cell(source):
    source = re.sub(r"\\begin\{tabular\}\[.\]\{@\{\}.@\{\}\}|\\end\{tabular\}|\\\\", "", source)
    source = re.sub(r"\\textbf\{(.*?)\}", r"<\1>", source).replace("><", "")
    return squeezed(source.replace("--", "–").replace("\\", ""))


def compare_latex(text, rows):
    """The table may come in pieces, and a key below a piece may stand for a solver's name."""
    columns = {}
    for head, body, foot in re.findall(
            r"\\toprule\n(.*?) \\\\\n\\midrule\n(.*?)\\bottomrule\n(.*?)^\\end\{tabular\}",
            text, re.S | re.M):
        keys = dict(latex_cell(entry).split(":", 1)
                    for entry in re.findall(r"\{@\{\}l@\{\}\}\{(.*)\} \\\\$", foot, re.M))
        headings = tuple(keys.get(latex_cell(cell), latex_cell(cell)) for cell in head.split(" & "))
        columns.setdefault(headings, []).extend(
            [latex_cell(cell) for cell in line.split(" & ")] for line in body.splitlines())
    wanted = [[squeezed(spelled(cell, "<%s>")) for cell in row] for row in rows]
    assert {heading for headings in columns for heading in headings} == set(wanted[0])
    for headings, lines in columns.items():
        places = [wanted[0].index(heading) for heading in headings]
        assert lines == [[row[place] for place in places] for row in wanted[1:]], headings


COMPARE = {".csv": compare_csv, ".md": compare_markdown, ".tex": compare_latex}


def compare_runs(site):
    """runs.csv has the rows of all solvers' pages."""
    lines = list(csv.DictReader((site / "tables/runs.csv").read_text().splitlines()))
    shown = []
    for page in site.glob("solvers/*.html"):
        solver = plain(re.search(r"<h1>(.*)</h1>", page.read_text())[1])
        headings, *rows = rows_on_page(TABLE.search(page.read_text())[2])
        shown += [[solver, *("" if cell.text in ("–", "untimed") else cell.text for cell in row)]
                  for row in rows]
    assert sorted(shown) == sorted([line["Solver"], *(line[cell.text] for cell in headings)]
                                   for line in lines)


def notices_a_change(compare, text, rows):
    changed = [*rows[:-1], [*rows[-1][:-1], rows[-1][-1]._replace(text="other")]]
    try:
        compare(text, changed)
    except AssertionError:
        return True
    return False


def check(site):
    linked, compared = set(), set()
    for page in site.rglob("*.html"):
        content = page.read_text()
        linked |= {(page.parent / link).resolve()
                   for link in re.findall(r'href="([^"]*tables/[^"]*\.(?:csv|md|tex))"', content)}
        for _, table, links in TABLE.findall(content):
            for link in re.findall(r'href="([^"]*)"', links):
                file = (page.parent / link).resolve()
                print(file)
                rows = rows_on_page(table)
                COMPARE[file.suffix](file.read_text(), rows)
                assert notices_a_change(COMPARE[file.suffix], file.read_text(), rows)
                compared.add(file)
    if (site / "leaderboard.json").exists():
        compare_runs(site)
        compared |= {site / "tables/runs.csv", site / "tables/traces.csv"}
    assert linked == compared and compared, linked ^ compared


if __name__ == "__main__":
    sites = [index.parent for index in Path(sys.argv[1]).resolve().glob("*/index.html")]
    assert len(sites) == 3
    for each in sites:
        check(each)
