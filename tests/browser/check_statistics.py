"""Works out each site's statistics again from its runs. Usage: check_statistics.py FOLDER"""

import csv
import json
import sys
from pathlib import Path

import numpy
from numpy.testing import assert_allclose
from scipy import stats

RESAMPLES = 2**14


def objectives_of(board, solvers):
    """By instance, seed and solver. A failure is worse than any schedule."""
    runs = {(run["instance"], run["seed"], run["solver"]): run["objective"]
            for run in board["runs"]}
    seeds = sorted({seed for _, seed, _ in runs})
    table = numpy.array([[[runs[row["instance"], seed, solver] for solver in solvers]
                          for seed in seeds] for row in board["instances"]], dtype=float)
    return numpy.nan_to_num(table, nan=numpy.inf)


def check_friedman(test, scores):
    instances, solvers = scores.shape
    expected = stats.friedmanchisquare(*scores.T)
    assert_allclose(test["statistic"], expected.statistic, atol=1e-7)
    assert_allclose(test["p"], expected.pvalue, rtol=1e-3)
    assert_allclose([row["mean_rank"] for row in test["mean_ranks"]],
                    stats.rankdata(scores, axis=1).mean(axis=0))
    spread = numpy.sqrt(solvers * (solvers + 1) / (12 * instances))
    assert_allclose(test["critical_difference"],
                    stats.studentized_range.ppf(0.95, solvers, numpy.inf) * spread, rtol=1e-3)


def check_pairs(pairs, objectives, solvers):
    for pair in pairs:
        two = objectives[:, :, [solvers.index(pair["against"]), solvers.index(pair["solver"])]]
        ranks = stats.rankdata(two, axis=2).mean(axis=1)
        leads = (ranks[:, 0] - ranks[:, 1]).round(7)
        leads = leads[leads != 0]
        if len(leads) < 2:
            assert pair["p"] == 1
            continue
        # SciPy's own exact test cannot take ties, and this one can.
        expected = stats.permutation_test(
            (numpy.sign(leads) * stats.rankdata(abs(leads)),), numpy.sum, vectorized=True,
            permutation_type="samples", n_resamples=RESAMPLES, random_state=1).pvalue
        assert_allclose(pair["p"], expected, rtol=1e-3,
                        atol=0 if 2**len(leads) <= RESAMPLES else 0.02)
    rising = sorted(pairs, key=lambda pair: (pair["p"], pair["corrected_p"]))
    scaled = [pair["p"] * (len(rising) - place) for place, pair in enumerate(rising)]
    assert_allclose([pair["corrected_p"] for pair in rising],
                    numpy.maximum.accumulate(scaled).clip(max=1), rtol=2e-3)


def check_summaries(site, objectives):
    rows = list(csv.DictReader((site / "tables/statistics.csv").read_text().splitlines()))
    by_cell = objectives.transpose(0, 2, 1).reshape(len(rows), -1)
    for row, values in zip(rows, by_cell):
        assert bool(row["Mean"]) == numpy.isfinite(values).all()
        if row["Mean"] and len(values) > 1:
            assert_allclose([float(row[key]) for key in ("Best", "Mean", "SD")],
                            [values.min(), values.mean(), stats.tstd(values)], atol=0.0501)


def main(folder):
    sites = sorted(folder.glob("*/site"))
    assert sites
    for site in sites:
        board = json.loads((site / "leaderboard.json").read_text())
        solvers = [row["solver"] for row in board["ranking"]]
        objectives = objectives_of(board, solvers)
        scores = stats.rankdata(objectives, axis=2).mean(axis=1)
        assert_allclose([row["score"] for row in board["ranking"]], scores.mean(axis=0))
        check_friedman(board["friedman"], scores.round(7))
        check_pairs(board["comparisons"], objectives, solvers)
        check_summaries(site, objectives)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
