import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core
from ._arguments import typed
from ._instance import Instance
from ._printed import filled
from ._schedule import AnySchedule, Schedule, schedule_for


@dataclass(frozen=True)
class Violation:
    """A broken `rule`, by its id in docs/reference/seats.md, with a `message`.

    It has the positions of the `sessions` involved, the place in the `paper` that states the rule,
    and the ids of the `talk`, `track`, `room`, `block`, `person` and listed `session` concerned.
    """

    rule: str
    message: str
    sessions: tuple[int, ...]
    paper: str | None = None
    talk: str | None = None
    track: str | None = None
    room: str | None = None
    block: str | None = None
    person: str | None = None
    session: str | None = None

    def __str__(self) -> str:
        return f"{self.rule}: {self.message}"


@dataclass(frozen=True)
class Cause:
    """One reason for the weighted `cost` of a `term` of `preferences`, with a `message`.

    It has the positions of the `sessions` involved, and the ids of the `talks`, the `person` and
    the `block` concerned.
    """

    term: str
    cost: int
    message: str
    sessions: tuple[int, ...]
    talks: tuple[str, ...] = ()
    person: str | None = None
    block: str | None = None


class Report:
    """The verdict on a schedule, as `validate` gives it. It is true if the schedule is valid."""

    def __init__(self, schedule: Schedule) -> None:
        self._schedule = typed("schedule", schedule, Schedule)
        self._handle, self._valid, self._objective = _core.validate(schedule._handle)

    @cached_property
    def _printed(self) -> dict[str, Any]:
        return self.to_dict()

    @property
    def schedule(self) -> Schedule:
        """The schedule that was checked."""
        return self._schedule

    @property
    def valid(self) -> bool:
        """Whether there is a schedule, and every rule and every claim holds."""
        return self._valid

    @property
    def objective(self) -> int | None:
        """Its cost, even if it is invalid. None for a solver's word that it has no schedule."""
        return self._objective

    @property
    def terms(self) -> dict[str, int]:
        """The weighted cost of each term by its id. They add up to the objective."""
        return dict(self._printed["terms"])

    @property
    def violations(self) -> list[Violation]:
        """Every broken rule and false claim."""
        if self.valid:
            return []
        return [filled(Violation, row) for row in self._printed["violations"]]

    @property
    def causes(self) -> list[Cause]:
        """For `preferences`, the reasons for each term's cost."""
        return [filled(Cause, row) for row in self._printed.get("causes", ())]

    @property
    def hints(self) -> list[str]:
        """Likely causes that several violations share."""
        return list(self._printed["hints"])

    def to_dict(self) -> dict[str, Any]:
        """What `trackbench validate --json` prints."""
        return dict(json.loads(_core.report_json(self._handle)))

    def __bool__(self) -> bool:
        return self.valid

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Report):
            return NotImplemented
        return self._printed == other._printed

    def __hash__(self) -> int:
        return hash((self.schedule.instance, self.valid, self.objective))

    def __reduce__(self) -> tuple[Any, ...]:
        return validate, (self.schedule.instance, self.schedule)

    def __repr__(self) -> str:
        return f"<Report: {str(self).splitlines()[-1]}>"

    def __str__(self) -> str:
        return _core.report_text(self._handle).rstrip("\n")


def validate(instance: Instance, schedule: AnySchedule) -> Report:
    """Checks a `Schedule`, plain data or a file against every rule, and against its own claims.

    A broken rule is part of the report. An id that the instance lacks raises SubmissionError.
    """
    return Report(schedule_for(instance, schedule))
