"""What an entrant for `trackbench bench` does besides searching.

It reads the command line, writes each better schedule at once, and ends on time or on request.
"""

from __future__ import annotations

import argparse
import json
import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

import trackbench as tb

Row = dict[str, Any]


def argument_parser(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, default=60, help="seconds, all included")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--improvements", type=Path, help="a folder for each better schedule")
    return parser


def own_status(field: int) -> int:
    """A field of /proc/self/stat, numbered as in `man proc`."""
    return int(Path("/proc/self/stat").read_text().rpartition(")")[2].split()[field - 3])


def age_of_process() -> float:
    """The seconds since Python started, which include the time for the imports."""
    return time.clock_gettime(time.CLOCK_BOOTTIME) - own_status(22) / os.sysconf("SC_CLK_TCK")


def pin_to_cores(count: int) -> None:
    """Prefers the core that the process is on, so that parallel runs keep to different cores."""
    current = own_status(39)
    cores = sorted(os.sched_getaffinity(0), key=lambda core: (core < current, core))
    for thread in os.listdir("/proc/self/task"):
        os.sched_setaffinity(int(thread), cores[:count])


class Entrant:
    """One run. A search offers it schedules, and tells it what has been proved."""

    def __init__(self, parser: argparse.ArgumentParser) -> None:
        self.args = parser.parse_args()
        self.deadline: float = time.monotonic() - age_of_process() + self.args.time_limit
        try:
            self.instance = tb.read_instance(self.args.instance)
        except tb.InputError as error:
            parser.error(str(error))
        self.sessions: list[Row] = []
        self.objective: int | None = None
        self.lower_bound = 0
        self.is_infeasible = False
        self.solver_seconds = 0.0
        self.improvements = 0
        self.writing = threading.Lock()

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    @property
    def is_done(self) -> bool:
        return self.is_infeasible or self.objective == self.lower_bound or not self.seconds_left

    def offer(self, sessions: list[Row]) -> bool:
        """Keeps a schedule unless it is worse than the best, and writes it if it is better."""
        report = tb.validate(self.instance, sessions)
        assert report.valid and report.objective is not None, str(report)
        with self.writing:
            if self.objective is not None and report.objective > self.objective:
                return False
            if report.objective != self.objective:
                self.improvements += 1
                report.schedule.write(self.args.output)
                if self.args.improvements is not None:
                    report.schedule.write(self.args.improvements / f"{self.improvements}.json")
            self.sessions, self.objective = sessions, report.objective
        return True

    def run(self, search: Callable[[], None]) -> NoReturn:
        """Searches on another thread, since a solver cannot always be interrupted."""
        with suppress(KeyboardInterrupt):
            signal.signal(signal.SIGTERM, signal.default_int_handler)
            searching = ThreadPoolExecutor().submit(search)
            if wait([searching], self.seconds_left).done:
                searching.result()
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
        with self.writing:
            try:
                self.write_answer()
            except tb.OutputError as error:
                os.write(2, f"{error}\n".encode())
                os._exit(4)
            os._exit(1 if self.objective is None else 0)

    def write_answer(self) -> None:
        if self.objective is None:
            status = "infeasible" if self.is_infeasible else "unknown"
        else:
            status = "optimal" if self.objective == self.lower_bound else "feasible"
        answer = {"status": status, "sessions": self.sessions}
        tb.Schedule(self.instance, answer).write(self.args.output)
        print(json.dumps({"status": status, "objective": self.objective,
                          "lower_bound": self.lower_bound, "seconds": self.solver_seconds}),
              flush=True)
