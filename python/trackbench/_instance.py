import json
from functools import cached_property
from typing import Any, Literal

from . import _core
from ._arguments import Data, StrPath, content_bytes, json_bytes, path_bytes
from ._tables import Block, Person, Preferences, Room, Series, Table, Talk, Track

# As unions, since stubtest misreads a Literal of several words.
Problem = Literal["seats"] | Literal["preferences"]
Status = Literal["optimal"] | Literal["feasible"] | Literal["infeasible"] | Literal["unknown"]


class Instance:
    """A checked, constant problem, from plain data with the keys of the JSON format.

    Two are equal if they are written alike. `digest` tells whether they are the same problem.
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
        """Its name, or else that of its file. It may be empty."""
        return _core.outline(self._handle)[0]

    @property
    def problem(self) -> Problem:
        """Which of the two problems it poses."""
        return _core.outline(self._handle)[1]

    @property
    def best_paper_cap(self) -> int | None:
        """The most sessions with nominees that a block may hold, if there is such a limit."""
        return _core.outline(self._handle)[3]

    @property
    def digest(self) -> str:
        """The SHA-256 of the problem alone: not of names, days, order or file format."""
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
        """Presenters, staff and attendees."""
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
        """The sessions to hold: first a series for each track, then the listed sessions.

        It is empty for `preferences`, which fixes no sessions.
        """
        return tuple(Series(**row) for row in _core.series(self._handle))

    @cached_property
    def preferences(self) -> Preferences | None:
        """The weights and hours of the problem `preferences`, and None for `seats`."""
        row = _core.preferences(self._handle)
        return None if row is None else Preferences(**row)

    def arrays(self) -> dict[str, Any]:
        """The tables as new NumPy arrays, by position. docs/reference/python.md lists them."""
        try:
            from ._arrays import arrays_of
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError("Instance.arrays needs NumPy: pip install numpy") from error
        return arrays_of(self)

    def features(self) -> dict[str, float]:
        """The measures that `trackbench describe` prints, with the standard bound."""
        return _core.features(self._handle)

    def to_dict(self) -> dict[str, Any]:
        """The content of its JSON file, to change and to give to `Instance`."""
        return dict(json.loads(self.to_json()))

    def to_json(self) -> str:
        """The text of its JSON file."""
        return _core.instance_json(self._handle)

    def write(self, path: StrPath) -> None:
        """Writes .json, .cs or .xlsx, or CSV tables into a folder, atomically."""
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
    """Reads the content of a file that `read_instance` takes."""
    return Instance._of(_core.parse_instance(content_bytes(content)))
