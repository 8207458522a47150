"""The CP-SAT model of the problem `preferences`, with all 16 terms. For cp_sat.py.

Each talk gets a block and a room. It gets a slot only in a track with orders or with conflicts by
slot; elsewhere it is enough that a session is not overfull. Every cost is tied down from both
sides, so the objective is that of the schedule in every solution, and not only in the best.
"""

from __future__ import annotations

from itertools import combinations, product
from typing import Any, Callable

from ortools.sat.python import cp_model

from entrant import Row
from wishes import Wishes


class PreferencesModel:
    def __init__(self, wishes: Wishes) -> None:
        self.wishes = wishes
        self.model = cp_model.CpModel()
        self.costs: list[tuple[int, Any]] = []
        self.blocks, self.rooms = range(len(wishes.blocks)), range(len(wishes.rooms))
        self.cells = list(product(self.blocks, self.rooms))
        self.longest = max(wishes.slots, default=1)
        self.session = [{cell: self.flag() for cell in self.cells} for _ in wishes.tracks]
        self.count: dict[tuple[int, int], Any] = {}
        self.held: dict[tuple[int, int], Any] = {}
        self.in_cell: list[dict[tuple[int, int], Any]] = []
        self.in_block: list[list[Any]] = []
        self.slot: dict[int, Any] = {}
        self.time: dict[int, Any] = {}
        for cell in self.cells:
            self.model.AddAtMostOne(sessions[cell] for sessions in self.session)
        for talk in range(len(wishes.talks)):
            self.add_talk(talk)
        minding_slots = {talk for pair in wishes.slot_conflicts for talk in pair}
        for track, talks in enumerate(wishes.talks_of):
            self.add_track(track)
            if any(talk in minding_slots or wishes.talks[talk].order for talk in talks):
                self.add_slots(talks)
        self.add_track_pairs()
        self.add_conflicts()
        self.model.Minimize(sum(cost * count for cost, count in self.costs))

    def flag(self) -> Any:
        return self.model.NewBoolVar("")

    def charge(self, cost: int, count: Any) -> None:
        if cost:
            self.costs.append((cost, count))

    def any_of(self, literals: list[Any]) -> Any:
        result = self.flag()
        self.model.AddBoolOr(literals + [result.Not()])
        for literal in literals:
            self.model.AddImplication(literal, result)
        return result

    def all_of(self, *literals: Any) -> Any:
        return self.any_of([literal.Not() for literal in literals]).Not()

    def whether(self, holds: Any, fails: Any) -> Any:
        result = self.flag()
        self.model.Add(holds).OnlyEnforceIf(result)
        self.model.Add(fails).OnlyEnforceIf(result.Not())
        return result

    def add_talk(self, number: int) -> None:
        talk, model = self.wishes.talks[number], self.model
        self.in_cell.append({cell: self.flag() for cell in self.cells})
        self.in_block.append([self.flag() for _ in self.blocks])
        model.AddExactlyOne(self.in_block[number])
        for block, here in enumerate(self.in_block[number]):
            model.AddExactlyOne([here.Not()] + [self.in_cell[number][block, r] for r in self.rooms])
            self.charge(talk.block_costs[block], here)
        for cell, here in self.in_cell[number].items():
            model.AddImplication(here, self.session[talk.track][cell])
            self.charge(talk.room_costs[cell[1]], here)

    def add_track(self, track: int) -> None:
        wishes, model, sessions = self.wishes, self.model, self.session[track]
        lengths = {talk: wishes.talks[talk].slots for talk in wishes.talks_of[track]}
        for (block, room), session in sessions.items():
            filled = sum(slots * self.in_cell[talk][block, room] for talk, slots in lengths.items())
            model.Add(filled <= wishes.slots[block] * session)
            self.charge(wishes.cell_costs[track][block][room], session)
        held = [self.any_of([sessions[b, room] for room in self.rooms]) for b in self.blocks]
        for block in self.blocks:
            further = model.NewIntVar(0, max(0, min(len(self.rooms), len(lengths)) - 1), "")
            self.held[track, block] = held[block]
            self.count[track, block] = model.NewIntVar(0, len(self.rooms), "")
            model.Add(self.count[track, block] == held[block] + further)
            model.Add(self.count[track, block] == sum(sessions[block, r] for r in self.rooms))
            self.charge(wishes.weight["parallel-track"], further)
        if not lengths:
            model.AddBoolAnd([here.Not() for here in held])
            return
        # These follow from the above, but help the search.
        counts = [self.count[track, block] for block in self.blocks]
        model.Add(sum(counts) >= -(-sum(lengths.values()) // self.longest))
        model.Add(sum(s * count for s, count in zip(wishes.slots, counts)) >= sum(lengths.values()))
        for talk, block in product(lengths, self.blocks):
            model.AddImplication(self.in_block[talk][block], held[block])
        if wishes.weight["rooms-per-track"]:
            further = model.NewIntVar(0, len(self.rooms), "")
            model.Add(further + 1 == sum(self.any_of([sessions[block, r] for block in self.blocks])
                                         for r in self.rooms))
            for count in counts:
                model.Add(count <= further + 1)
            self.charge(wishes.weight["rooms-per-track"], further)
        if wishes.weight["consecutive-track"]:
            self.charge(wishes.weight["consecutive-track"], self.any_of([
                self.all_of(held[block], held[block + 1].Not(), self.any_of(held[block + 2:]))
                for block in self.blocks[:-2]]))

    def add_slots(self, talks: list[int]) -> None:
        """A place counts slots by block, then room. A time counts them by block alone."""
        wishes, model = self.wishes, self.model
        place = {}
        for talk in talks:
            slot = self.slot[talk] = model.NewIntVar(0, self.longest - 1, "")
            blocks = self.in_block[talk]
            model.Add(slot + wishes.talks[talk].slots
                      <= sum(slots * here for slots, here in zip(wishes.slots, blocks)))
            self.time[talk] = model.NewIntVar(0, self.longest * len(blocks), "")
            model.Add(self.time[talk] == slot + self.longest * sum(
                block * here for block, here in enumerate(blocks)))
            cell = model.NewIntVar(0, max(0, len(self.cells) - 1), "")
            model.AddMapDomain(cell, list(self.in_cell[talk].values()))
            place[talk] = model.NewIntVar(0, self.longest * len(self.cells), "")
            model.Add(place[talk] == slot + self.longest * cell)
        earlier = {}
        for one, other in combinations(talks, 2):
            earlier[one, other] = self.whether(
                place[one] + wishes.talks[one].slots <= place[other],
                place[other] + wishes.talks[other].slots <= place[one])
            earlier[other, one] = earlier[one, other].Not()
        ordered = [talk for talk in talks if wishes.talks[talk].order]
        for talk in ordered:
            number = model.NewIntVar(1, len(talks), "")
            model.Add(number == 1 + sum(earlier[other, talk] for other in talks if other != talk))
            order = wishes.talks[talk].order
            self.charge(wishes.weight["talk-order"], self.whether(number != order, number == order))
        for one, other in combinations(ordered, 2):
            self.charge(wishes.weight["talk-order"], self.shared_slots(one, other))

    def shared_slots(self, one: int, other: int) -> Any:
        lengths = [self.wishes.talks[talk].slots for talk in (one, other)]
        lead = self.time[one] - self.time[other]
        if lengths == [1, 1]:
            return self.whether(lead == 0, lead != 0)
        reach = self.longest * (len(self.blocks) + 1) + sum(lengths)
        overlap = self.model.NewIntVar(-reach, min(lengths), "")
        self.model.AddMinEquality(overlap, [min(lengths), lead + lengths[0], lengths[1] - lead])
        shared = self.model.NewIntVar(0, min(lengths), "")
        self.model.AddMaxEquality(shared, [0, overlap])
        return shared

    def add_track_pairs(self) -> None:
        for (pair, cost), block in product(self.wishes.track_pairs.items(), self.blocks):
            pairs = self.model.NewIntVar(0, len(self.rooms) ** 2 // 4, "")
            self.model.AddMultiplicationEquality(pairs, [self.count[t, block] for t in pair])
            self.model.Add(pairs >= sum(self.held[track, block] for track in pair) - 1)
            self.charge(cost, pairs)

    def add_conflicts(self) -> None:
        for (one, other), cost in self.wishes.block_conflicts.items():
            meet = self.together(self.in_block[one], self.in_block[other])
            if self.wishes.talks[one].track == self.wishes.talks[other].track:
                cells = (list(self.in_cell[talk].values()) for talk in (one, other))
                meet = self.all_of(meet, self.together(*cells).Not())
            self.charge(cost, meet)
        for (one, other), cost in self.wishes.slot_conflicts.items():
            self.charge(cost, self.shared_slots(one, other))

    def together(self, choices: list[Any], other_choices: list[Any]) -> Any:
        """Whether two talks, which each make one of their choices, make the same."""
        result = self.flag()
        for one, other in zip(choices, other_choices):
            self.model.AddBoolOr([one.Not(), other.Not(), result])
            self.model.AddBoolOr([one.Not(), other, result.Not()])
        return result

    def schedule(self, value: Callable[[Any], Any]) -> list[Row]:
        wishes = self.wishes
        sessions = []
        for (block, room), track in product(self.cells, range(len(wishes.tracks))):
            if not value(self.session[track][block, room]):
                continue
            slots: list[str | None] = [None] * wishes.slots[block]
            for number in wishes.talks_of[track]:
                if value(self.in_cell[number][block, room]):
                    talk = wishes.talks[number]
                    first = value(self.slot[number]) if number in self.slot else slots.index(None)
                    slots[first:first + talk.slots] = [talk.id] * talk.slots
            sessions.append({"track": wishes.tracks[track], "room": wishes.rooms[room],
                             "block": wishes.blocks[block], "talks": slots})
        return sessions

    def hint(self, sessions: list[Row]) -> dict[int, int]:
        """The values that describe a schedule, by the index of the variable."""
        instance = self.wishes.instance
        values = {}
        for session in sessions:
            cell = (instance.blocks.positions[session["block"]],
                    instance.rooms.positions[session["room"]])
            track = instance.tracks.positions[session["track"]]
            values[self.session[track][cell].Index()] = 1
            for name in set(session["talks"]) - {None}:
                talk = instance.talks.positions[name]
                values[self.in_cell[talk][cell].Index()] = 1
                if talk in self.slot:
                    values[self.slot[talk].Index()] = session["talks"].index(name)
        return values
