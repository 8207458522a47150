"""The rows of an instance's tables. Fields that its problem does not use are empty, 0 or None."""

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
    """A period of time, with an `id`, a `name`, a `day` and a number of `slots`.

    In `preferences`, it also has a `start` and an `end` in minutes after midnight, and
    `room_penalties` by room id.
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
    """A person, with an `id` and a `name`.

    In `seats`, `unavailable` lists the blocks in which the person is absent.
    """

    unavailable: tuple[str, ...]


@dataclass(frozen=True)
class Track(_Named):
    """A track, with an `id`, a `name`, its `talks` and its possible `chairs`.

    In `seats`, it also has `organizers`, an `attendance`, and a number of `sessions` that includes
    its listed sessions. In `preferences`, it has `block_penalties`, `room_penalties` and penalties
    for `similar` tracks, all by id. A pair of similar tracks appears only under the earlier track.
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
    """A talk, with an `id`, a `name`, a `track`, its `presenters` and its length in `slots`.

    In `seats`, `best_paper` says whether it is nominated for the best-paper award. In
    `preferences`, it has `attendees`, a requested position in its track (`order`, from 1, or 0 for
    none), a time `zone` in minutes ahead of GMT, and `block_penalties` and `room_penalties` by id.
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
    """A group of interchangeable sessions in `seats`: those of one track, or one listed session.

    A schedule must have `sessions` sessions of the series. Each holds talks of `tracks`, draws
    `attendance` people, and needs one of the `chairs`, one of the `organizers` and one of the
    `rooms`. For a listed session, `session` is its id and `talks` are the talks that it must hold.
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
    """The settings that apply to a whole `preferences` instance.

    `weights` has the weight of each of the 16 terms, by id. `local_zone` is in minutes ahead of
    GMT. `suitable` and `less_suitable` are ranges of hours in a presenter's time zone, as minutes
    after midnight. A talk outside the first range costs `less_suitable_penalty`, and a talk outside
    the second costs `unsuitable_penalty`.
    """

    weights: dict[str, int] = field(hash=False)
    local_zone: int
    suitable: tuple[int, int]
    less_suitable: tuple[int, int]
    less_suitable_penalty: int
    unsuitable_penalty: int


Row = TypeVar("Row", bound=_Named)


class Table(Sequence[Row]):
    """Immutable rows, indexed by position or by id: `instance.rooms[0]`, `instance.rooms["aula"]`.
    """

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = tuple(rows)

    @cached_property
    def positions(self) -> dict[str, int]:
        """Maps each row's id to its position."""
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
