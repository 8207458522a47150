import json
from pathlib import Path

import pytest
import trackbench as tb

FAMILIES = ["published", "planted", "free", "realistic", "crowded", "infeasible", "conference"]


def untimed(printed):
    return printed | {"seconds": None}


def test_version(program):
    assert program("--version").split() == ["trackbench", tb.__version__]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", [1, 2**64 - 1])
def test_instances_certificates_and_features(program, family, seed):
    generated = tb.generate(family, talks=90, seed=seed)
    program("generate", "--family", family, "--talks", 90, "--seed", seed, "-o", "it.json",
            "--certificate", "proof.json")
    assert generated.instance.to_json() == Path("it.json").read_text()
    assert generated.certificate.to_json() == Path("proof.json").read_text()
    described = program("describe", "it.json", "--json")["instances"][0]
    assert generated.instance.digest == described["digest"]
    features = generated.instance.features()
    assert len(features) > 20 and features == {key: described[key] for key in features}


@pytest.mark.parametrize("threads", [1, 2])
def test_schedules_and_reports(program, generated, threads):
    instance = generated.instance
    instance.write("it.json")
    result = tb.solve(instance, seed=7, iterations=3000, threads=threads, stop_at_bound=False)
    printed = program("solve", "it.json", "--seed", 7, "--iterations", 3000, "--threads", threads,
                      "--stop-at-bound", "no", "-o", "found.json", "--json")
    assert untimed(result.to_dict()) == untimed(printed)
    assert (result.status, result.objective) == (printed["status"], printed["objective"])
    assert result.schedule.to_json() == Path("found.json").read_text()

    for schedule in result.schedule, tb.Schedule(instance, result.schedule.sessions[1:] * 2):
        schedule.write("found.json")
        report = tb.validate(instance, schedule)
        printed = program("validate", "it.json", "found.json", "--json")
        assert report.to_dict() == printed
        assert (bool(report), report.objective, report.terms) == (
            printed["valid"], printed["objective"], printed["terms"])
        assert [each.message for each in report.violations + report.causes] == [
            each["message"] for each in printed["violations"] + printed.get("causes", [])]
        assert f"{report}\n" == program("validate", "it.json", "found.json")
        assert schedule.to_html() == program("show", "it.json", "found.json", "--html")


def test_the_papers_method_and_its_parameters(program):
    instance = tb.Suite("published")[0].instance
    instance.write("it.json")
    result = tb.solve(instance, algorithm="paper", iterations=1e3)
    assert untimed(result.to_dict()) == untimed(
        program("solve", "it.json", "--algorithm", "paper", "--iterations", 1000, "--json"))
    with pytest.raises(tb.InputError, match="no-such"):
        tb.solve(instance, parameters={"no_such": 1})


def test_least_change_after_an_absence():
    start = tb.generate(talks=80, unavailability=0).witness
    talk, block = start.sessions[0].talks[0], start.sessions[0].block
    data = start.instance.to_dict()
    speaker = start.instance.persons.positions[start.instance.talks[talk].presenters[0]]
    data["persons"][speaker]["unavailable"] = [block]
    changed = tb.Instance(data)
    result = tb.solve(changed, start=start.sessions, least_change=True)
    assert tb.validate(changed, result.schedule) and result.moved_talks >= 1
    assert talk in {change["id"] for change in result.to_dict()["changes"]}


@pytest.mark.parametrize("family", ["planted", "infeasible"])
def test_proofs(program, family):
    instance = tb.generate(family, talks=60).instance
    instance.write("it.json")
    result = tb.prove(instance, relax=True)
    printed = program("prove", "it.json", "--relax", "-o", "proof.json", "--json")
    assert untimed(result.to_dict()) == untimed(printed) and result.certified
    assert result.certificate == tb.read_certificate("proof.json", instance)
    assert (result.schedule is None) == (result.explanation is not None) == (family == "infeasible")
    report = tb.check_certificate(instance, result.certificate)
    assert report and report.to_dict() == program(
        "validate", "it.json", "--certificate", "proof.json", "--json")


def test_a_raised_bound_is_rejected(generated):
    data = tb.bound(generated.instance).to_dict()
    assert tb.check_certificate(generated.instance, data)
    data["lower_bound"] += 1
    report = tb.check_certificate(generated.instance, data)
    assert not report and report.objections


@pytest.mark.parametrize("name, model", [("a.mps", "compact"), ("a.LP", "paper"),
                                         ("a.mzn", "compact"), ("a.cnf", "compact")])
def test_models(program, name, model):
    instance = tb.generate(talks=20).instance
    instance.write("it.json")
    size = tb.export(instance, Path(name), model=model)
    printed = program("export", "it.json", "--model", model, "-o", f"their-{name}")
    assert Path(name).read_bytes() == Path(f"their-{name}").read_bytes()
    assert f"{size.nonzeros} nonzeros" in printed if size else printed == ""


def test_recipes_and_look_alikes(program):
    Path("recipe.toml").write_text("talks = [20, 30]\nreplicates = 2\n")
    printed = program("generate", "recipe.toml", "--seed", "5,6", "-o", "made", "--json")
    recipe = tb.read_recipe("recipe.toml", seed=[5, 6])
    assert recipe == tb.Recipe(talks=[20, 30], replicates=2, seed=range(5, 7))
    assert [(each.instance.name, each.instance.digest) for each in recipe] == [
        (row["name"], row["digest"]) for row in printed["instances"]]
    assert recipe[-1] == recipe[recipe.names[7]] != recipe[0]

    printed = program("generate", "--like", printed["instances"][0]["file"], "--talks", 50,
                      "-o", "like.json", "--json")
    assert tb.Recipe.like(recipe[0].instance, talks=50)[0].instance == tb.read_instance("like.json")


def test_suites(program):
    assert {"published", "challenge-2", "cosplib"} <= set(tb.suite_names())
    suite = tb.Suite("published")
    assert [(each.name, each.status, each.best_known) for each in suite] == [
        (row["name"], row["status"], row["best_known"])
        for row in program("suite", "list", "published", "--json")["instances"]]
    entry = suite[0]
    assert entry.instance.digest == entry.digest and entry.features()["talks"] == entry.talks
    assert tb.validate(entry.instance, entry.certificate.schedule).objective == entry.best_known


def test_a_suite_folder_shows_a_false_record():
    suite = tb.Suite.create("planted", tb.Recipe(talks=20))
    assert len(suite) == 1 and suite.verify() == [] and tb.Suite("planted").folder is None
    records = json.loads(Path("planted/suite.json").read_text())
    records["instances"][0]["digest"] = "sha256:" + "0" * 64
    Path("planted/suite.json").write_text(json.dumps(records))
    assert tb.Suite(Path("planted")).verify()


def test_errors_have_the_programs_messages(program):
    instance = tb.generate(talks=12).instance
    instance.write("it.json")
    Path("cut.json").write_text(instance.to_json()[:300])
    Path("stranger.json").write_text('{"sessions": [{"track": "no such"}]}')
    for kind, call, arguments in [
            (tb.InputError, lambda: tb.read_instance("none.json"), ["describe", "none.json"]),
            (tb.InputError, lambda: tb.read_instance("cut.json"), ["describe", "cut.json"]),
            (tb.InputError, lambda: tb.generate(talk=3), ["generate", "--set=talk=3", "-o", "a"]),
            (tb.InputError, lambda: tb.Suite("plnted"), ["suite", "verify", "plnted"]),
            (tb.SubmissionError, lambda: tb.validate(instance, "stranger.json"),
             ["validate", "it.json", "stranger.json"]),
            (tb.Refusal, lambda: tb.generate(talks=500, rooms=1, blocks=1),
             ["generate", "--talks=500", "--rooms=1", "--blocks=1", "-o", "a"]),
            (tb.OutputError, lambda: instance.write("it.json/copy.json"),
             ["convert", "it.json", "-o", "it.json/copy.json"])]:
        with pytest.raises(tb.Error) as caught:
            call()
        assert (caught.type, str(caught.value)) == (kind, program(*arguments))
