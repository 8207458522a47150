"""The rows of an instance. What its problem does not use is empty, 0 or None."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, SupportsIndex, TypeVar, overload


@dataclass(frozen=True)
class _Named:
    id: str
    name: str


def _penalties() -> Any:
    return field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Block(_Named):
    """A span of time with an `id`, a `name`, a `day` and a number of `slots`.

    For `preferences`: its `start` and `end` in minutes after midnight, and `room_penalties` by id.
    """

    day: str
    slots: int
    start: int | None = None
    end: int | None = None
    room_penalties: dict[str, int] = _penalties()


@dataclass(frozen=True)
class Room(_Named):
    """A room with an `id` and a `name`.

    For `seats`: its `capacity`, and the blocks in which it is `unavailable`.
    """

    capacity: int
    unavailable: tuple[str, ...]


@dataclass(frozen=True)
class Person(_Named):
    """A person with an `id` and a `name`, and for `seats` the blocks when it is `unavailable`."""

    unavailable: tuple[str, ...]


@dataclass(frozen=True)
class Track(_Named):
    """A track with an `id`, a `name`, its `talks` and its `chairs`.

    For `seats`: its `organizers`, its `attendance`, and its number of `sessions`, with the listed
    ones. For `preferences`: `block_penalties`, `room_penalties` and the penalties for `similar`
    tracks, all by id. A similar pair stands at the earlier track alone.
    """

    talks: tuple[str, ...]
    chairs: tuple[str, ...]
    organizers: tuple[str, ...] = ()
    attendance: int = 0
    sessions: int = 0
    block_penalties: dict[str, int] = _penalties()
    room_penalties: dict[str, int] = _penalties()
    similar: dict[str, int] = _penalties()


@dataclass(frozen=True)
class Talk(_Named):
    """A talk with an `id`, a `name`, its `track`, its `presenters` and its number of `slots`.

    For `seats`: whether it is a `best_paper` nominee. For `preferences`: its `attendees`, its
    wished `order` in the track (from 1; 0 is no wish), its `zone` in minutes ahead of GMT, and
    `block_penalties` and `room_penalties` by id.
    """

    track: str
    presenters: tuple[str, ...]
    slots: int = 1
    best_paper: bool = False
    attendees: tuple[str, ...] = ()
    order: int = 0
    zone: int = 0
    block_penalties: dict[str, int] = _penalties()
    room_penalties: dict[str, int] = _penalties()


@dataclass(frozen=True)
class Series:
    """Sessions of `seats` that are alike: the plain ones of a track, or one listed session.

    A schedule holds so many `sessions` of it, with talks of its `tracks`, each with its
    `attendance`, one of its `chairs` and `organizers`, and in one of its `rooms`. A listed one has
    its id in `session`, and the `talks` that it must hold.
    """

    tracks: tuple[str, ...]
    sessions: int
    attendance: int
    chairs: tuple[str, ...]
    organizers: tuple[str, ...]
    rooms: tuple[str, ...]
    session: str | None = None
    talks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Preferences:
    """What holds for a whole instance of `preferences`.

    `weights` has all 16 terms by id. `local_zone` is in minutes ahead of GMT. `suitable` and
    `less_suitable` are spans of minutes after midnight; a block outside the first costs
    `less_suitable_penalty`, and outside the second `unsuitable_penalty`.
    """

    weights: dict[str, int] = field(hash=False)
    local_zone: int
    suitable: tuple[int, int]
    less_suitable: tuple[int, int]
    less_suitable_penalty: int
    unsuitable_penalty: int


Row = TypeVar("Row", bound=_Named)


class Table(Sequence[Row]):
    """Constant rows that an id indexes too: `instance.rooms[0]`, or `instance.rooms["aula"]`."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = tuple(rows)

    @cached_property
    def positions(self) -> dict[str, int]:
        """Each row's position by its id, in order."""
        return {row.id: position for position, row in enumerate(self)}

    @overload
    def __getitem__(self, key: SupportsIndex | str, /) -> Row: ...

    @overload
    def __getitem__(self, key: slice, /) -> tuple[Row, ...]: ...

    def __getitem__(self, key: SupportsIndex | str | slice, /) -> Row | tuple[Row, ...]:
        return self._rows[self.positions[key] if isinstance(key, str) else key]

    def __contains__(self, key: object, /) -> bool:
        return key in (self.positions if isinstance(key, str) else self._rows)

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return self._rows == other._rows

    def __hash__(self) -> int:
        return hash(self._rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return Table, (self._rows,)

    def __repr__(self) -> str:
        more = f" and {len(self) - 3} more" * (len(self) > 3)
        return f"<Table: {', '.join(map(repr, self._rows[:3]))}{more}>"
