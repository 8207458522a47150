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
    """A violation of a hard rule, described in `message`.

    `rule` is the rule's id in docs/reference/seats.md, and `paper` says where Riquelme et al.
    (2022) state it. `sessions` has the positions in the schedule of the sessions involved. `talk`,
    `track`, `room`, `block`, `person` and `session` (a listed session) are the ids concerned.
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
    """One contribution to the objective of `preferences`, described in `message`.

    It adds `cost`, which includes the weight, to `term`. `sessions` has the positions in the
    schedule of the sessions involved. `talks`, `person` and `block` are the ids concerned.
    """

    term: str
    cost: int
    message: str
    sessions: tuple[int, ...]
    talks: tuple[str, ...] = ()
    person: str | None = None
    block: str | None = None


class Report:
    """The result of `validate`. In a condition, it is true if the schedule is valid."""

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
        """Whether there is a schedule, it satisfies every hard rule, and its claims are true."""
        return self._valid

    @property
    def objective(self) -> int | None:
        """The objective, even of an invalid schedule. None if the solver reported no schedule."""
        return self._objective

    @property
    def terms(self) -> dict[str, int]:
        """The weighted cost of each term, by the term's id. The costs add up to the objective."""
        return dict(self._printed["terms"])

    @property
    def violations(self) -> list[Violation]:
        """Every violation of a hard rule, and every false claim."""
        if self.valid:
            return []
        return [filled(Violation, row) for row in self._printed["violations"]]

    @property
    def causes(self) -> list[Cause]:
        """For `preferences`, the individual contributions to each term's cost."""
        return [filled(Cause, row) for row in self._printed.get("causes", ())]

    @property
    def hints(self) -> list[str]:
        """Suggestions about a mistake that may explain several violations at once."""
        return list(self._printed["hints"])

    def to_dict(self) -> dict[str, Any]:
        """Returns what `trackbench validate --json` prints."""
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
    """Checks a schedule against every hard rule and its own claims, and computes its objective.

    `schedule` is a `Schedule`, a dict, a list of sessions or a path. Violations are listed in the
    report, and raise nothing. An id that is not in the instance raises SubmissionError.
    """
    return Report(schedule_for(instance, schedule))
