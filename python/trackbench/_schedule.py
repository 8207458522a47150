import html
import json
import os
import shutil
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core
from ._arguments import Data, StrPath, content_bytes, json_bytes, path_bytes, typed, wrong_type
from ._errors import SubmissionError
from ._instance import Instance

_MOST_TALKS_SHOWN = 5000


@dataclass(frozen=True)
class Session:
    """One session of a schedule: a `track` in a `room` and a `block`.

    `talks` has the talk in each slot, or None for an empty slot. In `seats`, a session also has a
    `chair` and an `organizer`, and `session` is its id if the instance lists it.
    """

    track: str
    room: str
    block: str
    talks: Sequence[str | None] = ()
    chair: str | None = None
    organizer: str | None = None
    session: str | None = None


PlainSchedule = Data | Iterable[Session | Data]


class Schedule:
    """An immutable schedule for one instance. It may violate hard rules; `validate` checks them.

    `data` is a dict with the keys of the JSON format, or a list of sessions, each a `Session` or a
    dict. An id that is not in the instance raises SubmissionError. `print` and notebooks show the
    schedule as a timetable.
    """

    def __init__(self, instance: Instance, data: PlainSchedule) -> None:
        self._instance = typed("instance", instance, Instance)
        if not isinstance(data, Mapping):
            if isinstance(data, (str, bytes)) or not isinstance(data, Iterable):
                raise wrong_type("schedule", "a Schedule, a dict or a list of sessions", data)
            data = {"sessions": list(data)}
        self._handle = _core.parse_schedule(instance._handle, json_bytes(data))

    @classmethod
    def _of(cls, instance: Instance, handle: "_core._Schedule") -> "Schedule":
        schedule = cls.__new__(cls)
        schedule._instance, schedule._handle = instance, handle
        return schedule

    @property
    def instance(self) -> Instance:
        """The instance that the schedule is for."""
        return self._instance

    @cached_property
    def sessions(self) -> tuple[Session, ...]:
        """The sessions of the schedule."""
        return tuple(Session(**row | {"talks": tuple(row["talks"])})
                     for row in self.to_dict()["sessions"])

    def to_dict(self) -> dict[str, Any]:
        """Returns the JSON content as a dict, including claims such as the objective."""
        return dict(json.loads(self.to_json()))

    def to_json(self) -> str:
        """Returns the text of the schedule's JSON file."""
        return _core.schedule_json(self._handle)

    def to_html(self, *, programme: bool = False) -> str:
        """Returns the timetable as a self-contained HTML page that marks violations and penalties.

        With `programme`, the page is for attendees instead: it shows titles, speakers and times,
        and no penalties.
        """
        return (_core.programme_page if programme else _core.timetable_page)(self._handle)

    def write(self, path: StrPath) -> None:
        """Writes a .json, .csv or .xlsx file atomically. Only JSON stores the schedule's claims."""
        _core.write_schedule(self._handle, path_bytes(path))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Schedule):
            return NotImplemented
        return self.instance.digest == other.instance.digest and self.sessions == other.sessions

    def __hash__(self) -> int:
        return hash(self.sessions)

    def __reduce__(self) -> tuple[Any, ...]:
        return parse_schedule, (self.to_json(), self.instance)

    def __repr__(self) -> str:
        count = len(self.sessions)
        return f"<Schedule of {self.instance.name!r}: {count} session{'s' * (count != 1)}>"

    def __str__(self) -> str:
        width = shutil.get_terminal_size((100, 0)).columns
        return _core.timetable_text(self._handle, min(max(width, 20), 100_000)).rstrip("\n")

    def _repr_html_(self) -> str | None:
        if _core.outline(self.instance._handle)[2] > _MOST_TALKS_SHOWN:
            return None
        # An iframe stops the page's CSS and the notebook's from affecting each other.
        return (f'<iframe title="Timetable" sandbox="allow-scripts" '
                f'style="width:100%;height:40em;border:0;resize:vertical" '
                f'srcdoc="{html.escape(self.to_html())}"></iframe>')


def read_schedule(path: StrPath, instance: Instance) -> Schedule:
    """Reads JSON, CSV, a workbook, .heu.sol, or a solver's solution of an exported model."""
    handle = typed("instance", instance, Instance)._handle
    return Schedule._of(instance, _core.read_schedule(handle, path_bytes(path)))


def parse_schedule(content: str | bytes, instance: Instance) -> Schedule:
    """Like `read_schedule`, but takes the content of the file instead of its path."""
    handle = typed("instance", instance, Instance)._handle
    return Schedule._of(instance, _core.parse_schedule(handle, content_bytes(content)))


AnySchedule = Schedule | PlainSchedule | StrPath


def schedule_for(instance: Instance, schedule: AnySchedule) -> Schedule:
    typed("instance", instance, Instance)
    if isinstance(schedule, Schedule):
        if schedule._instance is instance:
            return schedule
        if schedule.instance.digest != instance.digest:
            raise SubmissionError(f"{schedule!r} is for another instance than {instance!r}. "
                                  "To use it with this instance, pass its .sessions")
        # Instances with equal digests may order their rows differently, so look the ids up again.
        return parse_schedule(schedule.to_json(), instance)
    if isinstance(schedule, (str, os.PathLike)):
        return read_schedule(schedule, instance)
    return Schedule(instance, schedule)
