import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import trackbench as tb

PROGRAM = os.environ.get("TRACKBENCH", str(Path(sys.executable).with_name("trackbench")))
FURTHER_RULES = {"own_sessions": 0.5, "joint_sessions": 0.5, "closed_rooms": 0.1,
                 "co_presenters": 0.5, "room_lists": 0.5}
KINDS = {"planted": {"family": "planted", "talks": 40},
         "further-rules": {"family": "planted", "talks": 60} | FURTHER_RULES,
         "conference": {"family": "conference", "talks": 30, "weights": "random"}}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(params=KINDS)
def generated(request):
    return tb.generate(**KINDS[request.param])


@pytest.fixture
def program():
    """Runs the program. Returns its output, or its error message if it refuses the input."""
    def call(*arguments):
        done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True)
        if done.returncode > 1:
            return done.stderr.removeprefix("trackbench: ").rstrip()
        return json.loads(done.stdout) if "--json" in arguments else done.stdout
    return call


@pytest.fixture
def bench_file():
    tb.Suite.create("family", tb.Recipe(talks=[20, 30]))
    Path("bench.toml").write_text("""
        suite = "./family"
        seeds = [1, 2]
        time_limit = 20
        [[solver]]
        name = "anneal"
        command = ["{trackbench}", "solve", "{instance}", "--seed", "{seed}", "-o", "{output}"]
        [[solver]]
        name = "silent"
        command = ["sh", "-c", "true", "{instance}", "{output}"]""")
    return "bench.toml"
