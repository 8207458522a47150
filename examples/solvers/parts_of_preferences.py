"""The parts that fix_and_optimise.py frees in a schedule for `preferences`, and their MIP.

A part is some tracks, which may use their own cells and the empty cells of a few rooms. The MIP has
no slots: it charges a conflict by slot once if the talks share a block, and ignores conflicts
within a track. The validator's objective decides whether the result is kept.
"""

from __future__ import annotations

import random
from collections import defaultdict
from itertools import product
from typing import Any

import numpy as np
import trackbench as tb
from ortools.sat.python import cp_model

from entrant import Entrant
from linear_program import UNKNOWN, Array, LinearProgram
from wishes import Cell, Plan, Wishes

Sum = cp_model.LinearExpr.Sum


class PreferencesParts:
    """The size of a part is its number of talks."""

    kinds = ("costly tracks", "tracks that share rooms")

    def __init__(self, entrant: Entrant, wishes: Wishes, draws: random.Random) -> None:
        self.entrant, self.wishes, self.draws = entrant, wishes, draws
        self.first_size, self.largest_size = 10, len(wishes.talks)

    def choose(self, kind: str, size: int, plan: Plan) -> list[int]:
        cells = list(plan)
        if kind == "costly tracks":
            costs = [1] * len(cells)
            for cause in tb.validate(self.entrant.instance, self.entrant.sessions).causes:
                for session in cause.sessions:
                    costs[session] += cause.cost
            cells = self.draws.choices(cells, [cost**0.5 for cost in costs], k=size)
        else:
            ranks = [self.draws.random() for _ in self.wishes.rooms]
            cells.sort(key=lambda cell: (ranks[cell[1]], self.draws.random()))
        tracks: list[int] = []
        for track in dict.fromkeys(plan[cell][0] for cell in cells):
            if sum(len(self.wishes.talks_of[chosen]) for chosen in tracks) < size:
                tracks.append(track)
        return tracks

    def improve(self, kind: str, size: int, seconds: float) -> None:
        wishes, plan = self.wishes, self.wishes.plan(self.entrant.sessions)
        tracks = self.choose(kind, size, plan)
        fixed = {cell: session for cell, session in plan.items() if session[0] not in tracks}
        usable = {room for _, room in plan.keys() - fixed.keys()}
        usable.update(self.draws.choices(range(len(wishes.rooms)), k=2))
        part = PartModel(wishes, fixed, tracks, sorted(
            set(product(range(len(wishes.blocks)), usable)) - fixed.keys()))
        program = LinearProgram(part.model, self.draws.getrandbits(32))
        start = part.values(plan)
        values, _ = program.solve(start, np.ones(len(start), bool), seconds)
        if values is not None:
            self.entrant.offer(wishes.sessions(fixed | part.plan(values)))


class PartModel:
    def __init__(self, wishes: Wishes, fixed: Plan, tracks: list[int], cells: list[Cell]) -> None:
        self.wishes, self.cells, self.model = wishes, cells, cp_model.CpModel()
        self.costs: list[Any] = []
        self.session = {track: {cell: self.flag() for cell in cells} for track in tracks}
        self.in_cell: dict[int, dict[Cell, Any]] = {}
        self.held: dict[int, dict[int, Any]] = {}  # By track, then block.
        self.given: dict[int, dict[int, Any]] = {}  # By talk, then block.
        for cell in cells:
            self.model.AddAtMostOne(sessions[cell] for sessions in self.session.values())
        for track in tracks:
            self.add_talks(track)
            self.add_sessions(track)
            if wishes.in_order(wishes.talks_of[track]):
                self.add_order(wishes.talks_of[track])
        track_blocks, talk_blocks = defaultdict(list), defaultdict(list)
        for (block, _), (track, talks) in fixed.items():
            track_blocks[track].append(block)
            for talk in talks:
                talk_blocks[talk].append(block)
        self.add_pairs(wishes.track_pairs, self.held, track_blocks)
        for conflicts in (wishes.block_conflicts, wishes.slot_conflicts):
            self.add_pairs({(one, other): cost for (one, other), cost in conflicts.items()
                            if wishes.talks[one].track != wishes.talks[other].track},
                           self.given, talk_blocks)
        self.model.Minimize(Sum(self.costs))

    def flag(self, cost: int = 0) -> Any:
        flag = self.model.NewBoolVar("")
        self.costs.append(cost * flag)
        return flag

    def add_talks(self, track: int) -> None:
        for number in self.wishes.talks_of[track]:
            talk = self.wishes.talks[number]
            self.in_cell[number] = {
                (block, room): self.flag(talk.block_costs[block] + talk.room_costs[room])
                for block, room in self.cells}
            self.model.AddExactlyOne(self.in_cell[number].values())
            by_block = defaultdict(list)
            for cell, here in self.in_cell[number].items():
                by_block[cell[0]].append(here)
            self.given[number] = {block: Sum(cells) for block, cells in by_block.items()}

    def add_sessions(self, track: int) -> None:
        wishes, model, weight = self.wishes, self.model, self.wishes.weight
        held = self.held[track] = {block: self.flag(-weight["parallel-track"])
                                   for block in dict(self.cells)}
        uses = {room: self.flag(weight["rooms-per-track"]) for room in {r for _, r in self.cells}}
        for (block, room), session in self.session[track].items():
            self.costs.append(
                (wishes.cell_costs[track][block][room] + weight["parallel-track"]) * session)
            model.Add(Sum([wishes.talks[talk].slots * self.in_cell[talk][block, room]
                           for talk in wishes.talks_of[track]]) <= wishes.slots[block] * session)
            model.AddImplication(session, held[block])
            model.AddImplication(session, uses[room])
        opens = {block: self.flag() for block in held}
        for block, here in held.items():
            model.Add(here <= Sum([session for cell, session in self.session[track].items()
                                   if cell[0] == block]))
            model.Add(opens[block] >= here - held.get(block - 1, 0))
        model.Add(sum(opens.values()) <= 1 + len(held) * self.flag(weight["consecutive-track"]))
        # These follow from the above, but tighten the linear relaxation.
        if slots := sum(wishes.talks[talk].slots for talk in wishes.talks_of[track]):
            model.Add(sum(self.session[track].values()) >= -(-slots // max(wishes.slots)))
            model.Add(sum(uses.values()) >= 1)

    def add_order(self, talks: list[int]) -> None:
        """A talk is misplaced unless its position lies among those that its session covers."""
        model, count = self.model, len(talks)
        misplaced = {talk: self.flag(self.wishes.weight["talk-order"])
                     for talk in self.wishes.in_order(talks)}
        before = 0
        for cell in self.cells:
            after = model.NewIntVar(0, count, "")
            model.Add(after == before + Sum([self.in_cell[talk][cell] for talk in talks]))
            for talk, pays in misplaced.items():
                order, excused = self.wishes.talks[talk].order, pays + 1 - self.in_cell[talk][cell]
                model.Add(before <= order - 1 + count * excused)
                model.Add(after >= order - order * excused)
            before = after

    def add_pairs(self, costs: dict[tuple[int, int], int], free: dict[int, dict[int, Any]],
                  fixed: dict[int, list[int]]) -> None:
        """Charges for two tracks, or two talks, that share a block."""
        for (one, other), cost in costs.items():
            if one in free and other in free:
                for block, here in free[one].items():
                    self.model.Add(here + free[other][block] <= 1 + self.flag(cost))
            elif one in free or other in free:
                moving, staying = (one, other) if one in free else (other, one)
                self.costs += [cost * free[moving].get(block, 0) for block in fixed[staying]]

    def values(self, plan: Plan) -> Array:
        values = np.full(len(self.model.Proto().variables), UNKNOWN)
        for cell, track in product(self.cells, self.session):
            owner, talks = plan.get(cell, (-1, []))
            values[self.session[track][cell].Index()] = owner == track
            for talk in self.wishes.talks_of[track]:
                values[self.in_cell[talk][cell].Index()] = talk in talks
        return values

    def plan(self, values: Array) -> Plan:
        return {cell: (track, [talk for talk in self.wishes.talks_of[track]
                               if values[self.in_cell[talk][cell].Index()]])
                for track, sessions in self.session.items()
                for cell, session in sessions.items() if values[session.Index()]}
