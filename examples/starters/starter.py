#!/usr/bin/env python3
"""A local search for both problems, to copy and change: late acceptance on random moves.

Usage: starter.py INSTANCE SEED SECONDS IMPROVEMENTS_FOLDER OUTPUT [HISTORY]

A move is made if the schedule stays valid, and is then no worse than it is now or than it was
HISTORY valid moves ago.
"""

import json
import random
import signal
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

import trackbench as tb


def random_move(evaluator: tb.Evaluator, sessions: list[int], draws: random.Random) -> tb.Move:
    """Any move will do here, since the evaluator's price shows whether it breaks a rule."""
    instance = evaluator.instance
    session = draws.choice(sessions)
    held = evaluator.session(session)
    series = instance.series[held.series] if instance.problem == "seats" else None
    track = instance.tracks[draws.choice(series.tracks) if series else held.series]
    block = held.block if draws.random() < 0.3 else draws.randrange(len(instance.blocks))
    room = held.room if draws.random() < 0.3 else draws.randrange(len(instance.rooms))
    draw = draws.random()
    if draw < 0.4 and track.talks:
        one, other = (instance.talks.positions[draws.choice(track.talks)] for _ in range(2))
        if draw < 0.2:
            return tb.Move.swap_talks(one, other)
        return tb.Move.place_talk(one, session, draws.randrange(instance.blocks[held.block].slots))
    if draw > 0.9 and series:
        role, pool = draws.choice([(tb.Move.set_chair, series.chairs),
                                   (tb.Move.set_organizer, series.organizers)])
        return role(session, instance.persons.positions[draws.choice(pool)])
    if draw > 0.9:  # In `preferences`, a track may have any number of sessions.
        return (tb.Move.open_session(held.series, block, room) if draw > 0.99
                else tb.Move.close_session(session))
    there = evaluator.session_in(block, room)
    return (tb.Move.move_session(session, block, room) if there is None
            else tb.Move.swap_sessions(session, there))


def search(start: tb.Schedule, draws: random.Random, history: int, must_stop: Callable[[], bool],
           report: Callable[[tb.Schedule], None]) -> tb.Schedule:
    evaluator = tb.Evaluator(start.instance, start)
    sessions = evaluator.sessions()
    current = best = reported = evaluator.total().objective
    earlier = [current] * history
    # Copying takes long, so the best schedule is copied only when the search leaves it.
    saved: tb.Schedule | None = start
    tries, next_report = 0, 0.0
    report(start)
    while best > 0 and not must_stop():
        move = random_move(evaluator, sessions, draws)
        change = evaluator.price(move)
        if change.violations > 0:
            continue
        tries += 1
        if current + change.objective <= max(current, earlier[tries % history]):
            if change.objective > 0 and saved is None:
                saved = evaluator.schedule()
            current += evaluator.apply(move).objective
            if move.kind in (tb.MoveKind.OPEN_SESSION, tb.MoveKind.CLOSE_SESSION):
                sessions = evaluator.sessions()
            if current < best:
                best, saved = current, None
        earlier[tries % history] = current
        if best < reported and time.monotonic() > next_report:
            report(saved or evaluator.schedule())
            reported, next_report = best, time.monotonic() + 0.2
    return saved or evaluator.schedule()


def main(instance_file: str, seed: str, seconds: str, improvements: str, output: str,
         history: str = "100") -> None:
    end = time.monotonic() + float(seconds)
    terminated = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: terminated.set())

    def must_stop() -> bool:
        return terminated.is_set() or time.monotonic() > end

    def report(schedule: tb.Schedule) -> None:
        schedule.write(Path(improvements, f"{time.monotonic_ns()}.json"))

    Path(improvements).mkdir(exist_ok=True)
    instance = tb.read_instance(instance_file)
    start = tb.first_schedule(instance, seed=int(seed), time_limit=float(seconds),
                              should_stop=must_stop)
    if start is None:
        Path(output).write_text(json.dumps({"status": "unknown"}))
    else:
        draws = random.Random(int(seed))
        search(start, draws, max(1, int(history)), must_stop, report).write(output)


if __name__ == "__main__":
    if len(sys.argv) not in (6, 7):
        sys.exit(__doc__)
    main(*sys.argv[1:])
