"""Exceptions and warnings. Their messages are the command line's."""

from __future__ import annotations

import inspect
import warnings


class Error(Exception):
    """The base of this package's exceptions."""


class InputError(Error, ValueError):
    """A bad argument, or a missing, malformed or wrong kind of file."""


class RunError(Error, RuntimeError):
    """The input was fine but the run failed, as on a full disk or a damaged store."""


class CountStopped(Error):
    """A count met its time limit. There are `at_least` so many matchings."""

    def __init__(self, at_least: int) -> None:
        super().__init__(at_least)
        self.at_least = at_least

    def __str__(self) -> str:
        return f"stopped early with at least {self.at_least:,} matchings"


class SinrschedWarning(UserWarning):
    """Something doubtful that did not end the call, such as a guess or a time limit."""


def warn(message: str) -> None:
    """Warns at the user's line that called the package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, SinrschedWarning, stacklevel=level)
