from collections.abc import Callable
from dataclasses import dataclass, field

from . import _core
from ._arguments import MOST_UNSIGNED, Data, StrPath, callback, seconds, typed, whole
from ._certificate import Certificate, certificate_for
from ._instance import Instance, Status
from ._printed import Printed
from ._schedule import Schedule


@dataclass(frozen=True)
class ProveResult(Printed):
    """The result of `prove`: a `status`, a `lower_bound`, its `evidence`, and the `seconds` taken.

    `objective` is the objective of the best schedule found. `certified` says whether the validator
    has confirmed the `certificate` and the bound. If the SAT search has raised the bound without
    closing the gap, the certificate holds a lower bound that the validator can check. If the
    instance is infeasible, `explanation` says why. With `relax`, `remedy` then says what to change,
    and `to_dict` lists the absences to remove.
    """

    status: Status
    objective: int | None
    lower_bound: int
    evidence: str
    certified: bool
    certificate: Certificate = field(repr=False)
    seconds: float = field(compare=False)
    explanation: str | None = None
    remedy: str | None = None

    @property
    def schedule(self) -> Schedule | None:
        """The best schedule, if one was found."""
        return self.certificate.schedule


@dataclass(frozen=True)
class CertificateReport(Printed):
    """The result of `check_certificate`. It is true, and `valid`, if every claim was confirmed.

    `status`, `lower_bound` and `objective` are what the certificate shows. `confirmed` and
    `objections` describe the findings. `rests_on_search` means that no error was found, but that a
    claim depends on a search which the validator cannot repeat.
    """

    valid: bool
    status: Status
    lower_bound: int | None
    objective: int | None
    rests_on_search: bool
    confirmed: tuple[str, ...]
    objections: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.valid


def prove(instance: Instance, *, time_limit: float = 60, seed: int = 1, relax: bool = False,
          should_stop: Callable[[], bool] | None = None) -> ProveResult:
    """Proves an optimum or a lower bound, or explains why the instance is infeasible.

    With `relax`, it also finds the fewest absences whose removal makes the instance feasible. If
    `should_stop` returns true, the search ends as it would at the time limit.
    """
    printed, certificate = _core.prove(
        typed("instance", instance, Instance)._handle, seconds("time_limit", time_limit),
        whole("seed", seed, 0, MOST_UNSIGNED), typed("relax", relax, bool),
        callback("should_stop", should_stop))
    return ProveResult._of(printed, certificate=Certificate._of(instance, certificate))


def bound(instance: Instance) -> Certificate:
    """Computes the standard bound, which takes fixed work and is the same on every machine."""
    return Certificate._of(instance, _core.bound(typed("instance", instance, Instance)._handle))


def check_certificate(instance: Instance,
                      certificate: Certificate | Data | StrPath) -> CertificateReport:
    """Checks a certificate, given as a `Certificate`, a dict or a path. No solver code is used."""
    handle = certificate_for(instance, certificate)._handle
    return CertificateReport._of(_core.check_certificate(handle))
