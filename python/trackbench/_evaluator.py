from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import Any, NamedTuple

from . import _core
from ._arguments import MOST_UNSIGNED, callback, seconds, typed, whole, wrong_type
from ._instance import Instance
from ._schedule import AnySchedule, Schedule, schedule_for

_Ids = tuple[list[str], list[str]]


class MoveKind(IntEnum):
    """The `kind` of a `Move`."""

    PLACE_TALK = 0
    REMOVE_TALK = 1
    SWAP_TALKS = 2
    OPEN_SESSION = 3
    CLOSE_SESSION = 4
    MOVE_SESSION = 5
    SWAP_SESSIONS = 6
    SET_CHAIR = 7
    SET_ORGANIZER = 8


class Move(NamedTuple):
    """A change to a schedule, for an `Evaluator`. Make one with the functions below.

    Talks, blocks, rooms, persons and series are given by their positions in the instance's tables,
    and sessions by their numbers in the evaluator. For `Evaluator.price_all`, any of these may be
    a NumPy array.
    """

    kind: MoveKind
    first: Any = 0
    second: Any = 0
    third: Any = 0

    @staticmethod
    def place_talk(talk: Any, session: Any, slot: Any) -> "Move":
        """Puts the talk into the session, and takes it out of its former session if it had one.

        The session's other talks keep their order, and shift as far as is needed to make room.
        """
        return Move(MoveKind.PLACE_TALK, talk, session, slot)

    @staticmethod
    def remove_talk(talk: Any) -> "Move":
        """Leaves the talk without a session."""
        return Move(MoveKind.REMOVE_TALK, talk)

    @staticmethod
    def swap_talks(one: Any, other: Any) -> "Move":
        """Each talk takes the other's place. One of them may be without a session."""
        return Move(MoveKind.SWAP_TALKS, one, other)

    @staticmethod
    def open_session(series: Any, block: Any, room: Any) -> "Move":
        """Adds an empty session. `series` is the position of its track or, for a listed session,
        its position in `Instance.series`.
        """
        return Move(MoveKind.OPEN_SESSION, series, block, room)

    @staticmethod
    def close_session(session: Any) -> "Move":
        """Removes the session, and leaves its talks without a session."""
        return Move(MoveKind.CLOSE_SESSION, session)

    @staticmethod
    def move_session(session: Any, block: Any, room: Any) -> "Move":
        """The session takes its talks, its chair and its organizer along."""
        return Move(MoveKind.MOVE_SESSION, session, block, room)

    @staticmethod
    def swap_sessions(one: Any, other: Any) -> "Move":
        """Each session takes the other's block and room."""
        return Move(MoveKind.SWAP_SESSIONS, one, other)

    @staticmethod
    def set_chair(session: Any, person: Any) -> "Move":
        """For `seats` only. None or -1 leaves the session without a chair."""
        return Move(MoveKind.SET_CHAIR, session, -1 if person is None else person)

    @staticmethod
    def set_organizer(session: Any, person: Any) -> "Move":
        """For `seats` only. None or -1 leaves the session without an organizer."""
        return Move(MoveKind.SET_ORGANIZER, session, -1 if person is None else person)


class Evaluation:
    """A schedule's costs and violations, or the amounts by which a move changes them.

    They are counted as the validator counts them. From `Evaluator.price_all`, each number is a
    NumPy array with an entry for each move.
    """

    __slots__ = ("_values", "_ids")

    def __init__(self, values: Any, ids: _Ids) -> None:
        self._values = values
        self._ids = ids

    @property
    def objective(self) -> Any:
        """The sum of `terms`."""
        return self._values[0]

    @property
    def violations(self) -> Any:
        """The sum of `rules`."""
        return self._values[1]

    @property
    def terms(self) -> dict[str, Any]:
        """The weighted cost of each term of the problem, by id."""
        return dict(zip(self._ids[0], self._values[2:]))

    @property
    def rules(self) -> dict[str, Any]:
        """The violations of each hard rule of the problem, by id."""
        return dict(zip(self._ids[1], self._values[2 + len(self._ids[0]):]))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Evaluation):
            return NotImplemented
        mine, theirs = (getattr(one._values, "tolist", lambda: one._values)()
                        for one in (self, other))
        return bool(self._ids == other._ids and mine == theirs)

    def __repr__(self) -> str:
        return f"<Evaluation: objective {self.objective}, violations {self.violations}>"


class HeldSession(NamedTuple):
    """A session of an `Evaluator`, with positions in place of ids.

    `series` is the position of its track, unless the session is listed. `talks` has the talk in
    each slot, or None.
    """

    series: int
    block: int
    room: int
    chair: int | None
    organizer: int | None
    talks: tuple[int | None, ...]


class Evaluator:
    """Holds one schedule, and prices and makes moves on it, for your own local search.

    The schedule may be incomplete or violate hard rules, but has no talk twice. Its sessions get
    the numbers 0, 1, ... A position that is out of range, or a session that is not open, raises
    InputError and changes nothing. A copy, such as from `copy.copy`, numbers its sessions anew, and
    has no moves to undo.
    """

    def __init__(self, instance: Instance, schedule: AnySchedule = ()) -> None:
        self._handle = _core.evaluator(schedule_for(instance, schedule)._handle)
        self._instance = instance
        self._ids = _core.evaluator_ids(self._handle)

    def price(self, move: Move) -> Evaluation:
        """Returns the change that `apply` would make. The schedule stays as it is."""
        return Evaluation(_core.price(self._handle, move), self._ids)

    def price_all(self, moves: Move | Iterable[Move]) -> Evaluation:
        """Prices many moves, each by itself, and returns the changes as NumPy arrays.

        `moves` is a list of moves, or one move whose arguments are arrays, such as
        `Move.swap_talks(7, numpy.arange(100))`.
        """
        import numpy
        if isinstance(moves, Move):
            rows = numpy.column_stack([column.ravel() for column in numpy.broadcast_arrays(*moves)])
        else:
            rows = numpy.array(list(moves) or numpy.empty((0, 4), int))
        if rows.shape[1:] != (4,) or rows.dtype.kind not in "iu":
            raise wrong_type("moves", "moves whose arguments are whole numbers", moves)
        changes = numpy.empty((len(rows), 2 + sum(map(len, self._ids))), numpy.int64)
        _core.price_all(self._handle, numpy.ascontiguousarray(rows, numpy.int64), changes)
        return Evaluation(changes.T, self._ids)

    def apply(self, move: Move) -> Evaluation:
        """Makes the move, and returns the change."""
        return Evaluation(_core.apply(self._handle, move), self._ids)

    def undo(self) -> Evaluation:
        """Takes back the latest move that is not undone yet, and returns the change.

        At most 100,000 moves can be undone in a row.
        """
        return Evaluation(_core.undo(self._handle), self._ids)

    @property
    def instance(self) -> Instance:
        """The instance that the schedule is for."""
        return self._instance

    def total(self) -> Evaluation:
        """Returns the totals of the current schedule. It is valid if `violations` is 0."""
        return Evaluation(_core.evaluator_total(self._handle), self._ids)

    def schedule(self) -> Schedule:
        """Returns a copy of the current schedule."""
        return Schedule._of(self._instance, _core.evaluator_schedule(self._handle))

    def sessions(self) -> list[int]:
        """Returns the numbers of the open sessions. Each keeps its number until it is closed."""
        return _core.open_sessions(self._handle)

    def session(self, number: int) -> HeldSession:
        """Returns an open session."""
        return HeldSession(*_core.session_numbers(self._handle, number))

    def next_session(self) -> int:
        """Returns the number that the next opened session will get: the lowest that is free."""
        return _core.next_session(self._handle)

    def session_in(self, block: int, room: int) -> int | None:
        """Returns the lowest number of a session in this block and room, or None."""
        return _core.session_in(self._handle, block, room)

    def place_of(self, talk: int) -> tuple[int, int] | None:
        """Returns the talk's session and first slot, or None if it has no session."""
        return _core.place_of(self._handle, talk)

    def __reduce__(self) -> tuple[Any, ...]:
        return Evaluator, (self._instance, self.schedule())

    def __repr__(self) -> str:
        total = self.total()
        return (f"<Evaluator of {self._instance.name!r}: objective {total.objective}, "
                f"violations {total.violations}>")


def first_schedule(instance: Instance, *, seed: int = 1, time_limit: float = 60,
                   should_stop: Callable[[], bool] | None = None) -> Schedule | None:
    """Returns a valid schedule from a search that does not see the objective.

    Returns None if no valid schedule exists, or if none was found before the time limit or before
    `should_stop` returned true.
    """
    found = _core.first_schedule(
        typed("instance", instance, Instance)._handle, whole("seed", seed, 0, MOST_UNSIGNED),
        seconds("time_limit", time_limit), callback("should_stop", should_stop))
    return None if found is None else Schedule._of(instance, found)
