from dataclasses import dataclass
from pathlib import Path

from . import _core
from ._arguments import StrPath, one_of, path_bytes, typed, whole
from ._errors import InputError
from ._instance import Instance

_FORMATS = ("mps", "lp", "mzn", "cnf")


@dataclass(frozen=True)
class ModelSize:
    """The `variables`, `rows` and `nonzeros` of a linear model."""

    variables: int
    rows: int
    nonzeros: int


def export(instance: Instance, path: StrPath, *, model: str = "compact", format: str | None = None,
           max_objective: int | None = None) -> ModelSize | None:
    """Writes a model for another solver. `read_schedule` reads that solver's solution.

    `model` is "compact" or "paper". `format` is "mps", "lp", "mzn" or "cnf", and defaults to the
    file's extension. A CNF formula is satisfiable if there is a valid schedule whose objective is
    at most `max_objective`; without that argument, any valid schedule will do. Returns the model's
    size for "mps" and "lp", and otherwise None.
    """
    handle, file = typed("instance", instance, Instance)._handle, path_bytes(path)
    is_paper = one_of("model", model, ("compact", "paper")) == "paper"
    kind = Path(path).suffix[1:].lower() if format is None else one_of("format", format, _FORMATS)
    if kind not in _FORMATS:
        raise InputError(f"{path}: a model is written as .mps, .lp, .mzn or .cnf; "
                         "for another name, give format")
    if kind != "cnf":
        if max_objective is not None:
            raise InputError("max_objective is for .cnf; the other formats minimise the objective")
        size = ModelSize(*_core.write_model(handle, file, is_paper, kind))
        return None if kind == "mzn" else size
    if is_paper:
        raise InputError("CNF is written for the model compact only")
    _core.write_cnf(handle, file, None if max_objective is None
                    else whole("max_objective", max_objective, 0, 2**63 - 1))
    return None
