import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, SupportsIndex

from . import _core
from ._arguments import StrPath, path_bytes, position_of, several, text, typed, whole
from ._certificate import Certificate, certificate_for
from ._errors import SubmissionError
from ._generation import Recipe, read_recipe, secret_in
from ._instance import Instance, Problem, Status
from ._outside import AnyGenerator, handle_of
from ._printed import filled
from ._results import folder_bytes
from ._schedule import AnySchedule, schedule_for


def recipe_or_files(source: Recipe | StrPath | Iterable[StrPath]) -> Recipe | list[StrPath]:
    if isinstance(source, (str, os.PathLike)) and path_bytes(source).endswith(b".toml"):
        return read_recipe(source)
    return source if isinstance(source, Recipe) else several("recipe", source)


def recipe_of(source: Recipe | list[StrPath]) -> "_core._Recipe":
    if isinstance(source, Recipe):
        return source._handle
    return _core.recipe_of_files([path_bytes(path) for path in source])


@dataclass(frozen=True)
class SuiteEntry:
    """A `suite`'s record of one instance. The instance is generated or read only when it is used.

    The record has the instance's `name`, `digest`, `problem`, number of `talks` and `status`; a
    `lower_bound` with its `evidence`; and the `best_known` objective, with its holder in
    `found_by`.
    """

    suite: "Suite" = field(repr=False)
    name: str
    digest: str = field(repr=False)
    problem: Problem
    talks: int
    status: Status
    lower_bound: int | None
    evidence: str
    best_known: int | None
    found_by: str | None

    @property
    def _place(self) -> tuple["_core._Suite", int]:
        return self.suite._handle, position_of(self.name, self.suite.names)

    @cached_property
    def instance(self) -> Instance:
        """The instance, checked against the recorded digest."""
        return Instance._of(_core.suite_instance(*self._place))

    @cached_property
    def certificate(self) -> Certificate:
        """The certificate that supports the record, including the best known schedule."""
        instance, certificate = _core.suite_evidence(*self._place)
        return Certificate._of(Instance._of(instance), certificate)

    def features(self) -> dict[str, float]:
        """Like `Instance.features`, but uses the recorded lower bound."""
        return _core.suite_features(*self._place)


class Suite:
    """Opens a bundled suite by name, or a suite in a folder. A `Path` always means a folder.

    Index the suite by position or by name, or iterate over it, to get `SuiteEntry` objects. A
    method that changes the suite's folder also updates this object, but not earlier entries.
    """

    def __init__(self, name_or_folder: StrPath) -> None:
        place = path_bytes(name_or_folder)
        if not isinstance(name_or_folder, str):
            place = os.path.join(b".", place)
        self._open(place)
        folder = _core.suite_folder(self._handle)
        self._folder = Path(os.fsdecode(folder)).absolute() if folder else None
        if self._folder and not os.path.isabs(place):  # The current folder may change later.
            self._open(path_bytes(self._folder))

    def _open(self, place: bytes) -> None:
        self._handle = _core.open_suite(place)
        self._printed: dict[str, Any] = json.loads(_core.suite_json(self._handle))

    def _reopen(self) -> None:
        self._open(_core.suite_folder(self._handle))
        vars(self).pop("names", None)

    @classmethod
    def create(cls, folder: StrPath, recipe: Recipe | StrPath | Iterable[StrPath], *,
               secret_file: StrPath | None = None, drop: bool = False, jobs: int = 1) -> "Suite":
        """Creates a suite, as `trackbench suite create` does.

        In place of a `Recipe`, you can give a .toml file, or instance files, folders or patterns.
        With `secret_file`, the suite is sealed. An existing suite in the folder keeps its records,
        and only `drop` allows some to be removed.
        """
        source = recipe_or_files(recipe)
        if secret_file is not None:
            typed("recipe", source, Recipe)
        _core.create_suite(path_bytes(folder), recipe_of(source), secret_in(secret_file),
                           typed("drop", drop, bool), whole("jobs", jobs, 1, 1024))
        return cls(Path(folder))

    def draw(self, folder: StrPath, *, seed: int | None = None, secret_file: StrPath | None = None,
             generator: AnyGenerator = None, jobs: int = 1) -> "Suite":
        """Creates a suite of new instances from this suite's design, as `suite draw` does."""
        if (seed is None) == (secret_file is None):
            raise TypeError("draw needs either seed or secret_file")
        _core.draw_suite(self._handle, path_bytes(folder),
                         1 if seed is None else whole("seed", seed, 0, 2**64 - 1),
                         secret_in(secret_file), handle_of(generator), whole("jobs", jobs, 1, 1024))
        return Suite(Path(folder))

    @property
    def digest(self) -> str:
        """The digest by which to cite the suite. It covers the instances, but not the records."""
        return str(self._printed["digest"])

    @property
    def protocol(self) -> dict[str, Any] | None:
        """The suite's protocol as `suite list --json` prints it, or None if it has none."""
        return dict(self._printed["protocol"]) if "protocol" in self._printed else None

    @property
    def name(self) -> str:
        """The suite's name."""
        return str(self._printed["name"])

    @property
    def description(self) -> str:
        """What the suite is for."""
        return str(self._printed["description"])

    @property
    def folder(self) -> Path | None:
        """The suite's folder, or None for a bundled suite."""
        return self._folder

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of the suite's instances."""
        return tuple(row["name"] for row in self._printed["instances"])

    @property
    def is_sealed(self) -> bool:
        """Whether the instances come from a secret that is not revealed yet."""
        return _core.is_sealed(self._handle)

    def verify(self, *, generator: AnyGenerator = None) -> list[str]:
        """Checks every record with the validator, and returns a description of each fault.

        With the `generator` of an outside family, it also checks that this gives the instances.
        """
        return _core.verify_suite(self._handle, handle_of(generator))

    def record(self, name: str, evidence: AnySchedule | Certificate, *, by: str = "") -> bool:
        """Enters a schedule or a certificate, and returns whether it has improved the record.

        `by` names the holder of a new best schedule. Invalid evidence raises SubmissionError.
        """
        entry = self[name]
        if isinstance(evidence, Certificate):
            printed = _core.offer_certificate(self._handle, entry.name, certificate_for(
                entry.instance, evidence)._handle, text("by", by))
        else:
            printed = _core.offer_schedule(self._handle, entry.name, schedule_for(
                entry.instance, evidence)._handle, text("by", by))
        change = json.loads(printed)
        if not change["valid"]:
            raise SubmissionError("; ".join(change["objections"]))
        self._reopen()
        return bool(change["improved"])

    def harvest(self, results: StrPath | Iterable[StrPath], *, by: str = "",
                portfolio: bool = False) -> list[str]:
        """Enters every better schedule from results folders, and returns the instances' names.

        `by` names their holder, in place of each run's solver. With `portfolio`, the runs that
        followed the suite's protocol also become its baselines.
        """
        names = _core.harvest(self._handle, folder_bytes(results), text("by", by),
                              typed("portfolio", portfolio, bool))
        self._reopen()
        return names

    def measure_baselines(self, *, iterations: int = 1_000_000, runs: int = 3,
                          jobs: int = 1) -> None:
        """Runs the reference solver and records its results, as `suite baseline` does."""
        _core.measure_baselines(self._handle, whole("iterations", iterations, 1, 2**63 - 1),
                                whole("runs", runs, 1, 1000), whole("jobs", jobs, 1, 1024))
        self._reopen()

    def reveal(self, secret_file: StrPath, *, generator: AnyGenerator = None) -> None:
        """Checks that the secret gives the instances of a sealed suite, and adds it to the suite.
        """
        _core.reveal_suite(self._handle, secret_in(secret_file), handle_of(generator))
        self._reopen()

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, key: SupportsIndex | str) -> SuiteEntry:
        row = self._printed["instances"][position_of(key, self.names)]
        return filled(SuiteEntry, row, suite=self)

    def __iter__(self) -> Iterator[SuiteEntry]:
        return (self[position] for position in range(len(self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Suite):
            return NotImplemented
        return self._printed == other._printed

    def __hash__(self) -> int:
        return hash(self.names)

    def __reduce__(self) -> tuple[Any, ...]:
        return Suite, (self.folder or self.name,)

    def __repr__(self) -> str:
        return f"Suite({str(self.folder or self.name)!r})"


def suite_names() -> list[str]:
    """Lists the bundled suites. For `cosplib` and `real`, first run `trackbench suite locate`."""
    return _core.bundled_suite_names() + _core.external_suite_names()
