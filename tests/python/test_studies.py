"""Outside families, grading, sealing and records."""

import itertools
import pickle
import random
import time
from pathlib import Path

import pytest
import trackbench as tb


def varied(seed, talks=12, **_):
    if talks == 13:
        raise tb.Refusal("13 is unlucky")
    generated = tb.generate(talks=talks, seed=seed)
    return generated.instance, generated.witness


def test_a_function_gets_its_settings_with_their_types():
    seen = []

    def noting(seed, **settings):
        seen.append((seed, settings))
        return varied(seed)[0].to_dict()

    settings = {"count": 3, "share": 1.0, "word": "12", "on": True, "sizes": [1, 2]}
    generated = tb.generate("mine", generator=noting, seed=7, **settings)
    assert repr(seen[0]) == repr((7, dict(sorted(settings.items()))))
    assert generated.witness is None and generated.instance.name == "mine-s7"
    assert tb.remake(generated.instance, generator=noting) == generated
    assert len(list(tb.Recipe(generator=noting, family="mine", share="0.0..1.0", sample=9))) == 9
    assert len({settings["share"] for _, settings in seen}) > 5


def spinning(seed):
    while True:
        time.sleep(0.01)


@pytest.mark.parametrize("function, cause", [
    (lambda seed: 1 / 0, "ZeroDivisionError"), (lambda seed: None, "the type NoneType"),
    (lambda seed: exit(3), "SystemExit"), (lambda seed: {"talks": 7}, "its output"),
    (lambda seed: (varied(seed)[0], []), "talk-once"),
    (lambda seed, count=itertools.count(): varied(next(count)), "two different answers"),
    (tb.Generator(spinning, time_limit=0.1), "did not end within 0.1 s"),
    (tb.Generator("echo oh >&2; false"), "code 1.*\n  oh")])
def test_a_failing_generator_raises_a_clear_error(function, cause):
    with pytest.raises(tb.GeneratorFailure, match=f"(?s)failed on mine-s1: .*{cause}"):
        tb.generate("mine", generator=function)


def test_functions_that_share_the_module_random_work_with_several_jobs():
    def shared(seed):
        random.seed(seed)
        time.sleep(0.002)
        return varied(random.randrange(10**9))

    recipe = tb.Recipe(generator=shared, family="mine", replicates=6)
    assert tb.Suite.create("suite", recipe, jobs=3).verify(generator=shared) == []


def test_a_function_may_call_another_generator():
    def outer(seed):
        return tb.generate("inner", generator=varied, seed=seed).instance

    assert len(tb.generate("outer", generator=outer).instance.talks) == 12


def test_a_whole_study(bench_file):
    recipe = tb.Recipe(generator=varied, family="mine", talks=[12, 13, 20])
    assert pickle.loads(pickle.dumps(recipe))[0] == recipe[0]
    assert tb.new_secret("secret").startswith("sha256:")
    Path("secret").write_text("0123456789abcdef" * 2)
    grading = tb.grade(recipe, "graded", most=100_000, secret_file="secret", jobs=2)
    assert [row["grade"] for row in grading.candidates] == ["kept", "refused", "kept"]
    suite = grading.suite
    assert suite.is_sealed and suite.names == grading.kept

    entry = suite[1]
    first = tb.first_schedule(entry.instance)
    with pytest.raises(tb.SubmissionError):
        suite.record(entry.name, first.sessions[1:], by="us")
    assert [suite.record(entry.name, first, by="us") for _ in range(2)] == [True, False]
    with pytest.raises(tb.InputError, match="generator"):
        suite.reveal("secret")
    suite.reveal("secret", generator=varied)
    assert not suite.is_sealed and suite.verify(generator=varied) == []
    assert len(suite.verify(generator=lambda seed, talks: varied(seed + 1, talks))) == 2

    files = tb.Suite.create("files", "graded/instances")
    assert files[entry.name].best_known is None
    assert files.record(entry.name, first, by="us") and files[entry.name].found_by == "us"
    tb.submit("better", [tb.solve(entry.instance, iterations=10_000).schedule], "results")
    assert files.harvest("results") == [entry.name]
    files.measure_baselines(iterations=10_000, runs=1)
    assert [one.status for one in files] == ["optimal", "optimal"]

    easy = tb.grade(sorted(Path("graded/instances").iterdir()), "easy", bench=bench_file)
    assert easy.suite is None and "too-easy (2 of 2 candidates)" in str(easy)


def test_grading_writes_its_suite_before_it_raises_a_failure():
    recipe = tb.Recipe(generator=lambda seed, talks: varied(seed, 240 // talks), family="mine",
                       talks=[20, 0, 10])
    with pytest.raises(tb.GeneratorFailure, match="mine-0-s1"):
        tb.grade(recipe, "graded", most=100_000)
    assert tb.Suite("graded").names == ("mine-20-s1",)


def test_a_drawn_suite_has_the_protocol_and_new_instances(tmp_path):
    design = tb.Suite.create(tmp_path / "design", tb.Recipe(talks=[20, 30]))
    assert design.protocol is None
    (tmp_path / "design" / "protocol.toml").write_text(
        "threads = 1\nseconds_per_talk = 0.5\nmemory_mib = 64\nseeds = [4]\n")
    drawn = design.draw(tmp_path / "drawn", seed=7)
    assert drawn.protocol["seeds"] == [4] and drawn.digest != design.digest
    assert [entry.talks for entry in drawn] == [20, 30]
    with pytest.raises(TypeError):
        design.draw(tmp_path / "unseeded")
