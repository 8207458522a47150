import json
import os
from functools import cached_property
from typing import Any

from . import _core
from ._arguments import Data, StrPath, content_bytes, json_bytes, path_bytes, typed
from ._instance import Instance, Status
from ._schedule import Schedule


class Certificate:
    """A claim about one instance, with the data that `check_certificate` needs to check it.

    `data` is a dict with the keys of the JSON format. A certificate for another instance raises
    SubmissionError.
    """

    def __init__(self, instance: Instance, data: Data) -> None:
        self._instance = typed("instance", instance, Instance)
        self._handle = _core.parse_certificate(instance._handle, json_bytes(data))

    @classmethod
    def _of(cls, instance: Instance, handle: "_core._Certificate") -> "Certificate":
        certificate = cls.__new__(cls)
        certificate._instance, certificate._handle = instance, handle
        return certificate

    @cached_property
    def _claims(self) -> tuple[Status, str, int, "_core._Schedule | None"]:
        return _core.certificate_claims(self._handle)

    @property
    def instance(self) -> Instance:
        """The instance that the certificate is about."""
        return self._instance

    @property
    def status(self) -> Status:
        """The claimed status. With "unknown", the certificate claims only its lower bound."""
        return self._claims[0]

    @property
    def evidence(self) -> str:
        """The kind of proof of the bound or the infeasibility, such as "flow-bound" or "conflict".
        """
        return self._claims[1]

    @property
    def lower_bound(self) -> int | None:
        """The claimed lower bound, or None if the status is infeasible."""
        return None if self.status == "infeasible" else self._claims[2]

    @property
    def schedule(self) -> Schedule | None:
        """The certificate's schedule, if the status is optimal or feasible."""
        handle = self._claims[3]
        return None if handle is None else Schedule._of(self.instance, handle)

    def to_dict(self) -> dict[str, Any]:
        """Returns the JSON content as a dict."""
        return dict(json.loads(self.to_json()))

    def to_json(self) -> str:
        """Returns the text of the certificate's JSON file."""
        return _core.certificate_json(self._handle)

    def write(self, path: StrPath) -> None:
        """Writes the certificate as a JSON file, atomically."""
        _core.write_file(path_bytes(path), self.to_json())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Certificate):
            return NotImplemented
        return self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash((self.instance, self.status, self.lower_bound))

    def __reduce__(self) -> tuple[Any, ...]:
        return parse_certificate, (self.to_json(), self.instance)

    def __repr__(self) -> str:
        bound = "" if self.lower_bound is None else f", lower bound {self.lower_bound}"
        return f"<Certificate of {self.instance.name!r}: {self.status}{bound} ({self.evidence})>"


def read_certificate(path: StrPath, instance: Instance) -> Certificate:
    """Reads a certificate, without checking its claims."""
    handle = typed("instance", instance, Instance)._handle
    return Certificate._of(instance, _core.read_certificate(handle, path_bytes(path)))


def parse_certificate(content: str | bytes, instance: Instance) -> Certificate:
    """Like `read_certificate`, but takes the content of the file instead of its path."""
    handle = typed("instance", instance, Instance)._handle
    return Certificate._of(instance, _core.parse_certificate(handle, content_bytes(content)))


def certificate_for(instance: Instance, certificate: Certificate | Data | StrPath) -> Certificate:
    if isinstance(certificate, Certificate):
        if certificate.instance is instance:
            return certificate
        return parse_certificate(certificate.to_json(), instance)
    if isinstance(certificate, (str, os.PathLike)):
        return read_certificate(certificate, instance)
    return Certificate(instance, certificate)
