#!/usr/bin/env python3
"""Fix and optimise with HiGHS, on either problem, as an entrant for `trackbench bench`.

It frees a part of the schedule, solves that part as a MIP with the rest fixed, and repeats. A part
grows if HiGHS solves it in time, and shrinks if not.

For `preferences`, the first schedule comes from first_fit.py. For `seats`, and where first fit
fails, it is BORROWED FROM THE REFERENCE SOLVER: it is the first valid schedule that the annealer
meets. Only the improvement on it is the work of HiGHS.

It writes a schedule and prints one line of JSON. It needs Linux, highspy, SciPy, OR-Tools (only to
state the models), and the module trackbench.
"""

from __future__ import annotations

import random
import time

from borrowed_start import borrow_start
from entrant import Entrant, argument_parser, pin_to_cores
from first_fit import first_fit
from parts_of_preferences import PreferencesParts
from parts_of_seats import SeatsParts
from wishes import Wishes

SECONDS_PER_PART = 1.0


def search(entrant: Entrant) -> None:
    wishes = Wishes(entrant.instance) if entrant.instance.problem == "preferences" else None
    if wishes is not None and (first := first_fit(wishes)) is not None:
        entrant.offer(wishes.sessions(first))
    else:
        borrow_start(entrant)
    if entrant.objective is None or entrant.is_done:
        return
    draws = random.Random(entrant.args.seed)
    parts: PreferencesParts | SeatsParts = (
        PreferencesParts(entrant, wishes, draws) if wishes else SeatsParts(entrant, draws))
    sizes = dict.fromkeys(parts.kinds, float(min(parts.first_size, parts.largest_size)))
    spent = dict.fromkeys(sizes, 0.0)
    while not entrant.is_done:
        kind = min(spent, key=spent.__getitem__)
        began = time.monotonic()
        parts.improve(kind, round(sizes[kind]), min(SECONDS_PER_PART, entrant.seconds_left))
        seconds = time.monotonic() - began
        spent[kind] += seconds
        entrant.solver_seconds += seconds
        factor = 1.1 if seconds < SECONDS_PER_PART / 2 else 0.85
        sizes[kind] = min(max(1, factor * sizes[kind]), parts.largest_size)


def main() -> None:
    entrant = Entrant(argument_parser(__doc__))
    pin_to_cores(1)
    entrant.run(lambda: search(entrant))


if __name__ == "__main__":
    main()
