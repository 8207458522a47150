"""Families whose generator is the user's own function or program."""

import ctypes
import json
import threading
import traceback
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from . import _core
from ._arguments import json_bytes, seconds, text, wrong_type
from ._errors import InputError, Refusal
from ._instance import Instance
from ._schedule import Schedule

Function = Callable[..., Any]
# Whether the generator has succeeded, and its output or else the cause.
Answer = tuple[bool, bytes]

# Functions take turns, since they may share the state of the module `random`.
_TURN = threading.Lock()
_THREAD_NAME = "trackbench generator"


def _failure(cause: str) -> Answer:
    return False, cause.encode(errors="backslashreplace")


def _output(instance: Any, schedule: Any = None) -> bytes:
    data = instance.to_dict() if isinstance(instance, Instance) else instance
    if schedule is None:
        return json_bytes(data)
    if isinstance(schedule, Schedule):
        schedule = schedule.sessions
    return json_bytes({"instance": data, "schedule": (schedule if isinstance(schedule, Mapping)
                                                      else {"sessions": list(schedule)})})


def _call(function: Function, request: dict[str, Any]) -> Answer:
    try:
        result = function(request["seed"], **request["settings"])
        parts = result if isinstance(result, (tuple, list)) and len(result) == 2 else (result,)
        if not isinstance(parts[0], (Instance, Mapping)):
            return _failure(f"it returned a value of the type {type(result).__name__}, and not an "
                            "instance or a pair of an instance and a schedule")
        return True, _output(*parts)
    except Refusal as refusal:
        return True, json_bytes({"refusal": str(refusal)})
    except BaseException as error:  # Even SystemExit is only a failure of the function.
        own_frames = error.__traceback__ and error.__traceback__.tb_next
        lines = traceback.format_exception(type(error), error, own_frames, limit=-5)
        return _failure("it raised an exception.\n" + "".join(lines).rstrip())


def _call_in_time(function: Function, time_limit: float, request: str) -> Answer:
    answers: list[Answer] = []
    thread = threading.Thread(target=lambda: answers.append(_call(function, json.loads(request))),
                              name=_THREAD_NAME, daemon=True)
    # A function that calls another generator has its turn already.
    with threading.Lock() if threading.current_thread().name == _THREAD_NAME else _TURN:
        thread.start()
        try:
            thread.join(time_limit)
        finally:
            finished = answers[:]
            if not finished:  # This ends the function at its next line of Python.
                ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident or 0),
                                                           ctypes.py_object(SystemExit))
    return finished[0] if finished else _failure(
        f"it did not end within {time_limit:g} s. If it needs longer, raise its time limit")


def _run(command: str, time_limit: float, request: str) -> Answer:
    try:
        return True, _core.run_generator(command, time_limit, request)
    except InputError as error:
        return _failure(str(error))


class Generator:
    """The generator of a family of your own: a Python function, or the shell command of a program.

    The function is called as `function(seed, **settings)`. It returns an instance, or a tuple of an
    instance and a valid schedule, as objects or as plain data. It raises Refusal for settings that
    cannot work. Wherever a generator is expected, you can also pass the function itself.

    A generator that takes longer than `time_limit` seconds for one instance has failed.
    """

    def __init__(self, source: Function | str, *, time_limit: float = 60) -> None:
        limit = seconds("time_limit", time_limit)
        self._source, self._time_limit = source, limit
        if isinstance(source, str):
            command = text("source", source)
            self._handle = _core.outside_generator(lambda request: _run(command, limit, request))
        elif callable(source):
            function = source
            self._handle = _core.outside_generator(
                lambda request: _call_in_time(function, limit, request))
        else:
            raise wrong_type("source", "a function or a command", source)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Generator, time_limit=self._time_limit), (self._source,)

    def __repr__(self) -> str:
        return f"Generator({self._source!r})"


AnyGenerator = Generator | Function | None


def generator_of(given: AnyGenerator) -> Generator | None:
    if given is None or isinstance(given, Generator):
        return given
    if not callable(given):
        raise wrong_type("generator", "a function or a Generator", given)
    return Generator(given)


def handle_of(given: AnyGenerator) -> "_core._Generator | None":
    generator = generator_of(given)
    return None if generator is None else generator._handle
