from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from . import _core
from ._arguments import StrPath, number, path_bytes, seconds, text, texts, typed, whole
from ._errors import GeneratorFailure, InputError
from ._generation import Recipe, parse_recipe, secret_in
from ._printed import Printed
from ._results import own_program
from ._suites import Suite, recipe_of, recipe_or_files

_MOST_EFFORT = 2**63 - 1


@dataclass(frozen=True)
class Grading(Printed):
    """The result of `grade`. `print` shows the grades as a table.

    `candidates` has a dict for each candidate, with its `name` and its `grade`. `suite` holds the
    kept instances, and is None if none was kept or no folder was given. `advice` names the most
    common reason why candidates were not kept.
    """

    candidates: tuple[dict[str, Any], ...] = field(repr=False, hash=False)
    suite: Suite | None
    advice: str
    _text: str = field(repr=False, compare=False)

    @property
    def kept(self) -> tuple[str, ...]:
        """The names of the kept instances."""
        return tuple(row["name"] for row in self.candidates if row["grade"] == "kept")

    def __str__(self) -> str:
        return self._text + ("" if self.kept else "No instance was kept: " + self.advice)


def _refuse_given(options: dict[str, object], reason: str) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"{name} {reason}")


def _percent(name: str, value: float | None) -> float:
    if value is not None and not number(name, value) >= 0:
        raise InputError(f"{name}: expected a number from 0, found {value}")
    return value or 0


def grade(candidates: Recipe | StrPath | Iterable[StrPath], folder: StrPath | None = None, *,
          keep: int = 20, jobs: int = 1, secret_file: StrPath | None = None,
          least: int | None = None, most: int | None = None, runs: int | None = None,
          bench: StrPath | None = None, prefer: str | None = None,
          over: str | Iterable[str] | None = None, least_lead: float | None = None,
          least_gap: float | None = None, above_bound: float | None = None,
          budget: float | None = None, drop: bool = False) -> Grading:
    """Selects instances by their difficulty, and writes them as a suite into `folder`.

    The candidates are a recipe, or instance files, folders or patterns. The options are those of
    `trackbench grade`. Give either the iterations that the reference solver may need (`least`,
    `most`), or a `bench` file. With `secret_file`, the suite is sealed. If an outside generator
    fails, the candidates until then are graded and written, and GeneratorFailure is raised.
    """
    source = recipe_or_files(candidates)
    if secret_file is not None:
        public = typed("candidates", source, Recipe)
        source = parse_recipe(public.to_toml(), generator=public._generator,
                              secret=secret_in(secret_file))
    files = [] if isinstance(source, Recipe) else source
    recipe = recipe_of(source)
    place = None if folder is None else path_bytes(folder)
    options: dict[str, object] = {"keep": whole("keep", keep, 1, 10_000),
                                  "jobs": whole("jobs", jobs, 1, 1000)}
    with_prefer: dict[str, object] = {"over": over, "least_lead": least_lead}
    without_prefer: dict[str, object] = {"least_gap": least_gap, "above_bound": above_bound}
    if bench is None:
        _refuse_given(with_prefer | without_prefer
                      | {"prefer": prefer, "budget": budget, "drop": drop or None}, "needs bench")
        if least is None and most is None:
            raise InputError("grade needs a band of effort (least, most or both), or else bench")
        smallest = 1 if most is None else 0  # Without `most`, `least` also limits the iterations.
        lowest = 0 if least is None else whole("least", least, smallest, _MOST_EFFORT)
        reports = _core.grade_by_effort(recipe, place, options | {
            "least": lowest, "runs": 3 if runs is None else whole("runs", runs, 1, 1000),
            "most": None if most is None else whole("most", most, max(1, lowest), _MOST_EFFORT)})
    else:
        _refuse_given({"least": least, "most": most, "runs": runs}, "does not go with bench")
        _refuse_given(*((with_prefer, "needs prefer") if prefer is None
                        else (without_prefer, "does not go with prefer")))
        if place is None:
            raise InputError("bench needs a folder, for the runs and the suite")
        reports = _core.grade_by_bench(recipe, place, path_bytes(bench), own_program(), options | {
            "prefer": "" if prefer is None else text("prefer", prefer),
            "over": [] if over is None else texts("over", over),
            "least_lead": 3 if least_lead is None else number("least_lead", least_lead),
            "least_gap": _percent("least_gap", least_gap),
            "above_bound": _percent("above_bound", above_bound),
            "budget": None if budget is None else seconds("budget", budget),
            "drop": typed("drop", drop, bool), "hidden": [path_bytes(file) for file in files]})
    printed, table, advice = reports
    grading = Grading._of(printed, suite=None, advice=advice, _text=table)
    for row in grading.candidates:
        if row["grade"] == "failed":
            raise GeneratorFailure(row["refusal"] + "\nOnly the candidates until then were graded.")
    if folder is None or not grading.kept:
        return grading
    return replace(grading, suite=Suite(Path(folder)))
