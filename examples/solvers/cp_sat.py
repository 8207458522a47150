#!/usr/bin/env python3
"""CP-SAT on either problem, and an example of an entrant for `trackbench bench`.

It takes three steps, and stops as soon as a schedule is proved optimal:

1. Find any valid schedule, if that takes at most 5 % of the time.
2. Search at the bound: with no objective, ask for a schedule that meets the seating bound or the
   counting bound. This gets 70 % of the time that is left.
3. Optimise with CP-SAT's portfolio of workers, with the first schedule as a hint.

It writes a schedule and prints one line of JSON. The models are in the files beside it. It needs
Linux, OR-Tools 9.6 or later, and the module trackbench.
"""

from __future__ import annotations

from borrowed_start import borrow_start
from cp_sat_preferences import PreferencesModel
from cp_sat_preferences_bound import CountingBoundModel
from cp_sat_search import Search
from cp_sat_seating import Seating
from cp_sat_seats import SeatsModel
from entrant import Entrant, argument_parser, pin_to_cores
from first_fit import first_fit
from wishes import Wishes

FIRST_SHARE, BOUND_SHARE = 0.05, 0.7  # Of the time that is left.


def solve_seats(entrant: Entrant, search: Search) -> None:
    seats = SeatsModel(entrant.instance)
    seating = Seating(seats)
    entrant.lower_bound = seating.bound
    if entrant.args.only_at_bound:
        search.satisfy(seating.model_at_bound(), seats.schedule, 1)
        return
    if entrant.objective is None:
        entrant.is_infeasible = search.satisfy(seats.model, seats.schedule, FIRST_SHARE)
    if not entrant.is_done:
        search.satisfy(seating.model_at_bound(), seats.schedule, BOUND_SHARE)
    if not entrant.is_done:
        seating.minimise()
        search.optimise(seats.model, seats.schedule, seats.hint(entrant.sessions),
                        entrant.args.workers)


def solve_preferences(entrant: Entrant, search: Search) -> None:
    wishes = Wishes(entrant.instance)
    if not entrant.args.only_at_bound and (first := first_fit(wishes)) is not None:
        entrant.offer(wishes.sessions(first))
    at_bound = CountingBoundModel(wishes)
    entrant.lower_bound = at_bound.bound
    if entrant.args.only_at_bound:
        search.satisfy(at_bound.model, at_bound.schedule, 1)
        return
    if not entrant.is_done:
        search.satisfy(at_bound.model, at_bound.schedule, BOUND_SHARE)
    if not entrant.is_done:
        full = PreferencesModel(wishes)
        search.optimise(full.model, full.schedule, full.hint(entrant.sessions),
                        entrant.args.workers)


def solve(entrant: Entrant) -> None:
    if entrant.args.borrow_start:
        borrow_start(entrant)
    if entrant.instance.problem == "seats":
        solve_seats(entrant, Search(entrant))
    else:
        solve_preferences(entrant, Search(entrant))


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--threads", type=int, default=1,
                        help="the cores to which the process pins itself (default: 1)")
    parser.add_argument("--workers", type=int, default=8,
                        help="the workers that share these cores in step 3; CP-SAT needs 8 (the "
                             "default) for its full range of strategies")
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument("--only-at-bound", action="store_true",
                       help="give all of the time to step 2, and skip the others")
    modes.add_argument("--borrow-start", action="store_true",
                       help="in step 1, take the reference solver's first valid schedule")
    entrant = Entrant(parser)
    if min(entrant.args.threads, entrant.args.workers) < 1:
        parser.error("--threads and --workers must be at least 1")
    pin_to_cores(entrant.args.threads)
    entrant.run(lambda: solve(entrant))


if __name__ == "__main__":
    main()
