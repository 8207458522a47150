import json
import os
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypedDict

from . import _core
from ._arguments import (StrPath, callback, one_of, path_bytes, seconds, several, text, texts,
                         typed, whole)
from ._errors import InputError
from ._instance import Problem, Status
from ._schedule import Schedule


class Run(TypedDict):
    """One run of a `solver` on an `instance` with a `seed`, as a flat dict.

    `outcome` is "valid", or says how the run failed, with a `reason`. Only a valid run has an
    `objective`. `claimed_status` is what the solver claimed. `lower_bound`, `best_known` and
    `instance_status` combine the suite's records with all runs. `wall_seconds`, `cpu_seconds`,
    `peak_memory_bytes` and `time_limit` are None for a submitted schedule. If the limit was scaled,
    `speed_factor` turns these times into those of the reference machine. `problem`, `talks`,
    `suite` and `instance_digest` describe the instance. Pass `schedule_file` to `read_schedule` to
    get the run's schedule.
    """

    solver: str
    instance: str
    seed: int | None
    outcome: str
    objective: int | None
    lower_bound: int | None
    best_known: int | None
    wall_seconds: float | None
    cpu_seconds: float | None
    peak_memory_bytes: int | None
    time_limit: float | None
    speed_factor: float | None
    reason: str
    claimed_status: Status | None
    instance_status: Status
    problem: Problem
    talks: int
    suite: str
    instance_digest: str
    schedule_file: str | None


class TracePoint(TypedDict):
    """The `objective` that a `solver` had on an `instance` with a `seed` after some `seconds`."""

    solver: str
    instance: str
    seed: int | None
    seconds: float
    objective: int


def folder_bytes(results: StrPath | Iterable[StrPath]) -> list[bytes]:
    folders = [path_bytes(folder) for folder in several("results", results)]
    if not folders:
        raise InputError("results: name at least one folder")
    return folders


def read_results(results: StrPath | Iterable[StrPath]) -> list[Run]:
    """Returns one row for each run in one or more results folders, ready for `pandas.DataFrame`.

    Every schedule is validated again. A run record that disagrees with its schedule raises
    InputError.
    """
    return [run for run, _ in _core.read_results(folder_bytes(results))]


def read_traces(results: StrPath | Iterable[StrPath]) -> list[TracePoint]:
    """Returns one row for each improvement in each valid, timed run, for `pandas.DataFrame`."""
    return [TracePoint(solver=run["solver"], instance=run["instance"], seed=run["seed"],
                       seconds=seconds, objective=objective)
            for run, trace in _core.read_results(folder_bytes(results))
            for seconds, objective in trace]


def own_program() -> bytes:
    """Finds the `trackbench` program that was installed with this module.

    It is not on the PATH if its virtual environment is not active.
    """
    # Imported here, since it takes longer to import than all of trackbench.
    from importlib import metadata
    return next((os.fsencode(os.path.abspath(file.locate()))
                 for package in metadata.distributions(name="trackbench")
                 for file in package.files or () if file.name == "trackbench"), b"")


def bench(file: StrPath, results: StrPath, *, jobs: int | None = None, executor: str = "local",
          rerun_changed: bool = False, retry: str | Iterable[str] = (), pin: bool = False,
          on_progress: Callable[[int, int], object] | None = None) -> list[Run]:
    """Performs the runs of a bench file that are not yet in the results folder.

    Returns all rows of the folder. The options are those of `trackbench bench`. `on_progress`
    receives the number of finished runs and the total. After Ctrl-C, repeat the call to resume.
    """
    options = {
        "on_slurm": one_of("executor", executor, ("local", "slurm")) == "slurm",
        "jobs": None if jobs is None else whole("jobs", jobs, 1, 1000),
        "rerun_changed": typed("rerun_changed", rerun_changed, bool),
        "retry": texts("retry", retry),
        "pin": typed("pin", pin, bool),
    }
    _core.bench(path_bytes(file), path_bytes(results), own_program(), options,
                callback("on_progress", on_progress))
    return read_results(results)


def submit(solver: str, schedules: Iterable[Schedule], results: StrPath, *,
           replace: bool = False, time: float | None = None, threads: int | None = None,
           machine: str = "") -> list[Run]:
    """Validates your own schedules, at most one for each instance, and adds them to `results`.

    Returns all rows of the folder. An earlier schedule from the same solver is replaced only with
    `replace`. The runs are not timed. A site shows `time` (in seconds), `threads` and `machine` as
    stated by you.
    """
    by_digest: dict[str, Schedule] = {}
    for schedule in several("schedules", schedules):
        instance = typed("schedules", schedule, Schedule).instance
        if by_digest.setdefault(instance.digest, schedule) is not schedule:
            raise InputError(f"schedules: there are two for {instance!r}")
    if not by_digest:
        raise InputError("schedules: there are none")
    with tempfile.TemporaryDirectory() as folder:
        for position, (digest, schedule) in enumerate(by_digest.items()):
            Path(folder, f"(schedule {position})").write_text(
                json.dumps({"instance_digest": digest} | schedule.to_dict()))
        _core.submit(text("solver", solver),
                     [schedule.instance._handle for schedule in by_digest.values()],
                     path_bytes(folder), path_bytes(results), typed("replace", replace, bool),
                     None if time is None else seconds("time", time),
                     None if threads is None else whole("threads", threads, 1, 1_000_000),
                     text("machine", machine))
    return read_results(results)
