import os
import sys
import warnings


class Error(Exception):
    """The base class of trackbench's errors. The message names the file, the place and the cause.
    """


class InputError(Error, ValueError):
    """An instance, recipe or setting cannot be used. The program exits with code 2 for this."""


class SubmissionError(InputError):
    """A schedule or certificate cannot be read, or is for another instance (exit code 3)."""


class Refusal(InputError):
    """The generator's settings are each within their range, but cannot be satisfied together."""


class GeneratorFailure(InputError):
    """An outside generator has failed, has not ended, or has given an answer that is unusable."""


class OutputError(Error, OSError):
    """A result cannot be written (exit code 4)."""


class InputWarning(UserWarning):
    """A problem in the input that does not stop the work, such as a key that is ignored."""


def warn(remark: str) -> None:
    """Issues an InputWarning that points at the user's line of code, outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(remark, InputWarning, stacklevel=level)
