"""The hard rules of the problem `seats` as a CP-SAT model. cp_sat_seating.py adds the seats.

It has room variables only under room lists, and slot variables only for tangled talks;
docs/reference/seats.md says why that loses nothing.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import trackbench as tb
from ortools.sat.python import cp_model

from entrant import Row

IsTrue = Callable[[Any], Any]
Unit = tuple[str, ...]  # Talks that must share a session.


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

        sessions_of = Counter(track for rules in instance.series
                              for track in rules.tracks * rules.sessions)
        units_of = {track.id: self.units_in(track, sessions_of[track.id])
                    for track in instance.tracks}
        self.units = [unit for units in units_of.values() for unit in units]
        named_by = {talk: rules for rules in instance.series for talk in rules.talks}
        self.series = [Series(rules, [unit for track in rules.tracks for unit in units_of[track]
                                      if all(named_by.get(talk, rules) is rules for talk in unit)])
                       for rules in instance.series if rules.sessions]
        self.choices = Counter(unit for series in self.series
                               for unit in series.units * series.rules.sessions)

    def units_in(self, track: tb.Track, sessions: int) -> list[Unit]:
        if sessions == 1 and track.talks:
            return [track.talks]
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
        for block in conference.slots:
            self.add_block(block)
            self.add_slots(block)
            if conference.has_room_lists:
                self.add_rooms(block)
        for duties in self.duties.values():
            self.model.AddAtMostOne(duties.values())

    def add_series(self, series: Series) -> None:
        conference, model = self.conference, self.model
        for block, slots in conference.slots.items():
            held = self.held[series, block] = model.NewBoolVar("")
            heard = self.heard[series, block]
            for unit in series.units:
                if any((person, block) in conference.absent
                       for talk in unit for person in conference.presenters[talk]):
                    continue
                if conference.choices[unit] == 1:
                    heard[unit] = held
                else:
                    heard[unit] = model.NewBoolVar("")
                    model.AddImplication(heard[unit], held)
            if sum(map(len, heard)) > slots:
                model.Add(sum(len(unit) * here for unit, here in heard.items()) <= slots * held)
            self.add_staff(series, block)
        model.Add(sum(self.held[series, block] for block in conference.slots)
                  == series.rules.sessions)

    def add_staff(self, series: Series, block: str) -> None:
        model, held = self.model, self.held[series, block]
        chairs, organizers = ([person for person in dict.fromkeys(pool)
                               if (person, block) not in self.conference.absent]
                              for pool in (series.rules.chairs, series.rules.organizers))
        for person in dict.fromkeys(chairs + organizers):
            is_only_choice = [person] in (chairs, organizers)
            self.duties[person, block][series] = held if is_only_choice else model.NewBoolVar("")
        for pool in (chairs, organizers):
            duties = [self.duties[person, block][series] for person in pool]
            if set(chairs) & set(organizers):
                model.AddBoolOr([held.Not(), *duties])
                model.Add(sum(duties) <= 2 * held)
            elif len(pool) != 1:
                model.AddExactlyOne([held.Not(), *duties])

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
                        if conference.nominees.intersection(unit)]
            if nominees and conference.cap is not None:
                with_nominees.append(model.NewBoolVar(""))
                for here in nominees:
                    model.AddImplication(here, with_nominees[-1])
            for unit, here in self.heard[series, block].items():
                for person in (p for talk in unit for p in conference.presenters[talk]):
                    speaking[person].append(here)
                    duties = self.duties.get((person, block), {})
                    elsewhere = [duty for other, duty in duties.items() if other is not series]
                    if elsewhere:
                        model.AddAtMostOne([here] + elsewhere)
        for parallel in of_track.values():
            if len(parallel) > 1:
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

    def add_rooms(self, block: str) -> None:
        users = defaultdict(list)
        for series in self.conference.series:
            choices = self.in_room[series, block]
            for room in self.conference.open_rooms(series.rules.rooms, block):
                here = choices[room] = self.model.NewBoolVar("")
                users[room].append(here)
            self.model.Add(sum(choices.values()) == self.held[series, block])
        for of_room in users.values():
            self.model.AddAtMostOne(of_room)

    def describe(self, series: Series, block: str, session: Row) -> Iterator[tuple[Any, bool]]:
        """The variables of a series in a block, and their values for a session or for {}."""
        talks = session.get("talks", [])
        yield self.held[series, block], bool(session)
        for unit, here in self.heard[series, block].items():
            yield here, unit[0] in talks
            for talk in unit:
                for slot, then in enumerate(self.in_slot.get((series, block, talk), [])):
                    yield then, talks[slot:slot + 1] == [talk]
        for person in (*series.rules.chairs, *series.rules.organizers):
            if (duty := self.duties[person, block].get(series)) is not None:
                yield duty, person in (session.get("chair"), session.get("organizer"))
        for room, here in self.in_room[series, block].items():
            yield here, room == session.get("room")

    def hint(self, sessions: list[Row]) -> dict[int, int]:
        """The values that describe a schedule, by the index of the variable."""
        found = {(row.get("session") or (row["track"],), row["block"]): row for row in sessions}
        values: dict[int, int] = {}
        for series, block in self.held if sessions else ():
            session = found.get((series.rules.session or series.rules.tracks, block), {})
            values |= {one.Index(): int(on) for one, on in self.describe(series, block, session)}
        return values

    def schedule(self, is_true: IsTrue) -> list[Row]:
        conference = self.conference
        largest_first = sorted(conference.capacity, key=lambda r: -int(conference.capacity[r]))
        sessions: list[Row] = []
        for block in conference.slots:
            held = [series for series in conference.series if is_true(self.held[series, block])]
            held.sort(key=lambda series: -series.rules.attendance)
            parallel: list[Row] = []
            for series, room in zip(held, conference.open_rooms(largest_first, block)):
                room = next((r for r, here in self.in_room[series, block].items()
                             if is_true(here)), room)
                chair, organizer = (
                    next(person for person in pool if series in self.duties[person, block]
                         and is_true(self.duties[person, block][series]))
                    for pool in (series.rules.chairs, series.rules.organizers))
                parallel.append({"track": series.rules.tracks[0], "room": room, "block": block,
                                 "chair": chair, "organizer": organizer,
                                 "talks": [None] * conference.slots[block]})
                if series.rules.session is not None:
                    parallel[-1]["session"] = series.rules.session
                self.seat_talks(series, block, parallel, is_true)
            sessions += parallel
        return sessions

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
