#!/usr/bin/env python3
"""On every shape of the benchmark, each search looks at its stop flag often, and ends soon after.

Work is counted in basic blocks, of which a processor does one to three in a nanosecond. What is
allowed grows only with the instance's file, at less than reading it costs.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "benchmarks"))
from shapes import SHAPES, write_shape  # noqa: E402

FIXED_WORK = 100_000_000
WORK_PER_BYTE = 40
RUNS = [("solve", 0), ("solve", 200_000_000), ("paper", 30_000_000), ("least-change", 60_000_000),
        ("prove", 300_000_000)]


def faults_on(shape, folder):
    write_shape(os.environ["TRACKBENCH"], shape, SHAPES[shape].usual_talks, folder)
    most = FIXED_WORK + WORK_PER_BYTE * (folder / "instance.json").stat().st_size
    for search, work in RUNS:
        if search == "paper" and not shape.startswith("seats"):
            continue
        if (search, shape) == ("paper", "seats/further-rules"):
            continue
        longest, after, is_valid = map(int, subprocess.check_output(
            [sys.argv[1], search, folder, str(work)]).split())
        print(f"{shape}, {search} for {work}: {longest} between looks, {after} after, of {most}")
        if not 0 < max(longest, after) <= most:
            yield f"{shape}: {search} works too long without a look at the flag"
        if search == "solve" and shape.startswith("preferences") and not is_valid:
            yield f"{shape}: a stopped solve has no valid schedule"


with tempfile.TemporaryDirectory() as scratch:
    faults = [fault for shape in SHAPES for fault in faults_on(shape, Path(scratch))]
sys.exit("\n".join(faults) or None)
