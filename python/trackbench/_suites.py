import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, SupportsIndex

from . import _core
from ._arguments import StrPath, path_bytes, position_of, typed
from ._certificate import Certificate
from ._generation import Recipe
from ._instance import Instance, Problem, Status
from ._printed import filled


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

    Index the suite by position or by name, or iterate over it, to get `SuiteEntry` objects.
    """

    def __init__(self, name_or_folder: StrPath) -> None:
        place = path_bytes(name_or_folder)
        if not isinstance(name_or_folder, str):
            place = os.path.join(b".", place)
        self._handle = _core.open_suite(place)
        self._printed: dict[str, Any] = json.loads(_core.suite_json(self._handle))
        folder = _core.suite_folder(self._handle)
        self._folder = Path(os.fsdecode(folder)).absolute() if folder else None

    @classmethod
    def create(cls, folder: StrPath, recipe: Recipe, *, drop: bool = False) -> "Suite":
        """Creates a suite from a recipe, as `trackbench suite create` does.

        An existing suite in the folder keeps its records. Only `drop` allows some to be removed.
        """
        _core.create_suite(path_bytes(folder), typed("recipe", recipe, Recipe)._handle,
                           typed("drop", drop, bool))
        return cls(Path(folder))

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

    def verify(self) -> list[str]:
        """Checks every record with the validator, and returns a description of each fault."""
        return _core.verify_suite(self._handle)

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
    """Lists the bundled suites. To use `cosplib`, first run `trackbench suite locate`."""
    return _core.bundled_suite_names() + _core.external_suite_names()
