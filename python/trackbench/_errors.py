import os
import sys
import warnings


class Error(Exception):
    """The base of our errors. The message names the file, the place and the cause."""


class InputError(Error, ValueError):
    """An instance, recipe or setting that cannot be used. The program's exit code 2."""


class SubmissionError(InputError):
    """A schedule or certificate that cannot be read, or is another instance's. Exit code 3."""


class Refusal(InputError):
    """Settings that are each in range, but cannot work together."""


class OutputError(Error, OSError):
    """A result that cannot be written. Exit code 4."""


class InputWarning(UserWarning):
    """A remark that does not stop the work, such as on a key that is ignored."""


def warn(remark: str) -> None:
    """Points at the first line outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(remark, InputWarning, stacklevel=level)
