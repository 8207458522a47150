#!/usr/bin/env python3
"""Checks the records that were sent in since a commit. The exit code is 1 if any is refused.

Each changed bundled suite must verify, keep its instances and its history, and lose nothing.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any, Iterator

CATALOGUE = "suites/catalogue"
Record = dict[str, Any]
Suites = dict[Path, dict[str, Record]]  # By folder, and then by digest.


def git(*arguments: str) -> str:
    return subprocess.check_output(["git", *arguments], text=True)


def holders(record: Record) -> list[tuple[int, str, str]]:
    """The oldest first."""
    current = [record | {"objective": record["best_known"]}] * (record["best_known"] is not None)
    return [(each["objective"], each["found_by"], each.get("found_on", ""))
            for each in record.get("former", []) + current]


def faults_of(old: Record, new: Record | None) -> Iterator[str]:
    if new is None:
        yield "the instance is gone or changed"
        return
    if holders(new)[:len(holders(old))] != holders(old):
        yield "an earlier holder is lost or changed"
    if not all(name for _, name, _ in holders(new)[len(holders(old)):]):
        yield "the record names no holder; use --by"
    if new["status"] != "infeasible" and (old["status"] == "infeasible" or
                                          new["lower_bound"] < old["lower_bound"]):
        yield "the bound is weaker"


def by_digest(text: str) -> dict[str, Record]:
    return {record["digest"]: record for record in json.loads(text)["instances"]}


def faults_between(before: Suites, now: Suites) -> Iterator[str]:
    """Instances go by their digests, since a suite or an instance may have been renamed."""
    added = [records for folder, records in now.items() if folder not in before]
    for folder, records in before.items():
        heirs = [now.get(folder, {}), *added]
        for digest, old in records.items():
            found: list[Record | None] = [heir[digest] for heir in heirs if digest in heir]
            for new in found or [None]:
                yield from (f"{folder.name}: {old['name']}: {fault}"
                            for fault in faults_of(old, new))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="a trackbench that was built from that commit")
    parser.add_argument("commit")
    args = parser.parse_args()
    released = git("ls-tree", "-rz", "--name-only", args.commit, CATALOGUE).split("\0")
    before = {Path(file).parent: by_digest(git("show", f"{args.commit}:{file}"))
              for file in released if Path(file).match(f"{CATALOGUE}/*/suite.json")}
    now = {file.parent: by_digest(file.read_text(encoding="utf-8"))
           for file in sorted(Path(CATALOGUE).glob("*/suite.json"))}

    changed = git("diff", "-z", "--name-only", "--no-renames", args.commit, "--", CATALOGUE)
    touched = {Path(*Path(file).parts[:3]) for file in changed.split("\0")}
    is_sound = True
    for folder in now:
        if folder in touched or folder not in before:
            print(folder, flush=True)
            verify = [args.program, "suite", "verify", f"./{folder}"]
            is_sound &= subprocess.run(verify, check=False).returncode == 0
    for fault in faults_between(before, now):
        print(fault)
        is_sound = False
    return 0 if is_sound else 1


if __name__ == "__main__":
    sys.exit(main())
