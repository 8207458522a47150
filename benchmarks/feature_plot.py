#!/usr/bin/env python3
"""Plots the bundled suites on the first two principal components of their features, once for each
problem. It needs matplotlib, the Python module, and the files of the suite cosplib (see
`trackbench suite locate`)."""

import argparse
from pathlib import Path

import numpy
import trackbench as tb
from matplotlib.figure import Figure

from plotting import COLOURS, IMAGES, save

SUITES = {"seats": ["published", "planted", "realistic", "challenge-2", "challenge", "infeasible"],
          "preferences": ["cosplib", "challenge-2"]}
# The index of each suite's colour and marker, which is the same in both plots.
STYLE = {name: index for names in reversed(SUITES.values()) for index, name in enumerate(names)}
MARKERS = "osD^v>"


def plot_of(problem: str) -> Figure:
    table = [(suite, entry.features()) for suite in SUITES[problem] for entry in tb.Suite(suite)
             if entry.problem == problem]
    names = list(table[0][1])
    values = numpy.array([[features[name] for name in names] for _, features in table], float)
    # Counts go on a log scale, or the largest instance alone would determine the components.
    is_count = values.max(axis=0) > 10
    values[:, is_count] = numpy.log1p(values[:, is_count])
    deviations = values.std(axis=0)
    values = (values - values.mean(axis=0)) / numpy.where(deviations > 1e-9, deviations, numpy.inf)
    _, singular_values, components = numpy.linalg.svd(values, full_matrices=False)
    variance_shares = singular_values ** 2 / (singular_values ** 2).sum()

    labels = []
    for component, share in zip(components[:2], variance_shares):
        heaviest = numpy.argsort(-abs(component))[:2]
        # A component's sign is arbitrary. Fix it, so that every machine draws the same picture.
        component *= numpy.sign(component[heaviest[0]])
        labels.append(f"{share:.0%}: " + ", ".join(
            ("+" if component[index] > 0 else "−") + names[index] for index in heaviest))
    points = values @ components[:2].T

    figure = Figure()
    axes = figure.subplots()
    for suite in SUITES[problem]:
        axes.plot(*points[[source == suite for source, _ in table]].T, MARKERS[STYLE[suite]],
                  color=COLOURS[STYLE[suite]], alpha=0.6, label=suite)
    axes.set(title=f"The problem {problem}: the first two principal components of {len(names)} "
             "features", xlabel=labels[0], ylabel=labels[1])
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-o", "--output", type=Path, default=IMAGES, help="a folder")
    folder = parser.parse_args().output
    for problem in SUITES:
        save(plot_of(problem), folder / f"features-{problem}.svg")


if __name__ == "__main__":
    main()
