"""The parts that fix_and_optimise.py frees in a schedule for `seats`.

A part has some blocks, and some tracks of similar attendance that may move among these blocks. The
other sessions of the blocks stay, but may change their staff, rooms and slots.
"""

from __future__ import annotations

import random

import numpy as np
from scipy.sparse.csgraph import connected_components

from cp_sat_seating import Seating
from cp_sat_seats import SeatsModel
from entrant import Entrant
from linear_program import UNKNOWN, Array, LinearProgram


class SeatsParts:
    """The size of a part is the number of sessions that may move."""

    kinds = ("whole blocks", "half of the blocks", "all blocks")

    def __init__(self, entrant: Entrant, draws: random.Random) -> None:
        self.entrant, self.draws = entrant, draws
        self.seats = seats = SeatsModel(entrant.instance)
        seating = Seating(seats)
        seating.minimise()
        entrant.lower_bound = seating.bound
        self.program = LinearProgram(seats.model, draws.getrandbits(32))
        self.blocks = list(seats.conference.slots)
        self.first_size = 60
        self.largest_size = len(entrant.sessions)

        self.variables = {key: [variable.Index() for variable, _ in seats.describe(*key, {})]
                          for key in seats.held}
        self.values: Array = np.full(len(self.program.costs), UNKNOWN)
        start = seats.hint(entrant.sessions)
        self.values[list(start)] = list(start.values())
        # The running totals and the costs follow from the rest. Each block has a group of them.
        self.is_derived = self.values == UNKNOWN
        self.values, _ = self.program.solve(self.values, self.is_derived, np.inf)
        pattern = abs(self.program.matrix)
        self.neighbours = pattern[:, self.is_derived].T @ pattern
        _, self.group = connected_components(self.neighbours[:, self.is_derived])

    def choose(self, kind: str, size: int) -> Array:
        """Which variables are free. A session that is free in one block alone cannot move."""
        share = {"whole blocks": size / self.largest_size, "half of the blocks": 0.5}.get(kind, 1)
        count = min(len(self.blocks), max(2, round(share * len(self.blocks))))
        blocks = self.draws.sample(self.blocks, count)
        held = [(series, block) for series in self.seats.conference.series for block in blocks
                if self.values[self.seats.held[series, block].Index()]]
        middle = self.draws.choice(self.seats.conference.series).rules.attendance
        held.sort(key=lambda session: abs(session[0].rules.attendance - middle))
        tracks = {track for series, _ in held[:size] for track in series.rules.tracks}
        moving = [(series, block) for series, _ in held for block in blocks
                  if tracks.intersection(series.rules.tracks)]
        free = np.zeros(len(self.values), bool)
        for session in held + moving:
            free[self.variables[session]] = True
        free[self.is_derived] = np.isin(self.group, self.group[self.neighbours @ free > 0])
        return free

    def improve(self, kind: str, size: int, seconds: float) -> None:
        values, is_best = self.program.solve(self.values, self.choose(kind, size), seconds)
        if values is None or (gain := self.program.costs @ (self.values - values)) < 0:
            return
        self.values = values
        if gain > 0:
            self.entrant.offer(self.seats.schedule(lambda variable: self.values[variable.Index()]))
        if is_best and kind == "all blocks" and size == self.largest_size:
            self.entrant.lower_bound = self.entrant.objective or 0
