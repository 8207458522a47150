#!/usr/bin/env python3
"""A bench entrant that solves trackbench's compact model with CBC or HiGHS.

The output is the solver's own solution file, which trackbench reads as a schedule. In a bench file:

    [[solver]]
    name = "cbc"
    command = ["python3", "mip.py", "{instance}", "--solver", "cbc", "--seed", "{seed}",
               "--time-limit", "{time_limit}", "-o", "{output}"]
"""

import argparse
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# Both solvers overrun their limits a little, and write nothing until they stop.
SHARE_OF_LIMIT = 0.9


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--solver", choices=["cbc", "highs"], default="cbc")
    parser.add_argument("--program", help="the solver's program, if it is not on the PATH")
    parser.add_argument("--trackbench", default="trackbench", help="the trackbench program")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds, export included")
    parser.add_argument("--seed", type=int, default=1)
    return parser.parse_args()


def find_program(name: str) -> str:
    found = shutil.which(name)
    if found is None:
        sys.exit(f"mip.py: cannot find the program {name}")
    return os.path.abspath(found)


def solver_arguments(solver: str, seconds: float, seed: int, folder: Path) -> list[str]:
    """One thread, and no gap at which to call a solution optimal."""
    # The solvers take 31 bits, and CBC reads the seed 0 as the time of day.
    seed = seed % (2**31 - 2) + 1
    if solver == "cbc":
        return (
            f"model.mps timeMode elapsed seconds {seconds} randomCbcSeed {seed} randomSeed {seed}"
            " solve solution solution"
        ).split()
    (folder / "options").write_text(
        f"time_limit={seconds}\nrandom_seed={seed}\nthreads=1\nmip_rel_gap=0\n"
    )
    return ["model.mps", "--options_file", "options", "--solution_file", "solution"]


def run_solver(command: list[str], folder: Path) -> tuple[int, bool]:
    """Passes a request to stop on as SIGINT, on which CBC still writes its best solution."""
    requests: list[int] = []
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL) as solver:
        def pass_on(request: int, _frame: object) -> None:
            requests.append(request)
            solver.send_signal(signal.SIGINT)

        for request in (signal.SIGINT, signal.SIGTERM):
            signal.signal(request, pass_on)
        return solver.wait(), bool(requests)


def confirm_infeasibility(solution: Path) -> None:
    """CBC writes "Integer infeasible" also when its time runs out, so alone that claims nothing."""
    if solution.read_text().startswith("Integer infeasible"):
        solution.write_text('{"status": "infeasible", "sessions": []}\n')


def confirm_optimality(solution: Path, instance: Path, trackbench: str) -> None:
    """A file's "Optimal" alone claims nothing, since it does not show that the gap was 0."""
    if solution.read_text().removeprefix("Model status\n").startswith(("Optimal\n", "Optimal - ")):
        schedule = solution.with_suffix(".json")
        subprocess.run([trackbench, "convert", solution, "--instance", instance, "-o", schedule],
                       check=True)
        solution.write_text(json.dumps(json.loads(schedule.read_text()) | {"status": "optimal"}))


def main() -> int:
    start = time.monotonic()
    arguments = parse_arguments()
    trackbench = find_program(arguments.trackbench)
    program = find_program(arguments.program or arguments.solver)
    # Beside the output, so that the last step is an atomic rename.
    with tempfile.TemporaryDirectory(dir=arguments.output.absolute().parent) as name:
        folder = Path(name)
        export = subprocess.run(
            [trackbench, "export", arguments.instance.absolute(), "-o", folder / "model.mps"]
        )
        if export.returncode != 0:
            return export.returncode
        seconds = max(0.01, SHARE_OF_LIMIT * arguments.time_limit - (time.monotonic() - start))
        options = solver_arguments(arguments.solver, seconds, arguments.seed, folder)
        began = time.monotonic()
        code, was_stopped = run_solver([program, *options], folder)
        if not (folder / "solution").exists():
            sys.exit(f"mip.py: {arguments.solver} ended with code {code} and no solution file")
        if not was_stopped and time.monotonic() - began < seconds / 3:
            confirm_infeasibility(folder / "solution")
        if not was_stopped:
            confirm_optimality(folder / "solution", arguments.instance, trackbench)
        (folder / "solution").replace(arguments.output)
    return 0


if __name__ == "__main__":
    sys.exit(main())
