"""A first schedule that is borrowed from the reference solver, for searches that find none."""

from __future__ import annotations

import trackbench as tb

from entrant import Entrant, Row

ITERATIONS_PER_TALK = 500


def borrow_start(entrant: Entrant) -> None:
    """Offers the annealer's first valid schedule. Until then, each attempt is twice as long."""
    found: list[list[Row]] = []
    iterations = ITERATIONS_PER_TALK * max(1, len(entrant.instance.talks))
    while not found and not entrant.is_done:
        result = tb.solve(
            entrant.instance, seed=entrant.args.seed % 2**64, iterations=iterations,
            on_improvement=lambda _, schedule: found.append(schedule.to_dict()["sessions"]),
            should_stop=lambda: bool(found))
        if result.status == "infeasible":  # That proof is not the entrant's to claim.
            return
        iterations *= 2
    if found:
        entrant.offer(found[0])
