"""Checks and converts the arguments of public functions. Each error names the argument."""

import dataclasses
import json
import numbers
import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, SupportsIndex, TypeVar

from ._errors import InputError

StrPath = str | os.PathLike[str]
Data = Mapping[str, Any]
Value = TypeVar("Value")
MOST_UNSIGNED = 2**64 - 1


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name}: expected {wanted}, found {type(value).__name__}")


def typed(name: str, value: object, kind: type[Value]) -> Value:
    if not isinstance(value, kind):
        raise wrong_type(name, kind.__name__, value)
    return value


def callback(name: str, value: Value) -> Value:
    is_fit = value is None or callable(value)
    if not is_fit:
        raise wrong_type(name, "a function", value)
    return value


def whole(name: str, value: object, least: int, most: int) -> int:
    """Checks that the value is a whole number in the range. A float such as 1e6 is accepted, as on
    the command line.
    """
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise wrong_type(name, "a whole number", value)
    if not least <= int(value) <= most:
        raise InputError(f"{name}: expected a whole number from {least} to {most}")
    return int(value)


def number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(name, "a number", value)
    return float(value)


def seconds(name: str, value: object) -> float:
    if not 0 <= number(name, value) <= 1e9:
        raise InputError(f"{name}: expected a number of seconds from 0 to 1e9, found {value}")
    return number(name, value)


def one_of(name: str, value: object, words: Sequence[str]) -> str:
    if typed(name, value, str) not in words:
        raise InputError(f"{name}: expected one of {', '.join(words)}, found {value!r}")
    return str(value)


def several(name: str, values: Any) -> list[Any]:
    """Converts an argument to a list. A single string or path becomes a list of one item."""
    if isinstance(values, (str, os.PathLike)):
        return [values]
    if not isinstance(values, Iterable):
        raise wrong_type(name, "a list", values)
    return list(values)


def text(name: str, value: object) -> str:
    """Checks that the value is a string that UTF-8 can encode. A lone surrogate raises
    UnicodeEncodeError here, which is clearer than the error from the C++ code.
    """
    return typed(name, value, str).encode().decode()


def texts(name: str, values: str | Iterable[str]) -> list[str]:
    return [text(name, value) for value in several(name, values)]


def position_of(key: SupportsIndex | str, names: Sequence[str]) -> int:
    if not isinstance(key, str):
        return range(len(names))[operator.index(key)]
    if key not in names:
        raise KeyError(key)
    return names.index(key)


def path_bytes(path: StrPath) -> bytes:
    """Encodes a path for the C++ code. The name "-" means a file here, not standard input."""
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise InputError(f"{path!r}: a path cannot hold a null character")
    return b"./-" if encoded == b"-" else encoded


def content_bytes(content: str | bytes) -> bytes:
    if not isinstance(content, (str, bytes)):
        raise wrong_type("content", "str or bytes", content)
    return content.encode() if isinstance(content, str) else content


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return dict(value)
    if dataclasses.is_dataclass(type(value)):
        return {key: item for key, item in vars(value).items() if item is not None}
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays.
        return value.tolist()
    raise TypeError(f"plain data cannot hold a value of the type {type(value).__name__}")


def json_bytes(data: Data) -> bytes:
    if not isinstance(data, Mapping):
        raise wrong_type("data", "a dict", data)
    return json.dumps(data, default=_plain).encode()
