#!/usr/bin/env python3
"""Checks that a look-alike resembles the instance that it was fitted to (its original).

For each look-alike, the script finds the nearest original. The distance is Euclidean over all
features except the sizes, each standardised over the originals. The exit code is 1 if, for fewer
than 80 % of the look-alikes, the nearest original is an edition of the right conference.
"""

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
    """The name without its edition. GECCO's main tracks, workshops and posters count separately."""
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
    print(f"{same_kind} of {total} are nearest to their own conference, "
          f"and {own} to their own edition\n")
    return same_kind / total


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbooks", nargs="*", type=Path, help="CoSPLib's conferences")
    parser.add_argument("--originals", type=int, default=3, help="for each family of seats")
    parser.add_argument("--replicates", type=int, default=3, help="look-alikes of each original")
    args = parser.parse_args()
    groups = [{file.stem: tb.read_instance(file) for file in args.workbooks},
              sample_families(args.originals)]
    shares = [share_recognised(instances, args.replicates) for instances in groups if instances]
    return 0 if min(shares) >= 0.8 else 1


if __name__ == "__main__":
    sys.exit(main())
