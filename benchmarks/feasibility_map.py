#!/usr/bin/env python3
"""Maps where the family `free` turns from feasible to infeasible, with the time that `prove` takes
on both sides."""

import argparse
import itertools
import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import trackbench as tb

from svg_plot import Axis, Plot

ABSENCES = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]
STAFF = [1.2, 1.6, 2.0, 2.4, 2.8, 3.2]
FEASIBLE, INFEASIBLE, OPEN = (132, 196, 236), (245, 178, 122), (222, 222, 222)
Verdict = tuple[str, float]


def verdict_on(args: argparse.Namespace, absences: float, staff: float, seed: int) -> Verdict:
    generated = tb.generate("free", talks=160, tracks=20, track_sizes="equal", blocks=8, seed=seed,
                            unavailability=absences, staff_per_room=staff)
    proof = tb.prove(generated.instance, time_limit=args.time_limit)
    return proof.status, proof.seconds


def colour_of(parts: list[tuple[int, int, int]]) -> str:
    return "#" + "".join(f"{round(statistics.mean(channel)):02x}" for channel in zip(*parts))


def milliseconds(mark: str, verdicts: list[Verdict], statuses: set[str]) -> list[str]:
    times = [1000 * seconds for status, seconds in verdicts if status in statuses]
    return [f"{len(times)}{mark} {statistics.median(times):,.0f}"] if times else []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=6)
    parser.add_argument("--time-limit", type=float, default=2)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("-o", "--output", type=Path,
                        default=Path(__file__).resolve().parents[1] / "docs/images/free.svg")
    args = parser.parse_args()
    plot = Plot("Instances with (✓) and without (✗) a schedule, and the median ms of prove",
                Axis("unavailability", -0.05, 0.65, {x: f"{x:g}" for x in ABSENCES}),
                Axis("staff_per_room", 1, 3.4, {y: f"{y:g}" for y in STAFF}))
    colours = {"optimal": FEASIBLE, "feasible": FEASIBLE, "infeasible": INFEASIBLE, "unknown": OPEN}
    with ThreadPoolExecutor(args.jobs) as pool:
        for absences, staff in itertools.product(ABSENCES, STAFF):
            verdicts = list(pool.map(lambda seed: verdict_on(args, absences, staff, seed),
                                     range(1, args.seeds + 1)))
            lines = [*milliseconds("✓", verdicts, {"optimal", "feasible"}),
                     *milliseconds("✗", verdicts, {"infeasible"}),
                     *milliseconds("?", verdicts, {"unknown"})]
            plot.cell((absences, staff), (0.1, 0.4),
                      colour_of([colours[status] for status, _ in verdicts]), lines)
            print(absences, staff, *lines, sep="  ", flush=True)
    for label, colour in (("all feasible", FEASIBLE), ("none", INFEASIBLE), ("? not known", OPEN)):
        plot.points(label, [], colour_of([colour]), "square")
    plot.write(args.output)


if __name__ == "__main__":
    main()
