"""A first schedule for `preferences`, which packs each track's talks into few sessions."""

from __future__ import annotations

from itertools import product

from wishes import Cell, Plan, Talk, Wishes


def first_fit(wishes: Wishes) -> Plan | None:
    """Gives each talk, longest first, a session with space, or else opens a session for it.

    It takes the cheapest cell. If the cells run out, a second attempt opens the longest instead.
    If that fails too, the answer is None.
    """
    return pack(wishes, minds_costs=True) or pack(wishes, minds_costs=False)


def pack(wishes: Wishes, minds_costs: bool) -> Plan | None:
    plan: Plan = {}
    space = {(block, room): wishes.slots[block]
             for block, room in product(range(len(wishes.blocks)), range(len(wishes.rooms)))}
    for number, talk in sorted(enumerate(wishes.talks), key=lambda pair: -pair[1].slots):
        fitting = [cell for cell, slots in space.items() if slots >= talk.slots]
        cells = ([cell for cell in fitting if cell in plan and plan[cell][0] == talk.track]
                 or [cell for cell in fitting if cell not in plan])
        if not cells:
            return None
        cell = min(cells, key=lambda cell: (minds_costs * cost(wishes, talk, cell),
                                            space[cell] if cell in plan else -space[cell], cell[1]))
        plan.setdefault(cell, (talk.track, []))[1].append(number)
        space[cell] -= talk.slots
    return plan


def cost(wishes: Wishes, talk: Talk, cell: Cell) -> int:
    block, room = cell
    return (wishes.cell_costs[talk.track][block][room] + talk.block_costs[block]
            + talk.room_costs[room])
