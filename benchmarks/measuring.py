"""Measures the time and memory of one call of a program."""

import os
import signal
import subprocess
import threading
import time
from dataclasses import dataclass
from pathlib import Path

PROGRAM = str(Path(__file__).resolve().parent.parent / "build" / "release" / "trackbench")


@dataclass(frozen=True)
class Cost:
    code: int
    wall_seconds: float
    seconds: float  # CPU time.
    megabytes: float


def measure(command: list[str], output: Path = Path(os.devnull), folder: Path | None = None,
            signals: dict[signal.Signals, float] | None = None) -> Cost:
    """Runs the command. `signals` maps each signal to the seconds after which it is sent."""
    with output.open("wb") as stream:
        began = time.monotonic()
        process = subprocess.Popen(command, stdout=stream, stderr=subprocess.STDOUT, cwd=folder)
        timers = [threading.Timer(after, os.kill, (process.pid, number))
                  for number, after in (signals or {}).items()]
        for timer in timers:
            timer.start()
        # Do not reap the process yet, or a timer could signal another process that reuses its id.
        os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOWAIT)
        wall_seconds = time.monotonic() - began
        for timer in timers:
            timer.cancel()
            timer.join()
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return Cost(process.returncode, wall_seconds, usage.ru_utime + usage.ru_stime,
                usage.ru_maxrss * 1024 / 1e6)
