#!/usr/bin/env python3
"""Prints the features of CoSPLib's conferences beside those of the family `conference`."""

import argparse
import statistics
from collections.abc import Iterable
from pathlib import Path

import trackbench as tb

SIZES = [30, 200, 1000, 20_000]
# These features depend on the strength of trackbench's lower bound as much as on the instance.
LEFT_OUT = {"lower_bound", "bound_lift"}


def features(instances: Iterable[tb.Instance]) -> dict[str, list[float]]:
    """The values of each feature, one for each instance."""
    rows = [instance.features() for instance in instances]
    return {name: [row[name] for row in rows] for name in rows[0] if name not in LEFT_OUT}


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 or value == round(value) else f"{value:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("conferences", type=Path, nargs="+", help="CoSPLib's workbooks")
    parser.add_argument("--seeds", type=int, default=5)
    args = parser.parse_args()

    real = features(map(tb.read_instance, args.conferences))
    recipes = [tb.Recipe(family="conference", talks=talks, seed=range(1, args.seeds + 1))
               for talks in SIZES]
    ours = [features(generated.instance for generated in recipe) for recipe in recipes]
    print("| Feature | CoSPLib: least | Median | Most |",
          " | ".join(f"{talks:,} talks" for talks in SIZES), "|")
    print("| --- " * (4 + len(SIZES)) + "|")
    for name, values in real.items():
        row = [min(values), statistics.median(values), max(values)]
        row += [statistics.median(family[name]) for family in ours]
        print(f"| `{name}` |", " | ".join(map(figure, row)), "|")


if __name__ == "__main__":
    main()
