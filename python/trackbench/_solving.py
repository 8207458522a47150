import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from . import _core
from ._arguments import (MOST_UNSIGNED, callback, number, one_of, path_bytes, seconds, text, typed,
                         whole, wrong_type)
from ._instance import Instance, Status
from ._printed import Printed
from ._schedule import AnySchedule, Schedule, schedule_for

Figures = tuple[float, int, int | None, int]


@dataclass(frozen=True)
class Progress:
    """The state of a search after `seconds` and `iterations`, with its `lower_bound`.

    `objective` is the objective of the best valid schedule so far, or None.
    """

    seconds: float
    iterations: int
    objective: int | None
    lower_bound: int


@dataclass(frozen=True)
class SolveResult(Printed):
    """The result of `solve`: a `status`, a `schedule`, and a `lower_bound` with its `evidence`.

    `schedule` is the best valid schedule, and `objective` is its objective as the validator
    computes it. If no valid schedule was found, `schedule` is the closest to valid, `objective` is
    None, and `reason` says why the instance is infeasible, if that is known. The search took
    `seconds` and `iterations`, and found its best schedule after `iterations_to_best`. With
    `least_change`, `moved_talks` counts the talks that changed block, and `to_dict` lists the
    changes.
    """

    status: Status
    objective: int | None
    lower_bound: int
    evidence: str
    schedule: Schedule
    seconds: float = field(compare=False)
    iterations: int
    iterations_to_best: int
    reason: str | None = None
    moved_talks: int | None = None


def _parameters(given: Mapping[str, float] | None) -> dict[str, float]:
    if given is not None and not isinstance(given, Mapping):
        raise wrong_type("parameters", "a dict", given)
    return {text("parameters", name).replace("_", "-"): number(name, value)
            for name, value in (given or {}).items()}


def _start_for(instance: Instance, start: AnySchedule | None
               ) -> tuple["_core._Schedule | None", dict[int, str]]:
    if start is None:
        return None, {}
    handle = typed("instance", instance, Instance)._handle
    if isinstance(start, (str, os.PathLike)):
        return _core.read_start(handle, path_bytes(start))
    if isinstance(start, Schedule) and start.instance.digest != instance.digest:
        return _core.parse_start(handle, start.to_json().encode())
    return schedule_for(instance, start)._handle, {}


def solve(instance: Instance, *, seed: int = 1, time_limit: float | None = None,
          iterations: int | None = None, threads: int = 1, algorithm: str | None = None,
          start: AnySchedule | None = None, least_change: bool = False,
          move_cost: int | None = None,
          stop_at_bound: bool | None = None, parameters: Mapping[str, float] | None = None,
          on_progress: Callable[[Progress], object] | None = None,
          on_improvement: Callable[[Progress, Schedule], object] | None = None,
          should_stop: Callable[[], bool] | None = None) -> SolveResult:
    """Runs the reference solver. The options are those of `trackbench solve`.

    With `iterations` and no time limit, the same seed and number of threads always give the same
    schedule. With neither limit, the search runs for 10 seconds. `algorithm` is "hybrid", "anneal",
    "sat" or "paper". The default is "anneal" with `iterations`, and otherwise "hybrid".
    `parameters` gives the algorithm's settings by name. `start` is a schedule to repair and
    improve, and `least_change` keeps the result close to it. For `preferences`, moving a talk must
    then save `move_cost` penalty points. If `start` is a path or a `Schedule`, it may mention
    talks, rooms or persons that have since been withdrawn.

    `on_progress` is called up to ten times a second, and once at the end. `on_improvement` receives
    each new best schedule, but may skip some that come in quick succession. If `should_stop`
    returns true, the search ends and returns its best schedule. An exception in a callback, or
    Ctrl-C, ends the search and is raised.
    """
    options: dict[str, object] = {
        "algorithm": ("" if algorithm is None
                      else one_of("algorithm", algorithm, ("hybrid", "anneal", "sat", "paper"))),
        "seed": whole("seed", seed, 0, MOST_UNSIGNED),
        "time_limit": None if time_limit is None else seconds("time_limit", time_limit),
        "iterations": (None if iterations is None
                       else whole("iterations", iterations, 0, MOST_UNSIGNED)),
        "threads": whole("threads", threads, 1, 256),
        "stop_at_bound": (None if stop_at_bound is None
                          else typed("stop_at_bound", stop_at_bound, bool)),
        "parameters": _parameters(parameters),
        "least_change": typed("least_change", least_change, bool),
        "move_cost": None if move_cost is None else whole("move_cost", move_cost, 1, 10**12),
    }
    options["start"], options["withdrawn_rooms"] = _start_for(instance, start)

    def tell_progress(figures: Figures) -> None:
        if on_progress is not None:
            on_progress(Progress(*figures))

    def tell_improvement(figures: Figures, schedule: "_core._Schedule") -> None:
        if on_improvement is not None:
            on_improvement(Progress(*figures), Schedule._of(instance, schedule))

    printed, schedule = _core.solve(
        typed("instance", instance, Instance)._handle, options,
        None if callback("on_progress", on_progress) is None else tell_progress,
        None if callback("on_improvement", on_improvement) is None else tell_improvement,
        callback("should_stop", should_stop))
    result = SolveResult._of(printed, schedule=Schedule._of(instance, schedule))
    tell_progress((result.seconds, result.iterations, result.objective, result.lower_bound))
    return result
