#!/usr/bin/env python3
"""Is a look-alike's nearest neighbour among the originals its own? Exits with 1 if fewer than four
in five are. Distances are in the features other than sizes, standardised over the originals."""

import argparse
import math
import random
import statistics
import sys
from pathlib import Path

import trackbench as tb

SIZES = {"talks", "tracks", "sessions", "rooms", "blocks", "slots", "persons", "presenters",
         "staff"}
FAMILIES = ["published", "planted", "free", "realistic", "crowded", "infeasible"]
Features = dict[str, float]


def features_of(instance: tb.Instance) -> Features:
    return {key: value for key, value in instance.features().items() if key not in SIZES}


def conference_of(name: str) -> str:
    """GECCO's main tracks, workshops and posters are three conferences."""
    return name.split("-")[0] if "-" in name else "".join(
        letter for letter in name if letter.isalpha()).removesuffix("F")


def sample_families(count: int) -> dict[str, tb.Instance]:
    draws = random.Random(1)
    return {f"{family}{seed}-original": tb.generate(
        family, seed=seed, talks=draws.randint(150, 600),
        unavailability=round(draws.uniform(0.1, 0.6), 2)).instance
        for family in FAMILIES for seed in range(1, count + 1)}


def share_recognised(instances: dict[str, tb.Instance], replicates: int) -> float:
    originals = {name: features_of(instance) for name, instance in instances.items()}
    spreads = {key: statistics.pstdev(row[key] for row in originals.values())
               for key in next(iter(originals.values()))}
    own = same_kind = 0
    for original, instance in instances.items():
        nearest = [min(originals, key=lambda name: math.hypot(*(
            (row[key] - originals[name][key]) / spread
            for key, spread in spreads.items() if spread > 1e-9)))
            for row in (features_of(generated.instance)
                        for generated in tb.Recipe.like(instance, replicates=replicates))]
        own += nearest.count(original)
        same_kind += sum(conference_of(name) == conference_of(original) for name in nearest)
        print(f"{original}: {' '.join(nearest)}", flush=True)
    total = len(instances) * replicates
    print(f"{same_kind} of {total} are nearest to their own, {own} to that very edition\n")
    return same_kind / total


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbooks", nargs="*", type=Path, help="CoSPLib's conferences")
    parser.add_argument("--originals", type=int, default=3, help="of each family for seats")
    parser.add_argument("--replicates", type=int, default=3, help="look-alikes of each original")
    args = parser.parse_args()
    groups = [{file.stem: tb.read_instance(file) for file in args.workbooks},
              sample_families(args.originals)]
    shares = [share_recognised(instances, args.replicates) for instances in groups if instances]
    return 0 if min(shares) >= 0.8 else 1


if __name__ == "__main__":
    sys.exit(main())
