#!/usr/bin/env python3
"""Plots the reference solver's effort against the setting that effort.toml sweeps."""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tomllib
from pathlib import Path

from svg_plot import COLOURS, Axis, Plot

ROOT = Path(__file__).resolve().parent.parent
RECIPE = ROOT / "benchmarks" / "effort.toml"
SETTING = "unavailability"
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("--iterations", type=int, default=10_000_000, help="limit of each run")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "docs/images/effort.svg")
    args = parser.parse_args()

    graded = subprocess.run([args.trackbench, "grade", RECIPE, "--most", str(args.iterations),
                             "--runs", "1", "--jobs", str(args.jobs), "--json"],
                            stdout=subprocess.PIPE, check=True)
    runs = [(float(row["settings"][SETTING]), row["median_effort"])
            for row in json.loads(graded.stdout)["candidates"]]
    solved = [(x, math.log10(max(effort, 1))) for x, effort in runs if effort is not None]
    stopped = [(x, math.log10(args.iterations)) for x, effort in runs if effort is None]
    values = sorted({x for x, _ in runs})
    medians = [(value, statistics.median(y for x, y in solved + stopped if x == value))
               for value in values]
    span = max(y for _, y in medians) - min(y for _, y in medians)

    low, high = math.floor(min(y for _, y in solved)), math.ceil(math.log10(args.iterations))
    powers: dict[float, str] = {n: "10" + str(n).translate(RAISED) for n in range(low, high + 1)}
    talks = tomllib.loads(RECIPE.read_text())["talks"]
    plot = Plot(f"At {talks} talks, {SETTING} moves the median effort by a factor of "
                f"{10 ** span:,.0f}",
                Axis(SETTING, values[0] - 0.04, values[-1] + 0.04, {x: f"{x:g}" for x in values}),
                Axis("iterations to the optimum", low, high, powers))
    plot.points("an instance", solved, COLOURS[0])
    if stopped:
        plot.points("not within the limit", stopped, COLOURS[3], "triangle")
    plot.line("median", medians, "#222")
    plot.write(args.output)
    for value, median in medians:
        print(f"{SETTING} {value:g}: {10 ** median:,.0f}")
    print(f"{span:.2f} orders of magnitude")
    return 0 if span >= 3 else 1


if __name__ == "__main__":
    sys.exit(main())
