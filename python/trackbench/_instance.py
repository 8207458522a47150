import json
from functools import cached_property
from typing import Any, Literal

from . import _core
from ._arguments import Data, StrPath, content_bytes, json_bytes, path_bytes
from ._tables import Block, Person, Preferences, Room, Series, Table, Talk, Track

# These are unions because mypy's stubtest misreads a Literal with several values.
Problem = Literal["seats"] | Literal["preferences"]
Status = Literal["optimal"] | Literal["feasible"] | Literal["infeasible"] | Literal["unknown"]


class Instance:
    """A checked, immutable instance. `data` is a dict with the keys of the JSON format.

    Two instances are equal if they have the same JSON text. To ignore names and the order of rows,
    compare their digests.
    """

    def __init__(self, data: Data) -> None:
        self._handle = _core.parse_instance(json_bytes(data))

    @classmethod
    def _of(cls, handle: "_core._Instance") -> "Instance":
        instance = cls.__new__(cls)
        instance._handle = handle
        return instance

    @property
    def name(self) -> str:
        """The instance's name, or the name of its file if it has none. It may be empty."""
        return _core.outline(self._handle)[0]

    @property
    def problem(self) -> Problem:
        """The problem that the instance poses: "seats" or "preferences"."""
        return _core.outline(self._handle)[1]

    @property
    def best_paper_cap(self) -> int | None:
        """The most sessions with best-paper nominees that one block may hold, or None."""
        return _core.outline(self._handle)[3]

    @property
    def digest(self) -> str:
        """The SHA-256 hash that identifies the instance's data.

        It does not depend on names, days or the file format.
        """
        return _core.digest(self._handle)

    @cached_property
    def blocks(self) -> Table[Block]:
        """The time blocks."""
        return Table(Block(**row) for row in _core.blocks(self._handle))

    @cached_property
    def rooms(self) -> Table[Room]:
        """The rooms."""
        return Table(Room(**row) for row in _core.rooms(self._handle))

    @cached_property
    def persons(self) -> Table[Person]:
        """The presenters, chairs, organizers and attendees."""
        return Table(Person(**row) for row in _core.persons(self._handle))

    @cached_property
    def tracks(self) -> Table[Track]:
        """The tracks."""
        return Table(Track(**row) for row in _core.tracks(self._handle))

    @cached_property
    def talks(self) -> Table[Talk]:
        """The talks."""
        return Table(Talk(**row) for row in _core.talks(self._handle))

    @cached_property
    def series(self) -> tuple[Series, ...]:
        """The sessions to be scheduled: one series for each track, then one for each listed
        session.

        It is empty for `preferences`, where the number of sessions is not fixed.
        """
        return tuple(Series(**row) for row in _core.series(self._handle))

    @cached_property
    def preferences(self) -> Preferences | None:
        """The weights and time-zone settings of a `preferences` instance, or None for `seats`."""
        row = _core.preferences(self._handle)
        return None if row is None else Preferences(**row)

    def arrays(self) -> dict[str, Any]:
        """Returns the tables as new NumPy arrays, which docs/reference/python.md lists."""
        try:
            from ._arrays import InstanceTables, arrays_of
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError("Instance.arrays needs NumPy: pip install numpy") from error
        return arrays_of(InstanceTables(self.blocks, self.rooms, self.persons, self.tracks,
                                        self.talks, self.series, self.preferences))

    def features(self) -> dict[str, float]:
        """Returns the measures that `trackbench describe` prints, using the standard bound."""
        return _core.features(self._handle)

    def to_dict(self) -> dict[str, Any]:
        """Returns the JSON content as a dict. Change it and pass it to `Instance` to make a
        variant.
        """
        return dict(json.loads(self.to_json()))

    def to_json(self) -> str:
        """Returns the text of the instance's JSON file."""
        return _core.instance_json(self._handle)

    def write(self, path: StrPath) -> None:
        """Writes a .json, .cs or .xlsx file, or a folder of CSV tables, atomically."""
        _core.write_instance(self._handle, path_bytes(path))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self is other or (self.digest == other.digest and self.to_json() == other.to_json())

    def __hash__(self) -> int:
        return hash(self.digest)

    def __reduce__(self) -> tuple[Any, ...]:
        return parse_instance, (self.to_json(),)

    def __repr__(self) -> str:
        name, problem, talks, _ = _core.outline(self._handle)
        return f"<Instance {name!r}: {problem}, {talks} talk{'s' * (talks != 1)}>"


def read_instance(path: StrPath) -> Instance:
    """Reads JSON, .cs, a workbook or a folder of CSV tables."""
    return Instance._of(_core.read_instance(path_bytes(path)))


def parse_instance(content: str | bytes) -> Instance:
    """Like `read_instance`, but takes the content of the file instead of its path."""
    return Instance._of(_core.parse_instance(content_bytes(content)))
