"""Whatever a caller passes, the answer is a result or an ordinary exception."""

import dataclasses
import inspect
import os
import random
import warnings
from pathlib import Path

import pytest
import trackbench as tb

ORDINARY = (tb.Error, TypeError, ValueError, LookupError, OverflowError, RecursionError)
ROUNDS = int(os.environ.get("TRACKBENCH_MISUSE_ROUNDS", 60))


def wrong_values():
    circular, deep = [], []
    circular.append(circular)
    for _ in range(5000):
        deep = [deep]
    return [None, True, -1, 2**31, 2**64, 10**400, 0.5, float("nan"), float("inf"), 1j, "", "-",
            "no such", "a\0b", "\ud800", "x" * 5000, "{", b"\xff", Path("no/such"), [], [None],
            [[]], ["no such"], (1, 2), {}, {1: 2}, {"sessions": [7]}, {"sessions": {}}, {3},
            object(), tb.Instance, int, circular, deep, range(3), tb.Session(1, None, [], 7)]


def damaged(data, draws, wrong):
    """A copy with one value, at any depth, replaced."""
    if not isinstance(data, (dict, list)) or not data or draws.random() < 0.1:
        return draws.choice([draws.choice(wrong), "no such", "0", "1", 0, 1])
    copy = data.copy()
    key = draws.choice(list(data) if isinstance(data, dict) else range(len(data)))
    copy[key] = damaged(data[key], draws, wrong)
    return copy


@pytest.fixture
def others():
    """Objects of other instances, smaller and larger, of both problems."""
    made = [tb.generate(family, talks=talks, seed=9)
            for family in ("planted", "conference") for talks in (6, 70)]
    return [value for one in made for value in (
        one, one.instance, one.witness, one.certificate, one.certificate.to_dict(),
        one.witness.sessions, one.witness.to_dict(), [one.witness])]


def right_calls(generated, bench_file):
    """Every public function, constructor and method that has parameters, with valid arguments."""
    instance, schedule, certificate = generated.instance, generated.witness, generated.certificate
    recipe, suite = tb.Recipe(talks=9), tb.Suite("family")
    instance.write("it.json")
    schedule.write("found.json")
    certificate.write("proof.json")
    recipe.write("recipe.toml")
    tb.submit("ours", [schedule], "results")
    tb.leaderboard("results", "site")
    Path(bench_file).write_text(Path(bench_file).read_text().replace("[1, 2]", "[1]"))
    own = {"instance": instance}
    evaluator, swap = tb.Evaluator(instance, schedule), tb.Move.swap_talks(0, 1)
    changing = tb.Suite.create("changing", "it.json")
    return [
        (tb.Instance, {"data": instance.to_dict()}),
        (tb.Schedule, own | {"data": schedule.to_dict()}),
        (tb.Certificate, own | {"data": certificate.to_dict()}),
        (tb.Generated, {"construction": certificate}),
        (tb.Report, {"schedule": schedule}),
        (tb.Recipe, {"talks": 9, "family": "planted", "seed": [1, 2]}),
        (tb.Recipe.like, own | {"talks": 30}),
        (tb.Suite, {"name_or_folder": "planted"}),
        (tb.Suite.create, {"folder": "made", "recipe": recipe, "drop": True}),
        (tb.generate, {"family": "planted", "talks": 9, "track_sizes": [4, 5], "name": "it"}),
        (tb.read_instance, {"path": "it.json"}),
        (tb.read_schedule, own | {"path": "found.json"}),
        (tb.read_certificate, own | {"path": "proof.json"}),
        (tb.read_recipe, {"path": "recipe.toml", "seed": 2}),
        (tb.parse_instance, {"content": instance.to_json()}),
        (tb.parse_schedule, own | {"content": schedule.to_json()}),
        (tb.parse_certificate, own | {"content": certificate.to_json()}),
        (tb.parse_recipe, {"content": recipe.to_toml(), "seed": 2}),
        (tb.remake, own),
        (tb.new_secret, {"path": "secret"}),
        (tb.grade, {"candidates": recipe, "least": 10**6, "runs": 1}),
        (changing.record, {"name": "it", "evidence": schedule, "by": "us"}),
        (changing.harvest, {"results": "results"}),
        (tb.first_schedule, own),
        (tb.Evaluator, own | {"schedule": schedule.to_dict()}),
        (evaluator.apply, {"move": swap}),
        (evaluator.price_all, {"moves": [list(swap)]}),
        (evaluator.session_in, {"block": 0, "room": 0}),
        (tb.validate, own | {"schedule": schedule}),
        (tb.check_certificate, own | {"certificate": certificate}),
        (tb.bound, own),
        (tb.solve, own | {"start": schedule.to_dict(), "iterations": 50, "time_limit": 0.01}),
        (tb.prove, own | {"should_stop": lambda: True, "time_limit": 0}),
        (tb.export, own | {"path": "model.cnf", "max_objective": 5}),
        (tb.bench, {"file": bench_file, "results": "benched"}),
        (tb.submit, {"solver": "ours", "schedules": [schedule], "results": "submitted"}),
        (tb.read_results, {"results": "results"}),
        (tb.read_traces, {"results": ["results"]}),
        (tb.leaderboard, {"results": "results", "site": "other-site"}),
        (tb.verify_site, {"site": "site"}),
        *((one.write, {"path": "copy.json"}) for one in (instance, schedule, certificate, recipe)),
        *((one.__getitem__, {"key": 0}) for one in (recipe, suite)),
        (lambda key: instance.talks[key], {"key": 0}),
    ]


def use(result):
    """An object that was accepted must also be usable."""
    repr(result)
    if isinstance(result, tb.Instance):
        tb.validate(result, tb.solve(result, iterations=10).schedule)
        assert len(result.talks) == sum(len(track.talks) for track in result.tracks)
    elif isinstance(result, tb.Schedule):
        assert str(result) and repr(tb.validate(result.instance, result))
    elif isinstance(result, tb.Certificate):
        assert repr(tb.check_certificate(result.instance, result))


def test_wrong_arguments_give_only_exceptions(generated, bench_file, others):
    draws, wrong = random.Random(1), wrong_values()
    calls = right_calls(generated, bench_file)
    takes_nothing = {tb.families_and_settings, tb.suite_names}
    functions = set(filter(inspect.isfunction, (getattr(tb, name) for name in tb.__all__)))
    assert functions - takes_nothing <= {function for function, _ in calls}
    warnings.simplefilter("ignore", tb.InputWarning)
    for function, right in calls:
        use(function(**right))
        names = [*right, *(name for name, one in inspect.signature(function).parameters.items()
                           if one.kind == one.KEYWORD_ONLY)]
        refused = 0
        for _ in range(ROUNDS):
            name = draws.choice(names)
            value = draws.choice([draws.choice(wrong), draws.choice(others),
                                  damaged(right.get(name), draws, wrong)])
            try:
                result = function(**right | {name: value})
            except ORDINARY:
                refused += 1
            else:
                use(result)
        assert refused, function


def test_a_start_may_be_from_before_a_withdrawal():
    generated = tb.generate(talks=30)
    data = generated.instance.to_dict()
    gone = data["talks"].pop()["id"]
    with pytest.warns(tb.InputWarning, match=f"no longer has.*{gone}"):
        result = tb.solve(tb.Instance(data), start=generated.witness, iterations=10_000)
    assert tb.validate(result.schedule.instance, result.schedule).valid


def test_objects_of_another_instance_are_refused(generated, others):
    instance = generated.instance
    for other in others[::8]:
        for call in (lambda: tb.validate(instance, other.witness),
                     lambda: tb.check_certificate(instance, other.certificate),
                     lambda: tb.Certificate(instance, other.certificate.to_dict())):
            with pytest.raises(tb.SubmissionError, match="another instance"):
                call()


def test_every_wrong_id_is_refused(generated):
    first, *rest = generated.witness.sessions
    for key in "track", "room", "block", "chair", "organizer", "talks":
        wrong = dataclasses.replace(first, **{key: ["no such"] if key == "talks" else "no such"})
        with pytest.raises(tb.SubmissionError, match=rf'sessions\[0\].{key}.*"no such"'):
            tb.validate(generated.instance, [wrong, *rest])


def test_objects_that_were_never_built_give_exceptions(generated):
    for kind in tb.Instance, tb.Schedule, tb.Certificate, tb.Recipe, tb.Suite, tb.Report:
        hollow = kind.__new__(kind)
        with pytest.raises(AttributeError):
            repr(hollow)
    hollow = tb.Instance.__new__(tb.Instance)
    for handle in None, generated.witness._handle:
        hollow._handle = handle
        with pytest.raises(TypeError):
            tb.solve(hollow)
