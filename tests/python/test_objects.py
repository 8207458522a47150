import copy
import dataclasses
import html
import inspect
import multiprocessing
import pickle
import random
import subprocess
import sys
from pathlib import Path

import pytest
import trackbench as tb


def test_the_calls_of_the_readme():
    instance = tb.generate(family="planted", talks=200, seed=1).instance
    result = tb.solve(instance, seed=1, time_limit=10.0)
    report = tb.validate(instance, result.schedule)
    assert (result.status, report.valid, report.violations) == ("optimal", True, [])
    assert report.objective == result.objective
    report = tb.validate(instance, {"sessions": []})
    assert not report.valid and report.violations[0].rule == "talk-once"
    assert report.violations[0].talk == instance.talks[0].id


def test_plain_data_and_files_give_the_same_again(generated):
    instance, schedule = generated.instance, generated.witness
    assert tb.Instance(instance.to_dict()) == instance != tb.generate(talks=9).instance
    assert tb.Schedule(instance, schedule.to_dict()).to_json() == schedule.to_json()
    assert tb.Schedule(instance, iter(schedule.sessions)) == schedule
    assert tb.Certificate(instance, generated.certificate.to_dict()) == generated.certificate
    for name in "größe.json", Path("it.xlsx"), "-", "\udcff.json":
        instance.write(name)
        assert tb.read_instance(name).digest == instance.digest
        assert tb.parse_instance(Path(name).read_bytes()).digest == instance.digest
    for name in "found.json", "found.csv", "found.xlsx":
        schedule.write(name)
        report = tb.validate(instance, Path(name))
        assert report.valid and report.objective == generated.objective


def test_everything_is_pickled_compared_and_shown(generated):
    instance = generated.instance
    result = tb.solve(instance, iterations=500)
    suite = tb.Suite.create("family", tb.Recipe(talks=12))
    tb.submit("ours", [generated.witness], "results")
    for value in (generated, instance, instance.talks, instance.tracks[0], generated.witness,
                  generated.certificate, result, tb.validate(instance, []), suite, suite[0],
                  tb.Suite("planted"), tb.Recipe(talks=[10, 20]), tb.prove(instance, time_limit=0),
                  tb.check_certificate(instance, generated.certificate),
                  tb.leaderboard("results", "site"), tb.verify_site("site")):
        stored = pickle.dumps(value)
        assert b"trackbench._" not in stored
        for again in pickle.loads(stored), copy.deepcopy(value):
            assert again == value and hash(again) == hash(value) and again != object()
            assert repr(again) == repr(value) and " at 0x" not in repr(value)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    instances = [each.instance for each in tb.Recipe(talks=30, seed=[1, 2, 3])]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(tb.solve, instances) == list(map(tb.solve, instances))
        with pytest.raises(tb.InputError, match="none.json"):
            pool.apply(tb.read_instance, ["none.json"])


def test_a_schedule_follows_its_problem_through_another_order():
    generated = tb.generate(talks=40)
    data = generated.instance.to_dict()
    for table in "talks", "rooms", "persons", "tracks":
        data[table].reverse()
    reordered = tb.Instance(data)
    assert reordered != generated.instance and reordered.digest == generated.instance.digest
    assert tb.validate(reordered, generated.witness).valid
    assert tb.check_certificate(reordered, generated.certificate).valid


def test_a_warning_points_at_the_caller():
    generated = tb.generate(talks=12)
    with pytest.warns(tb.InputWarning, match="colour: unknown key") as caught:
        assert tb.validate(generated.instance, generated.witness.to_dict() | {"colour": 1})
    assert caught[0].filename == __file__


def test_a_recipe_makes_only_what_is_asked_for():
    recipe = tb.Recipe(talks=[8, 500, 2_000_000], rooms=1, blocks=8)
    assert len(recipe) == 3 and len(next(iter(recipe)).instance.talks) == 8
    with pytest.warns(tb.InputWarning, match="skipped planted-500"):
        assert len(list(tb.Recipe(talks=[8, 500], rooms=1, blocks=8))) == 1
    with pytest.raises(tb.Refusal):
        recipe[1]
    tracks = tb.generate(talks=12, track_sizes=[3, 4, 5]).instance.tracks
    assert sorted(len(track.talks) for track in tracks) == [3, 4, 5]
    with pytest.raises(tb.InputError, match="Recipe"):
        tb.generate(talks="10,20")


def test_tables_fill_in_the_defaults():
    instance = tb.Instance({
        "version": 2, "slots_per_session": 2, "blocks": [{"id": "mon"}, {"id": "tue", "slots": 3}],
        "rooms": [{"id": "aula", "capacity": 120, "unavailable": ["tue"]},
                  {"id": "lab", "capacity": 40}],
        "persons": [{"id": "p1"}, {"id": "p2", "unavailable": ["mon"]}],
        "tracks": [{"id": "ga", "attendance": 60, "chairs": ["p1"], "organizers": ["p1"],
                    "sessions": 2},
                   {"id": "gp", "attendance": 30, "chairs": ["p2"], "organizers": ["p2"]}],
        "sessions": [{"id": "best", "tracks": ["ga", "gp"], "rooms": ["aula"], "talks": ["t1"]}],
        "talks": [{"id": "t1", "track": "ga", "presenter": "p1", "best_paper": True},
                  {"id": "t2", "track": "gp", "presenters": ["p2", "p1"]}]})
    assert [block.slots for block in instance.blocks] == [2, 3]
    assert instance.rooms["aula"] == instance.rooms[0] == tb.Room("aula", "", 120, ("tue",))
    assert "lab" in instance.rooms and "t1" not in instance.rooms
    assert instance.talks["t2"].presenters == ("p1", "p2") and instance.preferences is None
    assert [one.sessions for one in instance.series] == [1, 0, 1]
    assert instance.series[2] == tb.Series(("ga", "gp"), 1, 90, ("p1", "p2"), ("p1", "p2"),
                                           ("aula",), "best", ("t1",))
    pytest.importorskip("numpy")
    arrays = {name: array.tolist() for name, array in instance.arrays().items()}
    assert arrays["room_open"] == [[True, False], [True, True]]
    assert arrays["person_available"] == [[True, True], [False, True]]
    assert arrays["talk_presenters"] == [[0, 0], [1, 0], [1, 1]]
    assert arrays["series_rooms"][2] == [True, False] and arrays["series_talks"] == [[2, 0]]


def test_arrays_give_the_validators_costs(generated):
    numpy = pytest.importorskip("numpy")
    instance, arrays = generated.instance, generated.instance.arrays()
    manual = Path(__file__).parents[2] / "docs" / "reference" / "python.md"
    assert all(f"`{name}`" in manual.read_text() for name in arrays)
    draws = random.Random(1)
    sessions = [dataclasses.replace(one, room=draws.choice(instance.rooms).id,
                                    block=draws.choice(instance.blocks).id,
                                    talks=numpy.array(one.talks, object))
                for one in generated.witness.sessions]
    terms = tb.validate(instance, sessions).terms
    tracks, rooms, blocks = ([table.positions[getattr(one, key)] for one in sessions]
                             for key, table in (("track", instance.tracks),
                                                ("room", instance.rooms),
                                                ("block", instance.blocks)))
    if instance.preferences:
        costs = [arrays["track_block_penalty"][tracks, blocks].sum(),
                 arrays["track_room_penalty"][tracks, rooms].sum(),
                 arrays["block_room_penalty"][blocks, rooms].sum()]
        assert (arrays["weights"][:3] * costs).tolist() == list(terms.values())[:3] != [0] * 3
    else:
        listed = [one.session for one in instance.series]
        series = [listed.index(one.session) if one.session else track
                  for one, track in zip(sessions, tracks)]
        lacking = arrays["series_attendance"][series] - arrays["room_capacity"][rooms]
        assert lacking.clip(0).sum() == terms["missing-seats"] > 0
    assert tb.generate(talks=numpy.int32(20), seed=numpy.uint64(3), fill=numpy.float64(0.5)
                       ) == tb.generate(talks=20, seed=3, fill=0.5)


def test_numpy_is_optional():
    done = subprocess.run([sys.executable, "-c", """if True:
        import sys
        sys.modules["numpy"] = None
        import trackbench as tb
        instance = tb.generate(talks=9).instance
        print(tb.solve(instance).status, len(instance.talks))
        instance.arrays()"""], capture_output=True, text=True)
    assert done.stdout == "optimal 9\n" and "Instance.arrays needs NumPy" in done.stderr


def test_a_notebook_gets_the_timetable_with_names_as_text():
    generated = tb.generate(talks=12)
    name = '"></iframe><script>alert(1)</script>'
    schedule = tb.Schedule(tb.Instance(generated.instance.to_dict() | {"name": name}),
                           generated.witness.sessions)
    shown = schedule._repr_html_()
    assert shown.count("<") == 2 and html.escape(schedule.to_html()) in shown
    assert name not in schedule.to_html()


def test_every_public_name_has_a_docstring_and_a_place_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs" / "reference" / "python.md").read_text()
    assert sorted(name for name in dir(tb) if name[0] != "_") == tb.__all__
    for name in tb.__all__:
        value = getattr(tb, name)
        assert value.__doc__ and not value.__doc__.startswith(f"{name}(")
        assert f"`{name}`" in manual or f"`{name}(" in manual
        if not inspect.isclass(value):
            continue
        fields = ([field.name for field in dataclasses.fields(value)]
                  if dataclasses.is_dataclass(value) else getattr(value, "__required_keys__", ()))
        assert [field for field in fields
                if field[0] != "_" and f"`{field}`" not in value.__doc__] == []
        assert [key for key in vars(value) if key[0] != "_" and key not in fields
                and not getattr(value, key).__doc__] == []
