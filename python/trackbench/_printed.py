"""Builds result objects from the JSON that the program prints with --json."""

import dataclasses
import json
from typing import Any, TypeVar

from ._arguments import Data

Result = TypeVar("Result")


def filled(kind: type[Result], row: Data, **more: Any) -> Result:
    """Makes a dataclass of type `kind` from the matching keys of `row`, and from `more`."""
    known: Any = kind
    return kind(**{field.name: tuple(value) if isinstance(value := row[field.name], list) else value
                   for field in dataclasses.fields(known) if field.name in row} | more)


@dataclasses.dataclass(frozen=True)
class Printed:
    _json: str = dataclasses.field(repr=False, compare=False)

    @classmethod
    def _of(cls: type[Result], text: str, **more: Any) -> Result:
        return filled(cls, json.loads(text), _json=text, **more)

    def to_dict(self) -> dict[str, Any]:
        """Returns what the program prints for this result with --json."""
        return dict(json.loads(self._json))
