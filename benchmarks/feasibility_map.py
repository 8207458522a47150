#!/usr/bin/env python3
"""Maps for which settings the instances of the family `free` are feasible, and how long `prove`
takes on them. It needs matplotlib and the Python module."""

import argparse
import itertools
import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import trackbench as tb
from matplotlib.figure import Figure

from plotting import IMAGES, save

ABSENCES = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]
STAFF = [1.2, 1.6, 2.0, 2.4, 2.8, 3.2]
# The mark and the RGB colour of each status. A cell mixes the colours of its instances.
STYLES = {"feasible": ("✓", (0.52, 0.77, 0.93)), "infeasible": ("✗", (0.96, 0.70, 0.48)),
          "unknown": ("?", (0.87, 0.87, 0.87))}


def status_and_seconds(absences: float, staff: float, seed: int, limit: float) -> tuple[str, float]:
    generated = tb.generate("free", talks=160, tracks=20, track_sizes="equal", blocks=8, seed=seed,
                            unavailability=absences, staff_per_room=staff)
    proof = tb.prove(generated.instance, time_limit=limit)
    return "feasible" if proof.status == "optimal" else proof.status, proof.seconds


def cell_lines(runs: list[tuple[str, float]]) -> list[str]:
    """One line for each status that occurs, with its count and its median milliseconds."""
    lines = []
    for wanted, (mark, _) in STYLES.items():
        if times := [1000 * seconds for status, seconds in runs if status == wanted]:
            lines.append(f"{len(times)}{mark} {statistics.median(times):,.0f}")
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=6, help="instances in each cell")
    parser.add_argument("--time-limit", type=float, default=2, help="seconds for each instance")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("-o", "--output", type=Path, default=IMAGES / "free.svg")
    args = parser.parse_args()

    figure = Figure()
    axes = figure.subplots()
    colours = []
    with ThreadPoolExecutor(args.jobs) as pool:
        for staff, absences in itertools.product(STAFF, ABSENCES):
            runs = list(pool.map(
                lambda seed: status_and_seconds(absences, staff, seed, args.time_limit),
                range(1, args.seeds + 1)))
            colours.append([statistics.mean(channel)
                            for channel in zip(*(STYLES[status][1] for status, _ in runs))])
            axes.text(absences, staff, "\n".join(cell_lines(runs)), ha="center", va="center")
            print(absences, staff, *cell_lines(runs), sep="  ", flush=True)
    axes.grid(False)
    axes.pcolormesh(ABSENCES, STAFF, [[0] * len(ABSENCES)] * len(STAFF), shading="nearest",
                    edgecolors="white").set(array=None, facecolor=colours)
    for status, (mark, colour) in STYLES.items():
        axes.plot([], [], "s", color=colour, markersize=10, label=f"{mark} {status}")
    axes.set(title="Number of instances with each status, and the median time of prove in ms",
             xlabel="unavailability", ylabel="staff_per_room", xticks=ABSENCES, yticks=STAFF)
    save(figure, args.output)


if __name__ == "__main__":
    main()
