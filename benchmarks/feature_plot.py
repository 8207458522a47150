#!/usr/bin/env python3
"""Plots the bundled suites on the first two principal components of their features, for each
problem. The plot of `preferences` needs the suite cosplib to be located."""

import argparse
import math
import statistics
from pathlib import Path

import trackbench as tb

from svg_plot import COLOURS, MARKS, Axis, Plot

ROOT = Path(__file__).resolve().parent.parent
# A suite keeps its colour in both plots.
SUITES = {"seats": ["published", "planted", "realistic", "challenge-2", "challenge", "infeasible"],
          "preferences": ["cosplib", "challenge-2"]}
PLACE = {name: place for names in reversed(SUITES.values()) for place, name in enumerate(names)}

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
    return Axis(f"{dot(scores, scores) / variance:.0%}: {meaning}", least, most,
                {tick: str(tick) for tick in range(least, most + 1) if tick % 2 == 0})


def plot_of(problem: str) -> Plot:
    table = [(suite, entry.features()) for suite in SUITES[problem] for entry in tb.Suite(suite)
             if entry.problem == problem]
    names = list(table[0][1])
    columns = [standardised([features[name] for _, features in table]) for name in names]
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

    plot = Plot(f"The problem {problem}: the first two principal components of {len(names)} "
                "features", axes[0], axes[1])
    for suite in SUITES[problem]:
        points = [(x, y) for (source, _), x, y in zip(table, *coordinates) if source == suite]
        plot.points(suite, points, COLOURS[PLACE[suite]], list(MARKS)[PLACE[suite]])
    return plot


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "docs/images", help="a folder")
    folder = parser.parse_args().output
    for problem in SUITES:
        plot_of(problem).write(folder / f"features-{problem}.svg")


if __name__ == "__main__":
    main()
