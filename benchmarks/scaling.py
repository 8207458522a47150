#!/usr/bin/env python3
"""Runs every command on instances of extreme shapes, at a base size and at ten times that size.

The exit code is 1 if time or memory grows over 1.5 times as fast as the size of the input plus
output, or if a search stops more than a second late. See docs/internals/scaling-tests.md.
"""

import argparse
import fnmatch
import json
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measuring import PROGRAM, Cost, measure
from shapes import SHAPES, generation

MOST_GROWTH = 1.5
MOST_OVERRUN = 1.0
KILLED_AFTER = {signal.SIGKILL: 30.0}
# A step that misses its target is repeated. The lowest time counts, since noise only adds time.
MOST_ATTEMPTS = 3

INSTANCE_STEPS = {
    "validate": "validate instance.json schedule.json",
    "describe": "describe instance.json",
    "convert": "convert instance.json -o out/copy.json",
    "show": "show instance.json schedule.json -o out/page.html",
    "solve": "solve instance.json --iterations 1000 -o out/schedule.json",
    "paper": "solve instance.json --algorithm paper --iterations 100 -o out/schedule.json",
    "prove": "prove instance.json --time-limit 0 -o out/proof.json",
    "export": "export instance.json -o out/model.lp",
}
SEARCHES = {
    "solve": "solve instance.json --stop-at-bound no -o out/schedule.json",
    "paper": "solve instance.json --algorithm paper -o out/schedule.json",
    "least change": "solve instance.json --start late.json --least-change -o out/schedule.json",
    "prove": "prove instance.json -o out/proof.json",
}
# These steps may exceed MOST_GROWTH. Each key names a row in docs/reference/scaling.md, which says
# why.
NEEDS_MORE = {
    "tracks × blocks": ["seats/many-blocks *", "seats/one-person *"],
    "the flow bound": ["seats/crowded describe", "seats/crowded solve",
                       "seats/room-lists describe", "seats/room-lists solve"],
    "the paper's construction": ["seats/giant-track paper"],
}
# A study is a whole experiment, from a recipe to a leaderboard. Its commands run in this order,
# since each may read earlier output.
STUDY_STEPS = {
    "generate": "generate recipe.toml --secret secret.txt -o instances",
    "reveal": "reveal secret.txt instances/*",
    "describe": "describe instances --csv",
    "tune": "tune irace instances -o tuning",
    "grade": "grade recipe.toml --most 1000 --keep 10000 -o graded",
    "suite create": "suite create recipe.toml -o suite",
    "suite baseline": "suite baseline suite --iterations 1000",
    "suite list": "suite list suite",
    "suite verify": "suite verify suite",
    "suite copy": "suite copy suite -o copy",
    "suite build": "suite build suite -o built --evidence best",
    "bench": "bench bench.toml -o results",
    "bench again": "bench bench.toml -o results",
    "submit": "submit results --solver known --suite suite schedules",
    "merge": "merge results -o merged",
    "leaderboard": "leaderboard results -o site",
    "verify site": "leaderboard --verify site",
}
STUDIES = {f"{problem}/many-{what}": (family, what) for what in ("instances", "solvers")
           for problem, family in (("seats", "realistic"), ("preferences", "conference"))}


@dataclass(frozen=True)
class Step:
    cost: Cost
    bytes: int  # The size of the input plus the output.


def size_of(path: Path) -> int:
    return sum(file.stat().st_size for file in [path, *path.rglob("*")] if file.is_file())


def run_step(program: str, folder: Path, words: list[str]) -> Step:
    arguments = [path for word in words
                 for path in (sorted(map(str, folder.glob(word))) if "*" in word else [word])]
    cost = measure([program, *arguments], folder / "printed", folder, KILLED_AFTER)
    return Step(cost, sum(size_of(folder / name) for name in ["printed", *arguments]))


def growth(small: Step, large: Step) -> tuple[float, float]:
    """The growth factors of time and of memory, each divided by the growth factor of the bytes."""
    size = large.bytes / small.bytes
    return (large.cost.seconds / small.cost.seconds / size,
            large.cost.megabytes / small.cost.megabytes / size)


def is_miss(small: Step, large: Step) -> bool:
    return large.cost.code < 0 or max(growth(small, large)) > MOST_GROWTH


def need_of(shape: str, name: str) -> str | None:
    return next((need for need, steps in NEEDS_MORE.items() if chosen([f"{shape} {name}"], steps)),
                None)


def judge_growth(shape: str, name: str, small: Step, large: Step) -> bool:
    time, memory = growth(small, large)
    need = need_of(shape, name) if large.cost.code >= 0 else None
    verdict = f" {need or 'MISSED'}" if is_miss(small, large) else ""
    print(f"| {shape} | {name} | {large.bytes / small.bytes:.1f} | {small.cost.seconds:.3f} | "
          f"{large.cost.seconds:.2f} | {large.cost.megabytes:.0f} | {time:.2f} | {memory:.2f} |"
          f"{verdict} |", flush=True)
    return "MISSED" not in verdict


def faster(one: Step, other: Step) -> Step:
    return min(one, other, key=lambda step: step.cost.seconds)


def shape_folder(args: argparse.Namespace, shape: str, talks: int) -> Path:
    folder = Path(args.folder) / f"{shape.replace('/', '-')}-{talks}"
    if not (folder / "out").exists():
        # Keep this process small: the peak memory of each child starts from that of its parent.
        subprocess.run([sys.executable, str(Path(__file__).with_name("shapes.py")), args.trackbench,
                        shape, str(talks), str(folder)], check=True)
        (folder / "out").mkdir()
    return folder


def instance_growth(args: argparse.Namespace, shape: str) -> Iterator[bool]:
    for name in chosen(["generate", *INSTANCE_STEPS], args.step):
        # `export` gets a smaller instance, since a model has a variable for each talk in each
        # block, and so is far larger than its instance.
        usual = SHAPES[shape].usual_talks // (10 if name == "export" else 1)

        def run(talks: int) -> Step:
            words = (generation(shape, talks, Path("out")) if name == "generate"
                     else INSTANCE_STEPS[name].split())
            return run_step(args.trackbench, shape_folder(args, shape, talks), words)

        small = faster(run(usual), run(usual))
        if small.cost.code == 2:
            continue  # The command refuses this problem, or a rule that the instance uses.
        large = run(10 * usual)
        if large.cost.code == 2:
            print(f"| {shape} | {name} | refused as too large |")
            continue
        for _ in range(1, args.attempts):
            if is_miss(small, large) and not need_of(shape, name):
                large = faster(large, run(10 * usual))
        yield judge_growth(shape, name, small, large)


def run_study(args: argparse.Namespace, study: str, scale: int) -> dict[str, Step]:
    family, what = STUDIES[study]
    instances, solvers = (60 * scale, 2) if what == "instances" else (10, 6 * scale)
    folder = Path(args.folder) / "study"
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "schedules").mkdir(parents=True)
    (folder / "secret.txt").write_text("a secret that only this benchmark ever uses\n")
    (folder / "recipe.toml").write_text(f'family = "{family}"\ntalks = 12\nblocks = 3\n'
                                        f"replicates = {instances}\n")
    command = shlex.split("{trackbench} solve {instance} --iterations 100 -o {output} --seed")
    (folder / "bench.toml").write_text('suite = "suite"\ntime_limit = 10\n' + "".join(
        f'[[solver]]\nname = "solver-{seed}"\ncommand = {json.dumps([*command, str(seed)])}\n'
        for seed in range(solvers)))
    steps = {}
    for name, line in STUDY_STEPS.items():
        if what == "solvers" and name not in ["suite create", *list(STUDY_STEPS)[10:]]:
            continue
        if (name, family) == ("tune", "conference"):
            continue
        for best in folder.glob("best/*.best.json"):
            best.rename(folder / "schedules" / best.name.replace(".best", ""))
        steps[name] = run_step(args.trackbench, folder, line.split())
        if steps[name].cost.code > 0:
            sys.exit(f"{line}: {(folder / 'printed').read_text()[-300:]}")
    return steps


def study_growth(args: argparse.Namespace, study: str) -> Iterator[bool]:
    small, large = run_study(args, study, 1), run_study(args, study, 10)
    for _ in range(1, args.attempts):
        if any(is_miss(small[name], large[name]) for name in small):
            again = run_study(args, study, 10)
            large = {name: faster(large[name], again[name]) for name in large}
    for name in small:
        yield judge_growth(study, name, small[name], large[name])


def overruns(args: argparse.Namespace, shape: str) -> Iterator[bool]:
    """Measures how late each search stops after an early signal, its limit and a late signal."""
    folder = shape_folder(args, shape, 10 * SHAPES[shape].usual_talks)
    copying = "convert schedule.json --instance instance.json -o out/copy.json"
    files = run_step(args.trackbench, folder, copying.split()).cost.wall_seconds
    for name in chosen(list(SEARCHES), args.step):
        command = [args.trackbench, *SEARCHES[name].split(), "--time-limit"]

        def overrun(seconds: float, by_signal: bool) -> float | None:
            signals = {**KILLED_AFTER, signal.SIGTERM: seconds} if by_signal else KILLED_AFTER
            cost = measure([*command, str(600 if by_signal else seconds)], folder=folder,
                           signals=signals)
            return None if cost.code == 2 else max(0.0, cost.wall_seconds - seconds)

        late = [overrun(files + seconds, by_signal)
                for seconds, by_signal in ((0.1, True), (1, False), (args.latest, True))]
        if None in late:
            continue
        has_held = max(filter(None, late), default=0) <= MOST_OVERRUN + files
        print(f"| {shape} | {name} | {files:.2f} | {' | '.join(f'{one:.2f}' for one in late)} |"
              f"{'' if has_held else ' MISSED'}", flush=True)
        yield has_held


def chosen(names: list[str], patterns: list[str] | None) -> list[str]:
    return [name for name in names if any(fnmatch.fnmatch(name, one) for one in patterns or ["*"])]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=PROGRAM)
    parser.add_argument("--part", choices=["growth", "limits"])
    parser.add_argument("--shape", action="append", help="a pattern, such as 'seats/*'")
    parser.add_argument("--step", action="append", help="a pattern, such as 'solve'")
    parser.add_argument("--attempts", type=int, default=MOST_ATTEMPTS)
    parser.add_argument("--latest", type=float, default=3, help="seconds before the last signal")
    parser.add_argument("--folder", help="keep the instances here")
    args = parser.parse_args()
    args.trackbench = str(Path(args.trackbench).resolve())
    held: list[bool] = []
    with tempfile.TemporaryDirectory() as scratch:
        args.folder = Path(args.folder or scratch).resolve()
        if args.part != "limits":
            print("| Shape | Command | Growth of the bytes | Usual s | Tenfold s | Tenfold MB | "
                  "Time over bytes | Memory over bytes | Needs more for |\n" + "| --- " * 9 + "|")
            for shape in chosen([*SHAPES, *STUDIES], args.shape):
                held += (instance_growth if shape in SHAPES else study_growth)(args, shape)
        if args.part != "growth":
            print("\n| Shape | Search | Files s | Late after an early signal | After the limit | "
                  "After a late signal |\n" + "| --- " * 6 + "|")
            for shape in chosen(list(SHAPES), args.shape):
                held += overruns(args, shape)
    print(f"\n{sum(held)} of {len(held)} hold.")
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
