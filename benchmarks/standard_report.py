#!/usr/bin/env python3
"""Prints the figures of docs/reference/standard-suites.md from the results of `standard.py`.

It needs SciPy. The part `features` also needs `suite locate` for cosplib and real.
"""

import argparse
import csv
import statistics
import subprocess
from collections import Counter

from measuring import PROGRAM
from scipy.stats import wilcoxon
from standard import CATALOGUE, STANDARD, Row, listing, stored_runs

SIZES = ["talks", "tracks", "sessions", "rooms", "blocks", "slots", "persons", "presenters",
         "staff"]
Objectives = dict[str, int | None]  # By instance. None stands for a failed run.


def gap(objective: int | None, best: int) -> float:
    return 100 if objective is None else 100 * (objective - best) / (objective + 1)


def gaps_by_solver(entry: Row, best: int) -> dict[str, list[float]]:
    gaps: dict[str, list[float]] = {}
    for run in entry["portfolio"]:
        gaps.setdefault(run["solver"], []).append(gap(run["objective"], best))
    return gaps


def print_hardness(entries: list[Row]) -> None:
    print("| Instance | Label | Bound | Best known | Best solver's mean gap | Best run's gap "
          "| Hidden schedule's gap |")
    print("| --- " * 7 + "|")
    best_means, best_runs, hidden_gaps = [], [], []
    for entry in entries:
        gaps = gaps_by_solver(entry, entry["best_known"]).values()
        hidden = entry["former"][0]["objective"] if "former" in entry else entry["best_known"]
        best_means.append(min(statistics.mean(of_solver) for of_solver in gaps))
        best_runs.append(min(min(of_solver) for of_solver in gaps))
        hidden_gaps.append(gap(hidden, entry["best_known"]))
        print(f"| `{entry['name']}` | {entry['label']} | {entry['lower_bound']} "
              f"| {entry['best_known']} | {best_means[-1]:.1f} | {best_runs[-1]:.1f} "
              f"| {hidden_gaps[-1]:.0f} |")
    print(f"\nOf {len(entries)} instances, the best solver's mean gap is 1 % or more on "
          f"{sum(one >= 1 for one in best_means)}, and the best run's gap on "
          f"{sum(one >= 1 for one in best_runs)}.")
    print(f"Labels: {dict(Counter(entry['label'] for entry in entries))}.")
    print(f"The hidden schedules have gaps of {min(hidden_gaps):.0f} to {max(hidden_gaps):.0f} %.")


def print_portfolio(entries: list[Row]) -> None:
    by_instance = [gaps_by_solver(entry, entry["reference"]) for entry in entries]
    for solver in sorted(set(by_instance[0]).intersection(*by_instance)):
        runs = [one for gaps in by_instance for one in gaps[solver]]
        mean = statistics.mean(statistics.mean(gaps[solver]) for gaps in by_instance)
        print(f"{solver}: mean gap {mean:.2f} %, "
              f"{sum(one < 100 for one in runs)} of {len(runs)} runs valid")


def objectives(suite: str, step: str, solver: str) -> Objectives:
    return {row["instance"]: int(row["objective"]) if row["objective"] else None
            for row in stored_runs()
            if (row["suite"], row["step"], row["solver"]) == (suite, step, solver)}


def print_closed(suite: str, entries: list[Row]) -> None:
    """The labels do not count what `prove` closes without a certificate."""
    bounds = objectives(suite, "bound", "prove")
    closed = [entry["name"] for entry in entries
              if entry["label"] != "open" or bounds.get(entry["name"]) == entry["best_known"]]
    print(f"Closed by the portfolio or by prove: {closed}.")


def print_verdict(title: str, full: Objectives, quarter: Objectives) -> None:
    leads = []
    for name in full.keys() & quarter.keys():
        best = min((one for one in [full[name], quarter[name]] if one is not None), default=0)
        leads.append(gap(quarter[name], best) - gap(full[name], best))
    if any(leads):
        print(f"{title} against a quarter of the time: {sum(lead > 0 for lead in leads)} won, "
              f"{sum(lead < 0 for lead in leads)} lost of {len(leads)}, "
              f"p = {wilcoxon([lead for lead in leads if lead]).pvalue:.2g}")


def print_verdicts(suite: str, entries: list[Row]) -> None:
    for solver in ["anneal", "hybrid"]:
        full = {entry["name"]: run["objective"] for entry in entries for run in entry["portfolio"]
                if (run["solver"], run["seed"]) == (solver, 1)}
        print_verdict(solver, full, objectives(suite, "quarter", solver))
        print_verdict(f"{solver} on a fresh draw", objectives(suite, "fresh", solver),
                      objectives(suite, "fresh-quarter", solver))


def features_of(program: str, suite: str) -> list[dict[str, float]]:
    """Each instance's features, except its sizes and those of the other problem."""
    table = subprocess.check_output([program, "describe", "--suite", CATALOGUE / suite, "--csv"],
                                    text=True)
    return [{key.removeprefix("feature_"): float(value) for key, value in row.items()
             if key.startswith("feature_") and key.removeprefix("feature_") not in SIZES
             and value != "NaN"} for row in csv.DictReader(table.splitlines())]


def print_features(program: str, suite: str) -> None:
    ours = features_of(program, suite)
    real = [row for source in ["cosplib", "real"] for row in features_of(program, source)
            if row.keys() == ours[0].keys()]
    ranges = {key: (min(row[key] for row in real), max(row[key] for row in real))
              for key in ours[0]}
    outside = [[key for key, (least, most) in ranges.items() if not least <= row[key] <= most]
               for row in ours]
    print(f"{sum(10 * len(keys) <= len(ranges) for keys in outside)} of {len(ours)} instances lie "
          f"within the range of {len(real)} real conferences on nine in ten of {len(ranges)} "
          f"features. They lie outside on {min(map(len, outside))} to {max(map(len, outside))}.")
    for key, count in Counter(key for keys in outside for key in keys).most_common():
        values = [row[key] for row in ours]
        print(f"  {key}: {count} outside; {min(values):.3g} to {max(values):.3g}, "
              f"real {ranges[key][0]:.3g} to {ranges[key][1]:.3g}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["results", "features"])
    parser.add_argument("--program", default=PROGRAM)
    args = parser.parse_args()
    for suite in STANDARD:
        print(f"\n## {suite}\n")
        if args.part == "features":
            print_features(args.program, suite)
            continue
        entries = listing(args.program, CATALOGUE / suite)["instances"]
        print_hardness(entries)
        print_closed(suite, entries)
        print_portfolio(entries)
        print_verdicts(suite, entries)


if __name__ == "__main__":
    main()
