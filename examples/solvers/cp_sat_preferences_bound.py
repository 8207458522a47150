"""A CP-SAT model of the schedules for `preferences` that meet the counting bound.

Each talk keeps to its cheapest blocks, and each track to its cheapest cells in one room and one
run of blocks. Orders are kept, and nothing that conflicts shares a block. That is more than the
bound demands where a term has no weight, so it proves nothing if the model has no solution.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from itertools import product
from typing import Any

from ortools.sat.python import cp_model

from entrant import Row
from wishes import Cell, Wishes


class CountingBoundModel:
    def __init__(self, wishes: Wishes) -> None:
        self.wishes, self.model = wishes, cp_model.CpModel()
        self.blocks, self.rooms = range(len(wishes.blocks)), range(len(wishes.rooms))
        self.bound = 0
        self.given: dict[int, dict[int, Any]] = {}  # By talk, then block.
        self.held: dict[int, dict[int, Any]] = defaultdict(dict)  # By track, then block.
        self.users: dict[Cell, dict[int, Any]] = defaultdict(dict)  # By cell, then track.
        for track, talks in enumerate(wishes.talks_of):
            if talks:
                self.add_sessions(track)
                self.add_talks(track)
                self.add_order(talks)
        for users in self.users.values():
            self.model.AddAtMostOne(users.values())
        for block in self.blocks:
            self.model.Add(sum(held.get(block, 0) for held in self.held.values())
                           <= len(self.rooms))
        for one, other in wishes.track_pairs:
            self.keep_apart(self.held[one], self.held[other])
        for one, other in {*wishes.block_conflicts, *wishes.slot_conflicts}:
            tracks = tuple(sorted(wishes.talks[talk].track for talk in (one, other)))
            if tracks[0] != tracks[1] and tracks not in wishes.track_pairs:
                self.keep_apart(self.given[one], self.given[other])

    def keep_apart(self, one: dict[int, Any], other: dict[int, Any]) -> None:
        for block in one.keys() & other.keys():
            self.model.AddBoolOr([one[block].Not(), other[block].Not()])

    def add_sessions(self, track: int) -> None:
        wishes, model, held = self.wishes, self.model, self.held[track]
        talks = [wishes.talks[talk] for talk in wishes.talks_of[track]]
        costs = wishes.cell_costs[track]
        cheapest = min((cost for row in costs for cost in row), default=0)
        fewest = -(-sum(talk.slots for talk in talks) // max(wishes.slots, default=1))
        self.bound += fewest * cheapest + sum(min(talk.room_costs, default=0) for talk in talks)
        home = {room: model.NewBoolVar("") for room in self.rooms
                if all(talk.room_costs[room] == min(talk.room_costs) for talk in talks)}
        model.AddExactlyOne(home.values())
        for block in self.blocks:
            cells = {room: model.NewBoolVar("") for room in home if costs[block][room] == cheapest}
            if cells:
                held[block] = model.NewBoolVar("")
                model.AddExactlyOne([held[block].Not(), *cells.values()])
            for room, here in cells.items():
                self.users[block, room][track] = here
                model.AddImplication(here, home[room])
                model.AddBoolOr([held[block].Not(), home[room].Not(), here])
        model.AddLinearConstraint(sum(held.values()), fewest, fewest if cheapest else len(held))
        if wishes.weight["consecutive-track"]:
            opens = {block: model.NewBoolVar("") for block in held}
            model.AddAtMostOne(opens.values())
            for block, here in held.items():
                model.AddBoolOr([here.Not(), opens[block], held.get(block - 1, False)])

    def add_talks(self, track: int) -> None:
        wishes, model, held = self.wishes, self.model, self.held[track]
        for number in wishes.talks_of[track]:
            talk = wishes.talks[number]
            costs = {block: cost for block, cost in enumerate(talk.block_costs)
                     if wishes.slots[block] >= talk.slots}
            cheapest = min(costs.values(), default=0)
            self.bound += cheapest
            self.given[number] = {block: model.NewBoolVar("") for block in held
                                  if costs.get(block) == cheapest}
            model.AddExactlyOne(self.given[number].values())
            for block, here in self.given[number].items():
                model.AddImplication(here, held[block])
        for block in held:
            model.Add(sum(wishes.talks[talk].slots * self.given[talk].get(block, 0)
                          for talk in wishes.talks_of[track]) <= wishes.slots[block])

    def add_order(self, talks: list[int]) -> None:
        """A talk's position must lie among those that its session covers."""
        model, given = self.model, self.given
        ordered = self.wishes.in_order(talks)
        for one, other in zip(ordered, ordered[1:]):
            for block, earlier in product(given[one], given[other]):
                if earlier < block:
                    model.AddBoolOr([given[one][block].Not(), given[other][earlier].Not()])
        if len(ordered) in (0, len(talks)):
            return
        before = model.NewConstant(0)
        for block in self.blocks:
            after = model.NewIntVar(0, len(talks), "")
            model.Add(after == before + sum(given[talk].get(block, 0) for talk in talks))
            for talk in (talk for talk in ordered if block in given[talk]):
                model.Add(before < self.wishes.talks[talk].order).OnlyEnforceIf(given[talk][block])
                model.Add(after >= self.wishes.talks[talk].order).OnlyEnforceIf(given[talk][block])
            before = after

    def schedule(self, value: Callable[[Any], Any]) -> list[Row]:
        return self.wishes.sessions({
            cell: (track, [talk for talk in self.wishes.talks_of[track]
                           if value(self.given[talk].get(cell[0], 0))])
            for cell, users in self.users.items() for track, here in users.items() if value(here)})
