"""The missing seats in the CP-SAT model of `seats`: as an objective, or held at the seating bound.

A level is an attendance or a capacity. At each level, a block has some sessions of at least that
attendance, and some open rooms of at least that capacity. If the whole conference has too few such
rooms, each that stays unused costs seats beyond the bound. Otherwise each session too many does.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model

from cp_sat_seats import SeatsModel


@dataclass
class Level:
    seats: int
    width: int  # The distance to the next smaller level.
    rooms: dict[str, int]  # By block.
    shortage: int  # The sessions minus the rooms, over all blocks.


class Seating:
    def __init__(self, seats: SeatsModel) -> None:
        self.seats = seats
        self.conference = conference = seats.conference
        self.capacities = {block: [conference.capacity[room] for room
                                   in conference.open_rooms(conference.capacity, block)]
                           for block in conference.slots}
        sizes = sorted({0, *conference.capacity.values(),
                        *(series.rules.attendance for series in conference.series)}, reverse=True)
        self.levels = []
        for size, below in zip(sizes, sizes[1:]):
            rooms = {block: sum(capacity >= size for capacity in capacities)
                     for block, capacities in self.capacities.items()}
            demand = sum(series.rules.sessions for series in conference.series
                         if series.rules.attendance >= size)
            self.levels.append(Level(size, size - below, rooms, demand - sum(rooms.values())))
        self.bound = sum(level.width * max(0, level.shortage) for level in self.levels)

    def running_totals(self, model: Any, block: str) -> Iterator[tuple[Level, Any]]:
        """Each level, from the highest down, and the number of the block's sessions that reach it.

        A variable for every step gives a SAT search far more to learn from than a few long sums.
        """
        waiting = sorted(self.conference.series, key=lambda series: series.rules.attendance)
        total = 0
        for level in self.levels:
            joining = []
            while waiting and waiting[-1].rules.attendance >= level.seats:
                joining.append(self.seats.held[waiting.pop(), block])
            if joining:
                above, total = total, model.NewIntVar(0, len(self.capacities[block]), "")
                model.Add(total == above + sum(joining))
            yield level, total

    def model_at_bound(self) -> Any:
        """A copy of the model, whose solutions are the schedules that meet the seating bound."""
        model = cp_model.CpModel()
        model.CopyFrom(self.seats.model)
        for block in self.conference.slots:
            for level, total in self.running_totals(model, block):
                rooms = level.rooms[block]
                model.AddLinearConstraint(total, rooms + min(0, level.shortage),
                                          rooms + max(0, level.shortage))
        if self.conference.has_room_lists:
            model.Add(self.missing_in_rooms() <= self.bound)
        return model

    def missing_in_rooms(self) -> Any:
        return sum(max(0, series.rules.attendance - self.conference.capacity[room]) * here
                   for (series, _), rooms in self.seats.in_room.items()
                   for room, here in rooms.items())

    def minimise(self) -> None:
        """Gives the model its objective."""
        model = self.seats.model
        if self.conference.has_room_lists:
            model.Minimize(self.missing_in_rooms())
            return
        costs = []
        for block, capacities in self.capacities.items():
            for level, total in self.running_totals(model, block):
                rooms = level.rooms[block]
                excess = model.NewIntVar(0, len(capacities), "")
                model.Add(excess >= (rooms - total if level.shortage > 0 else total - rooms))
                costs.append(level.width * excess)
        model.Minimize(self.bound + sum(costs))
