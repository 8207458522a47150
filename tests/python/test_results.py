from pathlib import Path

import pytest
import trackbench as tb


def test_rows_and_the_site_are_the_programs(program, bench_file):
    steps = []
    runs = tb.bench(bench_file, "results", jobs=2, on_progress=lambda *step: steps.append(step))
    assert steps and all(total == 8 for _, total in steps)
    printed = program("bench", bench_file, "-o", "results", "--json")
    keys = ["solver", "instance", "seed", "outcome", "objective", "wall_seconds"]
    assert printed["executed"] == 0
    assert [[run[key] for key in keys] for run in runs] == [
        [run[key] for key in keys] for run in printed["runs"]]
    assert [run["outcome"] for run in runs] == ["valid"] * 4 + ["no-output"] * 4
    assert all(list(run) == list(tb.Run.__annotations__) for run in runs)

    first = runs[0]
    report = tb.validate(tb.Suite("family")[first["instance"]].instance, first["schedule_file"])
    assert report.objective == first["objective"] == first["lower_bound"]
    ends = {(point["instance"], point["seed"]): point["objective"]
            for point in tb.read_traces(Path("results"))}
    assert ends == {(run["instance"], run["seed"]): run["objective"] for run in runs[:4]}

    site = tb.leaderboard("results", "site", score=["borda", "solved"], suites=tb.Suite("family"))
    assert site.to_dict() == program("leaderboard", "results", "-o", "theirs", "--score",
                                     "borda,solved", "--suite", "family", "--json")
    assert tb.verify_site("theirs").digest == site.digest and tb.verify_site("site")
    subset = tb.leaderboard("results", "subset", solvers="anneal", where="problem=seats").to_dict()
    assert subset["subsets"] == [{"kind": "solvers", "condition": "", "kept": 1, "total": 2}]
    with pytest.raises(tb.InputError, match="no problem"):
        tb.leaderboard("results", "subset", where="problem=preferences")
    Path("site/index.html").write_text("changed")
    assert not tb.verify_site("site")


def test_a_programme_has_no_costs():
    schedule = tb.generate(talks=20).witness
    assert "Missing seats" in schedule.to_html()
    programme = schedule.to_html(programme=True)
    assert "Speakers" in programme and "Missing seats" not in programme


def test_pandas_takes_the_rows(bench_file):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(tb.bench(bench_file, "results"))
    assert frame.groupby("solver").objective.count().to_dict() == {"anneal": 4, "silent": 0}
    assert frame.wall_seconds.dtype == float and frame.seed.dtype == int
    talks = pandas.DataFrame(tb.generate(talks=20).instance.talks)
    assert len(talks) == 20 and "track" in talks


def test_a_changed_schedule_gives_no_rows(bench_file):
    file = tb.bench(bench_file, "results")[0]["schedule_file"]
    Path(file).write_text('{"sessions": []}')
    with pytest.raises(tb.InputError, match=Path(file).name):
        tb.read_results("results")


def test_a_site_shows_the_stated_effort():
    witness = tb.generate(talks=20).witness
    tb.submit("ours", [witness], "results", time=90, threads=8, machine="Xeon 6130")
    tb.leaderboard("results", "site")
    assert "Xeon 6130" in Path("site/solvers/ours.html").read_text()


def test_submitted_schedules_are_validated():
    one, other = tb.Recipe(talks=[20, 30])
    broken = tb.Schedule(other.instance, other.witness.sessions[1:])
    runs = tb.submit("ours", [one.witness, broken], "results")
    assert [(run["outcome"], run["objective"], run["wall_seconds"]) for run in runs] == [
        ("valid", one.objective, None), ("rule-broken", None, None)]
    with pytest.raises(tb.InputError, match="replace"):
        tb.submit("ours", [other.witness], "results")
    assert tb.submit("ours", [other.witness], "results", replace=True)[1]["outcome"] == "valid"
    with pytest.raises(tb.InputError, match="two for"):
        tb.submit("ours", [other.witness, broken], "results")
