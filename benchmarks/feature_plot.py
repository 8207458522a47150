#!/usr/bin/env python3
"""Plots the bundled suites on the first two principal components of their features."""

import argparse
import csv
import io
import math
import statistics
import subprocess
from pathlib import Path

from svg_plot import COLOURS, MARKS, Axis, Plot

ROOT = Path(__file__).resolve().parent.parent
SUITES = ["published", "planted", "realistic", "challenge", "infeasible"]

Vector = list[float]


def dot(a: Vector, b: Vector) -> float:
    return sum(x * y for x, y in zip(a, b))


def standardised(column: Vector) -> Vector:
    """Counts are taken on a log scale, or the largest instance would decide everything."""
    if max(column) > 10:
        column = [math.log1p(value) for value in column]
    mean, deviation = statistics.fmean(column), statistics.pstdev(column)
    return [(value - mean) / deviation if deviation else 0 for value in column]


def leading_component(rows: list[Vector]) -> Vector:
    direction = [1.0] * len(rows[0])
    for _ in range(300):
        scores = [dot(row, direction) for row in rows]
        direction = [dot(scores, list(column)) for column in zip(*rows)]
        length = math.hypot(*direction)
        direction = [value / length for value in direction]
    return direction


def axis_for(scores: Vector, direction: Vector, names: list[str], variance: float) -> Axis:
    heaviest = sorted(zip(direction, names), key=lambda pair: -abs(pair[0]))[:2]
    meaning = ", ".join(("+" if weight > 0 else "−") + name for weight, name in heaviest)
    least, most = math.floor(min(scores) - 0.3), math.ceil(max(scores) + 0.3)
    return Axis(f"{dot(scores, scores) / variance:.0%} of variance: {meaning}", least, most,
                {tick: str(tick) for tick in range(least, most + 1) if tick % 2 == 0})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "docs/images/features.svg")
    args = parser.parse_args()

    command = [args.trackbench, "describe", "--csv"] + [f"--suite={name}" for name in SUITES]
    table = list(csv.DictReader(io.StringIO(subprocess.check_output(command, text=True))))
    keys = [key for key in table[0] if key.startswith("feature_")]
    names = [key.removeprefix("feature_") for key in keys]
    columns = [standardised([float(row[key]) for row in table]) for key in keys]
    rows = [list(row) for row in zip(*columns)]
    variance = sum(dot(row, row) for row in rows)

    axes, coordinates = [], []
    for _ in range(2):
        direction = leading_component(rows)
        scores = [dot(row, direction) for row in rows]
        axes.append(axis_for(scores, direction, names, variance))
        coordinates.append(scores)
        rows = [[value - score * part for value, part in zip(row, direction)]
                for row, score in zip(rows, scores)]

    plot = Plot(f"The suites on the first two principal components of {len(keys)} features",
                axes[0], axes[1])
    for suite, colour, mark in zip(SUITES, COLOURS, MARKS):
        plot.points(suite, [(x, y) for row, x, y in zip(table, *coordinates)
                            if row["source"] == suite], colour, mark)
    plot.write(args.output)


if __name__ == "__main__":
    main()
