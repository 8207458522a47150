"""An instance of the problem `preferences`, with its weights multiplied in."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

import trackbench as tb

from entrant import Row

DAY = 24 * 60
Cell = tuple[int, int]  # A block and a room.
Plan = dict[Cell, tuple[int, list[int]]]  # A schedule without slots: each cell's track and talks.


@dataclass
class Talk:
    id: str
    track: int
    slots: int
    order: int
    block_costs: list[int]
    room_costs: list[int]


class Wishes:
    """Blocks, rooms, tracks and talks are numbered in the order of the file."""

    def __init__(self, instance: tb.Instance) -> None:
        assert instance.preferences is not None
        self.instance, self.hours = instance, instance.preferences
        self.weight = instance.preferences.weights
        self.blocks = [block.id for block in instance.blocks]
        self.rooms = [room.id for room in instance.rooms]
        self.tracks = [track.id for track in instance.tracks]
        self.slots = [block.slots for block in instance.blocks]
        self.cell_costs = [
            [[self.cost("track-block", track.block_penalties, block.id)
              + self.cost("track-room", track.room_penalties, room)
              + self.cost("block-room", block.room_penalties, room) for room in self.rooms]
             for block in instance.blocks] for track in instance.tracks]
        self.talks = [self.weighted(talk) for talk in instance.talks]
        self.talks_of: list[list[int]] = [[] for _ in self.tracks]
        for number, talk in enumerate(self.talks):
            self.talks_of[talk.track].append(number)
        self.track_pairs: dict[tuple[int, int], int] = {}
        for (t, one), (u, other) in combinations(enumerate(instance.tracks), 2):
            cost = self.cost("similar-tracks", one.similar, other.id)
            if set(one.chairs) & set(other.chairs):
                cost += self.weight["chair-block"]
            if cost:
                self.track_pairs[t, u] = cost
        self.block_conflicts: dict[tuple[int, int], int] = defaultdict(int)
        self.slot_conflicts: dict[tuple[int, int], int] = defaultdict(int)
        for role in ("presenter", "attendee"):
            for pair in self.conflicts(role):
                for when, costs in (("block", self.block_conflicts), ("slot", self.slot_conflicts)):
                    if self.weight[f"{role}-{when}"]:
                        costs[pair] += self.weight[f"{role}-{when}"]

    def cost(self, term: str, penalties: dict[str, int], key: str) -> int:
        return self.weight[term] * penalties.get(key, 0)

    def weighted(self, talk: tb.Talk) -> Talk:
        return Talk(talk.id, self.instance.tracks.positions[talk.track], talk.slots,
                    talk.order if self.weight["talk-order"] else 0,
                    [talk.slots * (self.cost("talk-block", talk.block_penalties, block.id)
                                   + self.weight["time-zone"] * self.zone_penalty(talk, block))
                     for block in self.instance.blocks],
                    [talk.slots * self.cost("talk-room", talk.room_penalties, room)
                     for room in self.rooms])

    def zone_penalty(self, talk: tb.Talk, block: tb.Block) -> int:
        hours = self.hours
        start, end = (((time or 0) + talk.zone - hours.local_zone) % DAY
                      for time in (block.start, block.end))
        wide, narrow = hours.less_suitable, hours.suitable

        def reaches_midnight(window: tuple[int, int]) -> bool:
            return window[1] < window[0] or window[1] == 0

        def fits(window: tuple[int, int]) -> bool:
            last = (start - window[0]) % DAY + (end - start) % DAY
            return window == (0, 0) or last <= (window[1] - window[0]) % DAY

        if not (fits(wide) if reaches_midnight(wide)
                else wide[0] <= min(start, end) and end <= wide[1]):
            return hours.unsuitable_penalty
        is_suitable = (fits(narrow) if reaches_midnight(wide) or reaches_midnight(narrow)
                       else start >= narrow[0] and end <= narrow[1])
        return 0 if is_suitable else hours.less_suitable_penalty

    def conflicts(self, role: str) -> list[tuple[int, int]]:
        """The pairs of talks that conflict through the presenters, or through the attendees."""
        persons = [talk.presenters if role == "presenter" else talk.attendees
                   for talk in self.instance.talks]
        present, chairing = defaultdict(list), defaultdict(list)
        for k, talk in enumerate(self.instance.talks):
            for person in {*talk.presenters, *persons[k]}:
                present[person].append(k)
            for person in self.instance.tracks[talk.track].chairs:
                chairing[person].append(k)
        pairs = set()
        for k in range(len(self.talks)):
            for person in persons[k]:
                chaired = [j for j in chairing[person]
                           if self.talks[j].track != self.talks[k].track]
                pairs |= {(min(k, j), max(k, j)) for j in present[person] + chaired if j != k}
        return sorted(pairs)

    def in_order(self, talks: list[int]) -> list[int]:
        """Those of the talks that ask for a position, by position."""
        return sorted((talk for talk in talks if self.talks[talk].order),
                      key=lambda talk: self.talks[talk].order)

    def sessions(self, plan: Plan) -> list[Row]:
        """Gives the talks slots. A talk goes before the others once its position is due."""
        sessions = []
        position = [0] * len(self.tracks)
        for (block, room), (track, talks) in sorted(plan.items()):
            ordered = self.in_order(talks)
            others = [talk for talk in talks if talk not in ordered]
            slots: list[str] = []
            for _ in talks:
                position[track] += 1
                is_due = ordered and self.talks[ordered[0]].order <= position[track]
                talk = self.talks[(ordered if is_due or not others else others).pop(0)]
                slots += [talk.id] * talk.slots
            sessions.append({"track": self.tracks[track], "room": self.rooms[room],
                             "block": self.blocks[block], "talks": slots})
        return sessions

    def plan(self, sessions: list[Row]) -> Plan:
        """The reverse of `sessions`."""
        instance = self.instance
        return {(instance.blocks.positions[row["block"]], instance.rooms.positions[row["room"]]):
                (instance.tracks.positions[row["track"]],
                 [instance.talks.positions[talk] for talk in dict.fromkeys(row["talks"]) if talk])
                for row in sessions}
