#!/usr/bin/env python3
"""Writes an instance of an extreme shape, such as one giant track, for scaling.py and the test
`stopping`. FOLDER gets instance.json, a schedule in schedule.json, and in late.json the same
schedule with its first session moved to another block, which gives --least-change work to do."""

import argparse
import json
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def one_presenter(instance: Json) -> None:
    """Gives all talks to one presenter. The hidden schedule stays valid, because it uses one room.
    A second room is added so that a solver has choices to make."""
    instance["persons"].append({"id": "star"})
    instance["rooms"].append({"id": "annex", "capacity": 100})
    for talk in instance["talks"]:
        talk["presenter"] = "star"
    for track in instance["tracks"]:
        track["chairs"].append("star")


def one_person_in_all_roles(instance: Json) -> None:
    for talk in instance["talks"]:
        talk["presenters"] = ["star"]
    for track in instance["tracks"]:
        track["chairs"] = ["star"]


@dataclass(frozen=True)
class Shape:
    family: str
    usual_talks: int
    settings: Callable[[int], Json]
    edit: Callable[[Json], None] | None = None


SHAPES = {
    "seats/giant-track": Shape("planted", 1_600, lambda _: {"tracks": 1, "unavailability": 0.1}),
    "seats/tiny-tracks": Shape("planted", 10_000, lambda talks: {"tracks": talks}),
    "seats/many-rooms": Shape("planted", 10_000, lambda _: {"blocks": 4}),
    "seats/many-blocks": Shape("planted", 2_000, lambda talks: {"blocks": talks // 20,
                                                                "unavailability": 0.02}),
    "seats/room-lists": Shape("planted", 20_000, lambda _: {"room_lists": 1}),
    "seats/one-person": Shape("planted", 1_600, lambda talks: {
        "rooms": 1, "slack": 0, "unavailability": 0, "staff": talks // 2}, one_presenter),
    "seats/crowded": Shape("crowded", 10_000, lambda _: {"disorder": 0.2}),
    "seats/infeasible": Shape("infeasible", 10_000, lambda talks: {
        "conflict_tracks": talks // 1000}),
    "seats/further-rules": Shape("planted", 10_000, lambda _: {
        "own_sessions": 0.3, "joint_sessions": 0.3, "closed_rooms": 0.1, "co_presenters": 0.5}),
    "preferences/giant-track": Shape("conference", 2_000, lambda _: {"tracks": 1, "blocks": 32}),
    "preferences/tiny-tracks": Shape("conference", 2_000, lambda talks: {"tracks": talks}),
    "preferences/many-rooms": Shape("conference", 2_000, lambda _: {"blocks": 4}),
    "preferences/many-blocks": Shape("conference", 2_000, lambda talks: {"blocks": talks // 20}),
    "preferences/room-lists": Shape("conference", 2_000, lambda _: {"talk_room_wishes": 1,
                                                                    "track_room_wishes": 1}),
    "preferences/one-person": Shape("conference", 2_000, lambda _: {}, one_person_in_all_roles),
}


def generation(name: str, talks: int, folder: Path) -> list[str]:
    """The arguments of the `generate` call for a shape, before the shape's `edit` is applied."""
    shape = SHAPES[name]
    witness = ["--witness", str(folder / "schedule.json")] if shape.family != "infeasible" else []
    return ["generate", "--quick", "--family", shape.family, "--talks", str(talks), *witness,
            *(f"--set={key}={value}" for key, value in shape.settings(talks).items()),
            "-o", str(folder / "instance.json")]


def write_shape(program: str, name: str, talks: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run([program, *generation(name, talks, folder)], check=True,
                   stdout=subprocess.DEVNULL)
    if SHAPES[name].family == "infeasible":
        subprocess.run([program, "solve", "instance.json", "--time-limit=0", "-o", "schedule.json"],
                       cwd=folder, check=False, stdout=subprocess.DEVNULL)
    sessions = json.loads((folder / "schedule.json").read_text())["sessions"]
    if edit := SHAPES[name].edit:
        instance = json.loads((folder / "instance.json").read_text())
        del instance["generator"]
        edit(instance)
        (folder / "instance.json").write_text(json.dumps(instance))
        (folder / "schedule.json").write_text(json.dumps({"sessions": sessions}))
    sessions[0]["block"] = sessions[-1]["block"]
    (folder / "late.json").write_text(json.dumps({"sessions": sessions}))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trackbench")
    parser.add_argument("shape", choices=list(SHAPES))
    parser.add_argument("talks", type=int)
    parser.add_argument("folder", type=Path)
    args = parser.parse_args()
    write_shape(args.trackbench, args.shape, args.talks, args.folder)
