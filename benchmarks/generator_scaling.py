#!/usr/bin/env python3
"""Checks that generating and validating scale linearly. Ten times as many talks must take at most
15 times as long, and less than 1 GB of memory. The exit code is 1 otherwise."""

import argparse
import sys
import tempfile

from measuring import PROGRAM, measure

MOST_RATIO = 15
MOST_MEGABYTES = 1000
SMALLER_SIZES = {"published": 20_000, "planted": 20_000, "planted 2": 20_000, "free": 20_000,
                 "realistic": 20_000, "crowded": 20_000, "infeasible": 20_000, "conference": 2_000}


def best_of(command: list[str], runs: int) -> tuple[float, float]:
    """The lowest CPU time in seconds and the highest peak memory in MB of several runs."""
    costs = [measure(command) for _ in range(runs)]
    if any(cost.code != 0 for cost in costs):
        sys.exit(f"{' '.join(command)} failed")
    return min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs)


def steps(program: str, family: str, talks: int, folder: str) -> dict[str, list[str]]:
    instance, proof = f"{folder}/{talks}.json", f"{folder}/{talks}.proof.json"
    name, _, version = family.partition(" ")
    generate = [program, "generate", "--quick", "--family", name, "--talks", str(talks),
                "--family-version", version or "1", "-o", instance]
    if family in ("published", "free"):
        return {"generate": generate}
    if family == "infeasible":
        return {"generate": generate + ["--certificate", proof],
                "validate": [program, "validate", instance, "--certificate", proof]}
    return {"generate": generate + ["--witness", proof],
            "validate": [program, "validate", instance, proof]}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=PROGRAM)
    parser.add_argument("--talks", type=int, help="the number of talks of the smaller instance")
    parser.add_argument("--family", action="append", choices=list(SMALLER_SIZES))
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()

    headed_talks = None
    is_linear = True
    with tempfile.TemporaryDirectory() as folder:
        for family in args.family or SMALLER_SIZES:
            talks = args.talks or SMALLER_SIZES[family]
            if talks != headed_talks:
                headed_talks = talks
                print(f"\n| Family | Step | {talks:,} talks | {10 * talks:,} talks | Ratio "
                      "| Memory |\n| --- | --- | --- | --- | --- | --- |")
            small = steps(args.trackbench, family, talks, folder)
            large = steps(args.trackbench, family, 10 * talks, folder)
            for step in small:
                base, _ = best_of(small[step], args.runs)
                seconds, megabytes = best_of(large[step], args.runs)
                is_linear &= seconds <= MOST_RATIO * base and megabytes < MOST_MEGABYTES
                print(f"| `{family}` | {step} | {base:.3f} s | {seconds:.2f} s | "
                      f"{seconds / base:.1f} | {megabytes:.0f} MB |", flush=True)
    return 0 if is_linear else 1


if __name__ == "__main__":
    sys.exit(main())
