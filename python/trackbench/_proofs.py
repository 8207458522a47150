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
    """What `prove` found in so many `seconds`: a `status`, a `lower_bound` and its `evidence`.

    `objective` is that of the best schedule. `certified` says that the validator has re-checked the
    `certificate`. Where no schedule exists, `explanation` says why, and with `relax`, `remedy` says
    what to change; `to_dict` then lists the absences to lift.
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
    """The verdict on a certificate. It is true, and `valid`, if every claim was re-checked.

    `status`, `lower_bound` and `objective` are what it shows. `confirmed` and `objections` give the
    findings in words. `rests_on_search` says that nothing is wrong, but that a claim rests on a
    search which the validator cannot repeat.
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
    """Proves an optimum or a bound, or explains why no schedule exists.

    With `relax`, it finds the fewest absences to lift so that one does. A true answer of
    `should_stop` ends it as the time limit would.
    """
    printed, certificate = _core.prove(
        typed("instance", instance, Instance)._handle, seconds("time_limit", time_limit),
        whole("seed", seed, 0, MOST_UNSIGNED), typed("relax", relax, bool),
        callback("should_stop", should_stop))
    return ProveResult._of(printed, certificate=Certificate._of(instance, certificate))


def bound(instance: Instance) -> Certificate:
    """The standard lower bound, which takes a fixed amount of work and is the same everywhere."""
    return Certificate._of(instance, _core.bound(typed("instance", instance, Instance)._handle))


def check_certificate(instance: Instance,
                      certificate: Certificate | Data | StrPath) -> CertificateReport:
    """Re-checks a `Certificate`, plain data or a file, without any solver's code."""
    handle = certificate_for(instance, certificate)._handle
    return CertificateReport._of(_core.check_certificate(handle))
