#!/usr/bin/env python3
"""Measures whether an instance gives away its hidden schedule.

Simple statistics, such as the number of a track's presenters who are available in a block, are used
to predict the choices of a schedule. A statistic's score is the probability that it ranks a choice
that the schedule makes above an alternative, so 0.5 means that it predicts nothing. The control is
the score on optimal schedules of the family `free`, which has no hidden schedule.

The exit code is 1 if a statistic scores higher on version 2 of the family than on the control, by
more than 0.02 and by more than two standard errors. The program `highs` must be on the PATH.
"""

import argparse
import itertools
import math
import re
import statistics
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import trackbench as tb

# The alternatives of one decision: the statistic of each, and whether the schedule chose it.
Choices = list[tuple[float, bool]]
Scores = dict[str, float]

SETTINGS: dict[str, dict[str, Any]] = {
    "long tracks": {"talks": 200, "track_sizes": "equal", "unavailability": 0.15},
    "short tracks": {"talks": 150, "tracks": 30, "unavailability": 0.15, "staff_per_room": 3},
    "further rules": {"talks": 200, "unavailability": 0.15, "staff_per_room": 4, "room_lists": 0.5,
                      "own_sessions": 0.3, "joint_sessions": 0.2, "co_presenters": 0.3},
    # With these settings `free` is infeasible, so there is no control.
    "hard": {"talks": 200, "tracks": 40, "unavailability": 0.6, "staff_per_room": 2},
}
Family = tuple[str, int]  # A name and a version.


def relaxation(instance: tb.Instance, folder: Path) -> dict[tuple[str, str, str], float]:
    """The interior-point solution of the compact model's linear relaxation."""
    (folder / "options").write_text("solve_relaxation=true\nsolver=ipm\nrun_crossover=off\n"
                                    "presolve=off\nthreads=1\n")
    tb.export(instance, folder / "model.mps")
    subprocess.run(["highs", "model.mps", "--options_file", "options", "--solution_file", "lp"],
                   cwd=folder, check=True, stdout=subprocess.DEVNULL)
    primal = (folder / "lp").read_text().split("# Rows")[0]
    return {(name, item, block): round(float(value), 4) for name, item, block, value
            in re.findall(r"^(held|talk)\[(\d+),(\d+)\] (\S+)", primal, re.M)}


class Statistics:
    def __init__(self, schedule: tb.Schedule) -> None:
        self.instance = instance = schedule.instance
        self.sessions = schedule.sessions
        self.blocks = [block.id for block in instance.blocks]
        self.away = {person.id: set(person.unavailable) for person in instance.persons}
        self.session_of = {talk: one for one in self.sessions for talk in one.talks}
        self.missed: dict[str, dict[str, set[str]]] = defaultdict(dict)
        for talk in instance.talks:
            self.missed[talk.track][talk.id] = set().union(*map(self.away.__getitem__,
                                                                talk.presenters))

    def of_tracks(self, lp: dict[tuple[str, str, str], float]) -> Iterator[tuple[str, Choices]]:
        for track in self.instance.tracks:
            name = track.id
            held = {one.block for one in self.sessions if not one.session and one.track == name}
            talks = self.missed[name].values()
            staff = [self.away[one] for one in {*track.chairs, *track.organizers}]
            for label, absences in (("presenters", talks), ("staff", staff)):
                yield f"A track's blocks, by its {label} present", [
                    (sum(block not in away for away in absences), block in held)
                    for block in self.blocks]
            yield "A track's blocks, by the relaxation", [
                (lp.get(("held", name, block), 0), block in held) for block in self.blocks]
            for talk, missed in self.missed[name].items():
                own = self.session_of[talk]
                possible = [block for block in self.blocks if block not in missed]
                yield "A talk's block, by the relaxation", [
                    (lp.get(("talk", talk, block), 0), block == own.block) for block in possible]
                yield "A talk's block, by its track's presenters present", [
                    (sum(block not in away for away in talks), block == own.block)
                    for block in possible]
                yield "A talk's session mates, by like absences", [
                    (-len(missed ^ away), self.session_of[other] is own)
                    for other, away in self.missed[name].items() if other != talk]

    def of_sessions(self) -> Iterator[tuple[str, Choices]]:
        rooms, tracks = self.instance.rooms, self.instance.tracks
        pools = Counter(itertools.chain(*(track.chairs + track.organizers for track in tracks)))
        listed = {one.session: one for one in self.instance.series if one.session}
        for session in self.sessions:
            series = listed.get(session.session or "",
                                self.instance.series[tracks.positions[session.track]])
            track = tracks[series.tracks[0]]
            for chosen, eligible, usual in (
                    (session.chair, series.chairs, track.chairs),
                    (session.organizer, series.organizers, track.organizers)):
                pool = [one for one in eligible if session.block not in self.away[one]]
                for label, values in (("few absences", [-len(self.away[one]) for one in pool]),
                                      ("many pools", [pools[one] for one in pool])):
                    yield f"A session's staff, by {label}", [
                        (value, one == chosen) for value, one in zip(values, pool)]
                if eligible != usual:
                    yield "A listed session's staff, by its track's pool", [
                        (one in usual, one == chosen) for one in pool]
            if len(series.rooms) < len(rooms):
                yield "A session's room on its list, by capacity", [
                    (-abs(rooms[room].capacity - series.attendance), room == session.room)
                    for room in series.rooms]
            if series.session:
                yield "Parallel listed sessions, by attendance", [
                    (-abs(series.attendance - tracks[other.track].attendance),
                     other.block == session.block)
                    for other in self.sessions if other.session and other is not session]


def best_schedule(family: Family, settings: dict[str, Any], seed: int) -> tb.Schedule | None:
    """The hidden schedule, or for `free` a schedule that is proved optimal. None if neither."""
    name, version = family
    try:
        generated = tb.generate(name, family_version=version, seed=seed, **settings)
    except tb.Refusal:
        return None
    if name != "free":
        return generated.witness
    proof = tb.prove(generated.instance, time_limit=2)
    return proof.schedule if proof.status == "optimal" else None


def scores_of(family: Family, settings: dict[str, Any], seed: int) -> Scores | None:
    schedule = best_schedule(family, settings, seed)
    if schedule is None:
        return None
    with tempfile.TemporaryDirectory() as folder:
        lp = relaxation(schedule.instance, Path(folder))
    found = Statistics(schedule)
    wins = defaultdict(list)
    for label, choices in [*found.of_tracks(lp), *found.of_sessions()]:
        pairs = [(true > false) + (true == false) / 2 for true, is_true in choices if is_true
                 for false, is_also_true in choices if not is_also_true]
        if pairs:
            wins[label].append(statistics.mean(pairs))
    return {label: statistics.mean(values) for label, values in wins.items()}


def is_clearly_above(one: list[float], other: list[float]) -> bool:
    if min(len(one), len(other)) < 2:
        return False
    error = math.sqrt(sum(statistics.variance(values) / len(values) for values in (one, other)))
    return statistics.mean(one) - statistics.mean(other) > max(0.02, 2 * error)


def print_comparison(setting: str, samples: dict[str, list[Scores]]) -> bool:
    print(f"\n| {setting}: {len(samples['free'])} optima of `free` | " + " | ".join(samples) +
          " |\n" + "| --- " * 4 + "|")
    is_quiet = True
    for label in sorted({label for scores in samples["version 2"] for label in scores}):
        values = {family: [scores[label] for scores in sample if label in scores]
                  for family, sample in samples.items()}
        leaking = {family for family in values if is_clearly_above(values[family], values["free"])}
        is_quiet &= "version 2" not in leaking
        cells = [("**{:.2f}**" if family in leaking else "{:.2f}").format(statistics.mean(own))
                 if own else "" for family, own in values.items()]
        print(f"| {label} | {' | '.join(cells)} |", flush=True)
    return is_quiet and (setting == "hard" or len(samples["free"]) >= 5)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--family", choices=["planted", "realistic", "crowded"], default="planted")
    parser.add_argument("--seeds", type=int, default=30)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    seeds = range(args.first_seed, args.first_seed + args.seeds)
    families = {"version 1": (args.family, 1), "version 2": (args.family, 2), "free": ("free", 1)}
    verdicts = []
    with ThreadPoolExecutor(args.jobs) as pool:
        for name, settings in SETTINGS.items():
            samples = {label: list(filter(None, pool.map(
                lambda seed: scores_of(family, settings, seed), seeds)))
                for label, family in families.items()}
            verdicts.append(print_comparison(name, samples))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
