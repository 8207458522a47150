"""The CP-SAT model of the problem `seats`, for cp_sat.py.

It has room variables only under room lists, and slot variables only for tangled talks;
docs/reference/seats.md says why that loses nothing.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import trackbench as tb
from ortools.sat.python import cp_model

Row = dict[str, Any]
IsTrue = Callable[[Any], Any]
Unit = tuple[str, ...]  # What moves as one: a track's nominees, or one other talk.


@dataclass(eq=False)
class Series:
    rules: tb.Series
    units: list[Unit]  # Those that it may hold.


class Conference:
    """What the model looks up in an instance."""

    def __init__(self, instance: tb.Instance) -> None:
        self.slots = {block.id: block.slots for block in instance.blocks}
        self.capacity = {room.id: room.capacity for room in instance.rooms}
        self.absent = {(one.id, block) for one in instance.persons for block in one.unavailable}
        self.closed = {(room.id, block) for room in instance.rooms for block in room.unavailable}
        self.cap = instance.best_paper_cap
        self.presenters = {talk.id: talk.presenters for talk in instance.talks}
        self.nominees = {talk.id for talk in instance.talks if talk.best_paper}
        talks_by = Counter(person for team in self.presenters.values() for person in team)
        shared = {talk: sum(talks_by[person] > 1 for person in team)
                  for talk, team in self.presenters.items()}
        has_tangles = any(count > 1 for count in shared.values())
        self.slotted = {talk for talk, count in shared.items() if count and has_tangles}
        self.has_room_lists = any(len(one.rooms) < len(self.capacity) for one in instance.series)

        units_of = {track.id: self.units_in(track) for track in instance.tracks}
        self.units = [unit for units in units_of.values() for unit in units]
        named_by = {talk: rules for rules in instance.series for talk in rules.talks}
        self.series = [Series(rules, [unit for track in rules.tracks for unit in units_of[track]
                                      if all(named_by.get(talk, rules) is rules for talk in unit)])
                       for rules in instance.series]

    def units_in(self, track: tb.Track) -> list[Unit]:
        units: list[Unit] = [(talk,) for talk in track.talks if talk not in self.nominees]
        nominees = tuple(talk for talk in track.talks if talk in self.nominees)
        return units + [nominees] if nominees else units

    def open_rooms(self, rooms: Iterable[str], block: str) -> list[str]:
        return [room for room in rooms if (room, block) not in self.closed]


class SeatsModel:
    def __init__(self, instance: tb.Instance) -> None:
        self.conference = conference = Conference(instance)
        self.model = cp_model.CpModel()
        self.held: dict[tuple[Series, str], Any] = {}
        self.heard: dict[tuple[Series, str], dict[Unit, Any]] = defaultdict(dict)
        self.duties: dict[tuple[str, str], dict[Series, Any]] = defaultdict(dict)
        self.in_room: dict[tuple[Series, str], dict[str, Any]] = defaultdict(dict)
        self.in_slot: dict[tuple[Series, str, str], list[Any]] = {}
        for series in conference.series:
            self.add_series(series)
        places = defaultdict(list)
        for heard in self.heard.values():
            for unit, here in heard.items():
                places[unit].append(here)
        for unit in conference.units:
            self.model.AddExactlyOne(places[unit])
        costs = []
        for block in conference.slots:
            self.add_block(block)
            self.add_slots(block)
            costs += self.add_rooms(block) if conference.has_room_lists else self.add_seats(block)
        for duties in self.duties.values():
            self.model.AddAtMostOne(duties.values())
        self.model.Minimize(sum(costs))

    def add_series(self, series: Series) -> None:
        conference, model = self.conference, self.model
        for block, slots in conference.slots.items():
            held = self.held[series, block] = model.NewBoolVar("")
            heard = self.heard[series, block]
            for unit in series.units:
                if all((person, block) not in conference.absent
                       for talk in unit for person in conference.presenters[talk]):
                    heard[unit] = model.NewBoolVar("")
                    model.AddImplication(heard[unit], held)
            model.Add(sum(len(unit) * here for unit, here in heard.items()) <= slots * held)
            for pool in (series.rules.chairs, series.rules.organizers):
                present = [person for person in pool if (person, block) not in conference.absent]
                for person in present:
                    if series not in self.duties[person, block]:
                        self.duties[person, block][series] = model.NewBoolVar("")
                model.AddBoolOr([held.Not()] + [self.duties[p, block][series] for p in present])
        model.Add(sum(self.held[series, block] for block in conference.slots)
                  == series.rules.sessions)

    def add_block(self, block: str) -> None:
        conference, model = self.conference, self.model
        model.Add(sum(self.held[series, block] for series in conference.series)
                  <= len(conference.open_rooms(conference.capacity, block)))
        speaking = defaultdict(list)
        of_track = defaultdict(list)
        with_nominees = []
        for series in conference.series:
            for track in series.rules.tracks:
                of_track[track].append(self.held[series, block])
            nominees = [here for unit, here in self.heard[series, block].items()
                        if unit[0] in conference.nominees]
            if nominees and conference.cap is not None:
                with_nominees.append(model.NewBoolVar(""))
                model.AddMaxEquality(with_nominees[-1], nominees)
            for unit, here in self.heard[series, block].items():
                for person in (p for talk in unit for p in conference.presenters[talk]):
                    speaking[person].append(here)
                    elsewhere = [duty for other, duty in self.duties[person, block].items()
                                 if other is not series]
                    if elsewhere:
                        model.AddAtMostOne([here] + elsewhere)
        for parallel in of_track.values():
            model.AddAtMostOne(parallel)
        for talks in speaking.values():
            if len(talks) > conference.slots[block]:
                model.Add(sum(talks) <= conference.slots[block])
        if conference.cap is not None:
            model.Add(sum(with_nominees) <= conference.cap)

    def add_slots(self, block: str) -> None:
        conference = self.conference
        at_once = defaultdict(list)
        for series in conference.series:
            for unit, here in self.heard[series, block].items():
                for talk in (talk for talk in unit if talk in conference.slotted):
                    slots = [self.model.NewBoolVar("") for _ in range(conference.slots[block])]
                    self.in_slot[series, block, talk] = slots
                    self.model.Add(sum(slots) == here)
                    for slot, then in enumerate(slots):
                        for busy in (series, *conference.presenters[talk]):
                            at_once[busy, slot].append(then)
        for talks in at_once.values():
            self.model.AddAtMostOne(talks)

    def add_seats(self, block: str) -> list[Any]:
        """Seat number v is missing as often as more sessions need it than open rooms have it."""
        conference = self.conference
        capacities = [conference.capacity[room]
                      for room in conference.open_rooms(conference.capacity, block)]
        levels = sorted({0, *capacities, *(s.rules.attendance for s in conference.series)})
        costs = []
        for below, level in zip(levels, levels[1:]):
            needing = [self.held[s, block] for s in conference.series
                       if s.rules.attendance >= level]
            rooms = sum(capacity >= level for capacity in capacities)
            if rooms < min(len(needing), len(capacities)):
                lacking = self.model.NewIntVar(0, len(capacities) - rooms, "")
                self.model.Add(lacking >= sum(needing) - rooms)
                costs.append((level - below) * lacking)
        return costs

    def add_rooms(self, block: str) -> list[Any]:
        costs = []
        users = defaultdict(list)
        for series in self.conference.series:
            choices = self.in_room[series, block]
            for room in self.conference.open_rooms(series.rules.rooms, block):
                here = choices[room] = self.model.NewBoolVar("")
                users[room].append(here)
                lacking = max(0, series.rules.attendance - self.conference.capacity[room])
                costs.append(lacking * here)
            self.model.Add(sum(choices.values()) == self.held[series, block])
        for of_room in users.values():
            self.model.AddAtMostOne(of_room)
        return costs

    def schedule(self, is_true: IsTrue) -> Row:
        conference = self.conference
        largest_first = sorted(conference.capacity, key=lambda r: -int(conference.capacity[r]))
        sessions: list[Row] = []
        seats = 0
        for block in conference.slots:
            held = [series for series in conference.series if is_true(self.held[series, block])]
            held.sort(key=lambda series: -series.rules.attendance)
            parallel: list[Row] = []
            for series, room in zip(held, conference.open_rooms(largest_first, block)):
                room = next((r for r, here in self.in_room[series, block].items()
                             if is_true(here)), room)
                seats += max(0, series.rules.attendance - conference.capacity[room])
                chair, organizer = (
                    next(person for person in pool if series in self.duties[person, block]
                         and is_true(self.duties[person, block][series]))
                    for pool in (series.rules.chairs, series.rules.organizers))
                parallel.append({"session": series.rules.session, "track": series.rules.tracks[0],
                                 "room": room, "block": block, "chair": chair,
                                 "organizer": organizer, "talks": [None] * conference.slots[block]})
                self.seat_talks(series, block, parallel, is_true)
            sessions += parallel
        return {"objective": seats, "sessions": sessions}

    def seat_talks(self, series: Series, block: str, parallel: list[Row], is_true: IsTrue) -> None:
        conference = self.conference
        talks = [talk for unit, here in self.heard[series, block].items() if is_true(here)
                 for talk in unit]
        for talk in sorted(talks, key=lambda talk: talk not in conference.slotted):
            if talk in conference.slotted:
                slots = [is_true(then) for then in self.in_slot[series, block, talk]]
                parallel[-1]["talks"][slots.index(1)] = talk
            else:
                give_slot(talk, parallel, conference.presenters)


def give_slot(talk: str, sessions: list[Row], presenters: dict[str, tuple[str, ...]]) -> None:
    """Seats a talk in the last session, and swaps two slots along the chain of clashes."""
    def clashing(one: str, slot: int) -> list[list[Any]]:
        return [s["talks"] for s in sessions
                if not set(presenters.get(s["talks"][slot], ())).isdisjoint(presenters[one])]

    talks = sessions[-1]["talks"]
    wanted = talks.index(None)
    spare = next(slot for slot in range(len(talks)) if not clashing(talk, slot))
    talks[wanted] = talk
    while talks[wanted] is not None:
        others = [other for other in clashing(talks[wanted], wanted) if other is not talks]
        if not others:
            return
        talks = others[0]
        talks[wanted], talks[spare] = talks[spare], talks[wanted]
