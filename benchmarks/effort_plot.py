#!/usr/bin/env python3
"""Plots the reference solver's effort against the setting `unavailability`, on the instances of
effort.toml. The effort is the number of iterations until the solver reaches the optimum.

It needs matplotlib. The exit code is 1 if the median effort varies by a factor of less than 1,000.
"""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tomllib
from pathlib import Path

from matplotlib.figure import Figure

from measuring import PROGRAM
from plotting import COLOURS, IMAGES, save

RECIPE = Path(__file__).resolve().with_name("effort.toml")
SETTING = "unavailability"
# Unicode superscripts stay ordinary text in SVG. A matplotlib formula is placed glyph by glyph.
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=PROGRAM)
    parser.add_argument("--iterations", type=int, default=10_000_000, help="limit of each run")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("-o", "--output", type=Path, default=IMAGES / "effort.svg")
    args = parser.parse_args()

    graded = subprocess.run([args.trackbench, "grade", RECIPE, "--most", str(args.iterations),
                             "--runs", "1", "--jobs", str(args.jobs), "--json"],
                            stdout=subprocess.PIPE, check=True)
    runs = [(float(row["settings"][SETTING]), row["median_effort"])
            for row in json.loads(graded.stdout)["candidates"]]
    solved = [(x, math.log10(max(effort, 1))) for x, effort in runs if effort is not None]
    stopped = [(x, math.log10(args.iterations)) for x, effort in runs if effort is None]
    values = sorted({x for x, _ in runs})
    medians = [statistics.median(y for x, y in solved + stopped if x == value) for value in values]
    span = max(medians) - min(medians)

    figure = Figure()
    axes = figure.subplots()
    for points, marker, colour, label in ((solved, "o", COLOURS[0], "one instance"),
                                          (stopped, "^", COLOURS[3], "stopped at the limit")):
        if points:
            axes.plot(*zip(*points), marker, color=colour, alpha=0.55, label=label)
    axes.plot(values, medians, color="#222222", linewidth=2, label="median")
    powers = range(math.ceil(math.log10(args.iterations)) + 1)
    axes.set_yticks(powers, ["10" + str(power).translate(SUPERSCRIPTS) for power in powers])
    axes.set(title=f"At {tomllib.loads(RECIPE.read_text())['talks']} talks, {SETTING} changes the "
             f"median effort by a factor of {10 ** span:,.0f}",
             xlabel=SETTING, ylabel="iterations to the optimum", xticks=values)
    save(figure, args.output)
    for value, median in zip(values, medians):
        print(f"{SETTING} {value:g}: {10 ** median:,.0f}")
    print(f"{span:.2f} orders of magnitude")
    return 0 if span >= 3 else 1


if __name__ == "__main__":
    sys.exit(main())
