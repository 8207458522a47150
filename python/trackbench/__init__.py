"""Generate, validate and solve conference schedules in your own process.

    import trackbench as tb
    instance = tb.generate(family="planted", talks=200, seed=1).instance
    result = tb.solve(instance, seed=1, time_limit=1.0)
    report = tb.validate(instance, result.schedule)

Ids are strings, and dicts have the keys of the JSON files. The manual is docs/reference/python.md.
"""

from . import _core
from ._certificate import Certificate, parse_certificate, read_certificate
from ._errors import (Error, GeneratorFailure, InputError, InputWarning, OutputError, Refusal,
                      SubmissionError)
from ._evaluator import Evaluation, Evaluator, HeldSession, Move, MoveKind, first_schedule
from ._generation import (Generated, Recipe, families_and_settings, generate, new_secret,
                          parse_recipe, read_recipe, remake)
from ._grading import Grading, grade
from ._instance import Instance, parse_instance, read_instance
from ._models import ModelSize, export
from ._outside import Generator
from ._proofs import CertificateReport, ProveResult, bound, check_certificate, prove
from ._results import Run, TracePoint, bench, read_results, read_traces, submit
from ._schedule import Schedule, Session, parse_schedule, read_schedule
from ._sites import Site, SiteReport, leaderboard, verify_site
from ._solving import Progress, SolveResult, solve
from ._suites import Suite, SuiteEntry, suite_names
from ._tables import Block, Person, Preferences, Room, Series, Table, Talk, Track
from ._validation import Cause, Report, Violation, validate

__version__: str = _core.version()

__all__ = [
    "Block", "Cause", "Certificate", "CertificateReport", "Error", "Evaluation", "Evaluator",
    "Generated", "Generator", "GeneratorFailure", "Grading", "HeldSession", "InputError",
    "InputWarning", "Instance", "ModelSize", "Move", "MoveKind", "OutputError", "Person",
    "Preferences", "Progress", "ProveResult", "Recipe", "Refusal", "Report", "Room", "Run",
    "Schedule", "Series", "Session", "Site", "SiteReport", "SolveResult", "SubmissionError",
    "Suite", "SuiteEntry", "Table", "Talk", "TracePoint", "Track", "Violation", "bench", "bound",
    "check_certificate", "export", "families_and_settings", "first_schedule", "generate", "grade",
    "leaderboard", "new_secret", "parse_certificate", "parse_instance", "parse_recipe",
    "parse_schedule", "prove", "read_certificate", "read_instance", "read_recipe", "read_results",
    "read_schedule", "read_traces", "remake", "solve", "submit", "suite_names", "validate",
    "verify_site",
]

# Make pickles and tracebacks name `trackbench`, and not a private module that may be renamed.
for _name in __all__:
    globals()[_name].__module__ = __name__
