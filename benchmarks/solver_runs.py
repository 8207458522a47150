"""Runs the reference solver, `prove` and the CP-SAT example, and validates what they write."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


def row(*cells: object) -> None:
    print("| " + " | ".join("–" if cell is None else str(cell) for cell in cells) + " |",
          flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


@dataclass
class Run:
    printed: dict[str, Any]  # The JSON that the program printed.
    seconds: float  # Wall time of the whole process.
    megabytes: float
    report: dict[str, Any]  # The validator's report on the output.

    @property
    def objective(self) -> int | None:
        return int(self.report["objective"]) if self.report["valid"] else None


def measure(*command: object) -> Run:
    """Runs a command that prints JSON. Exit code 1 is no failure: it can mean 'no schedule'."""
    words = [str(word) for word in command]
    started = time.perf_counter()
    with subprocess.Popen(words, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1) or not output:
        sys.exit(f"{' '.join(words)} failed")
    return Run(json.loads(output), seconds, usage.ru_maxrss * 1024 / 1e6, {})


@dataclass
class Runner:
    trackbench: str
    python: str
    folder: Path

    def ask(self, *arguments: object) -> dict[str, Any]:
        return measure(self.trackbench, *arguments, "--json").printed

    def suite(self, name: str) -> dict[Path, dict[str, Any]]:
        """Writes the suite's instances, and returns the record for each file."""
        folder = self.folder / Path(name).name
        self.ask("suite", "build", name, "-o", folder)
        entries = self.ask("suite", "list", name)["instances"]
        return {folder / f"{entry['name']}.json": entry for entry in entries}

    def recipe(self, recipe: Path) -> list[Path]:
        self.ask("generate", recipe, "--quick", "-o", self.folder / recipe.stem)
        return sorted((self.folder / recipe.stem).glob("*.json"))

    def fresh_challenge(self, replicate: int) -> Path:
        """Writes the recipe of `challenge` with another replicate, which gives new instances."""
        text = (ROOT / "suites" / "catalogue" / "challenge" / "recipe.toml").read_text()
        recipe = self.folder / f"fresh-{replicate}.toml"
        recipe.write_text(re.sub(r"(?m)^replicate = .*$", f"replicate = {replicate}", text))
        return recipe

    def checked(self, instance: Path, command: list[object], *how: str) -> Run:
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            output = Path(folder, "output.json")
            run = measure(*command, instance, "-o", output)
            run.report = self.ask("validate", instance, *how, output)
        return run

    def solve(self, instance: Path, *options: object) -> Run:
        """Runs `anneal`, unless the options name another algorithm."""
        default = [] if "--algorithm" in options else ["--algorithm", "anneal"]
        return self.checked(instance, [self.trackbench, "solve", "--json", *default, *options])

    def prove(self, instance: Path, *options: object) -> Run:
        return self.checked(instance, [self.trackbench, "prove", "--json", *options],
                            "--certificate")

    def cp_sat(self, instance: Path, *options: object) -> Run:
        return self.checked(instance, [self.python, ROOT / "examples/solvers/cp_sat.py", *options])


class Parts:
    """A benchmark made of parts. Each part is a method that prints tables and calls `target`."""

    def __init__(self, runner: Runner, args: argparse.Namespace) -> None:
        self.runner, self.args = runner, args
        self.verdicts: list[tuple[str, bool]] = []

    def target(self, words: str, is_met: bool) -> None:
        self.verdicts.append((words, is_met))

    @classmethod
    def run(cls, args: argparse.Namespace, needing_data: list[str]) -> int:
        """Runs the parts in `args.only`, and returns 1 if a target is missed, or else 0."""
        with tempfile.TemporaryDirectory() as folder:
            benchmark = cls(Runner(args.trackbench, args.python, Path(folder)), args)
            for part in args.only:
                print(f"\n## {part}")
                if part in needing_data and not args.data:
                    print("\nLeft out: it needs --data.")
                else:
                    getattr(benchmark, part)()
        print()
        for words, is_met in benchmark.verdicts:
            print(f"{'met' if is_met else 'MISSED'}: {words}")
        return 0 if all(is_met for _, is_met in benchmark.verdicts) else 1
