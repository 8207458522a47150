import random
import signal
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import numpy
import pytest
import trackbench as tb

STARTER = Path(__file__).parents[2] / "examples" / "starters" / "starter.py"


def random_moves(evaluator, draws):
    instance = evaluator.instance

    def any_of(table):
        return draws.randrange(len(table))

    def session():
        return draws.choice(evaluator.sessions())

    cell = any_of(instance.blocks), any_of(instance.rooms)
    moves = [tb.Move.place_talk(any_of(instance.talks), session(), 0),
             tb.Move.remove_talk(any_of(instance.talks)),
             tb.Move.swap_talks(any_of(instance.talks), any_of(instance.talks)),
             tb.Move.open_session(any_of(instance.series or instance.tracks), *cell),
             tb.Move.close_session(session()), tb.Move.move_session(session(), *cell),
             tb.Move.swap_sessions(session(), session())]
    if instance.problem == "seats":
        moves += [tb.Move.set_chair(session(), any_of(instance.persons)),
                  tb.Move.set_organizer(session(), None)]
    return moves


def test_prices_and_totals_agree_with_the_validator(generated):
    evaluator, draws = tb.Evaluator(generated.instance, generated.witness), random.Random(1)
    for _ in range(30):
        moves, before = random_moves(evaluator, draws), evaluator.total()
        prices = evaluator.price_all(moves)
        for row, move in enumerate(moves):
            change = evaluator.price(move)
            assert {rule: counts[row] for rule, counts in prices.rules.items()} == change.rules
            assert {term: costs[row] for term, costs in prices.terms.items()} == change.terms
            assert evaluator.apply(move) == change
            report, total = tb.validate(generated.instance, evaluator.schedule()), evaluator.total()
            assert total.objective == report.objective == before.objective + prices.objective[row]
            assert total.terms == report.terms
            assert +Counter(total.rules) == Counter(one.rule for one in report.violations)
            assert evaluator.undo().violations == -change.violations
        assert evaluator.total() == before
        evaluator.apply(draws.choice(moves))


def test_each_kind_of_move_does_what_its_name_says():
    evaluator = tb.Evaluator(tb.generate(talks=20).instance)
    for move in (tb.Move.open_session(1, 2, 0), tb.Move.open_session(0, 1, 0),
                 tb.Move.place_talk(5, 0, 2), tb.Move.place_talk(7, 0, 0),
                 tb.Move.swap_talks(5, 6), tb.Move.remove_talk(7), tb.Move.set_chair(0, 3),
                 tb.Move.set_organizer(0, 4), tb.Move.move_session(1, 0, 0),
                 tb.Move.swap_sessions(0, 1), tb.Move.close_session(1)):
        evaluator.apply(move)
    assert evaluator.session(0) == tb.HeldSession(1, 0, 0, 3, 4, (None, None, 6))
    assert (evaluator.sessions(), evaluator.next_session()) == ([0], 1)
    assert (evaluator.place_of(6), evaluator.place_of(5)) == ((0, 2), None)
    assert (evaluator.session_in(0, 0), evaluator.session_in(2, 0)) == (0, None)


def test_a_move_may_have_arrays_as_arguments(generated):
    evaluator = tb.Evaluator(generated.instance, generated.witness)
    assert (evaluator.price_all(tb.Move.swap_talks(3, numpy.arange(20)))
            == evaluator.price_all(tb.Move.swap_talks(3, other) for other in range(20)))
    assert len(evaluator.price_all([]).objective) == 0
    with pytest.raises(tb.InputError, match=r"moves\[1\]: there is no talk -1"):
        evaluator.price_all(tb.Move.swap_talks(3, numpy.array([0, -1])))
    with pytest.raises(TypeError, match="whole numbers"):
        evaluator.price_all(tb.Move.swap_talks(3, numpy.array([0.5])))


def test_the_starter_improves_and_saves_its_schedule_on_sigterm(generated):
    generated.instance.write("it.json")
    command = [sys.executable, STARTER, "it.json", "1", "600", "steps", "out.json"]
    with subprocess.Popen(command) as starter:
        while len(list(Path("steps").glob("[0-9]*.json"))) < 2 and starter.poll() is None:
            time.sleep(0.01)
        starter.send_signal(signal.SIGTERM)
    reports = [tb.validate(generated.instance, file)
               for file in [*sorted(Path("steps").iterdir()), "out.json"]]
    assert starter.returncode == 0 and all(report.valid for report in reports)
    assert reports[0].objective > reports[1].objective >= reports[-1].objective


def test_an_infeasible_instance_has_no_first_schedule():
    assert tb.first_schedule(tb.generate("infeasible", talks=40).instance) is None
