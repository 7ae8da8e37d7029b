"""Runs a job of the extension on its own thread, and waits for it as Python waits for a file."""

from __future__ import annotations

import atexit
import json
import math
import os
import select
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple, Union

from . import _native
from ._errors import InputError, RunError, warn
from ._options import spelled
from ._values import wrong_type

# True shows a line on standard error; a function gets each new line, on the calling thread.
Progress = Union[bool, Callable[[str], object]]

_POLL_MILLISECONDS = 100
# An interrupted job that writes no file is left to wind up alone after so long.
_GRACE_SECONDS = 1.0

# Each with the process that started it, and how long it is waited for when cancelled.
_running: dict[_native.Task, tuple[int, float]] = {}


class Answer(NamedTuple):
    texts: dict[str, str]
    made: _native.Subject

    def document(self) -> dict[str, Any]:
        return dict(json.loads(self.texts["json"]))


class _ProgressLine:
    def __init__(self, progress: Progress) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise wrong_type(progress, "progress", "True, False or a function")
        self._progress = progress
        self._line = ""

    def show(self, line: str) -> None:
        if line == self._line or not self._progress:
            return
        if callable(self._progress):
            self._progress(line)
        else:
            print(f"\r{line:<{len(self._line)}}", end="", file=sys.stderr, flush=True)
        self._line = line

    def end(self) -> None:
        if self._progress is True and self._line:
            print(file=sys.stderr, flush=True)


def _wait(task: _native.Task) -> None:
    waiting = select.poll()
    waiting.register(task.fileno(), select.POLLIN)
    waiting.poll(_POLL_MILLISECONDS)


def _wind_up(task: _native.Task) -> None:
    """Stops the job, which saves what it reached. A second Ctrl-C ends the wait."""
    process, patience = _running.pop(task, (0, 0.0))
    if process != os.getpid():
        return
    task.cancel()
    deadline = time.monotonic() + patience
    while not task.ended() and time.monotonic() < deadline:
        task.take_batch()
        _wait(task)


@atexit.register
def _wind_up_all() -> None:
    for task in list(_running):
        _wind_up(task)


class Job:
    """A job and its options, checked. `reword` gets each message before the user does."""

    def __init__(self, name: str, subject: _native.Subject | None, options: Mapping[str, Any],
                 reword: Callable[[str], str] = str) -> None:
        self._name = name
        self._subject = subject or _native.Subject()
        self._line = _ProgressLine(options.get("progress", False))
        self._values = spelled({key: options[key] for key in options if key != "progress"})
        writes = "output" in self._values or (name == "solve" and "proof" in self._values)
        self._patience = math.inf if writes else _GRACE_SECONDS
        self._reword = reword
        self._answer = Answer({}, self._subject)

    def run(self) -> Answer:
        for _ in self.batches():
            pass
        return self._answer

    def batches(self) -> Iterator[bytearray]:
        """Starts the job, and yields what it hands over."""
        task = _native.Task(self._name, self._subject, self._values)
        process = os.getpid()
        try:
            _running[task] = (process, self._patience)
            ended = False
            while not ended:
                if os.getpid() != process:
                    raise RunError("an iteration cannot go on in a forked process")
                _wait(task)
                ended = task.ended()
                for message in task.take_warnings():
                    warn(self._reword(message))
                self._line.show(task.progress())
                if (batch := task.take_batch()) is not None:
                    yield batch
            if task not in _running:
                # The interpreter is ending, and has cut this daemon thread's job short.
                raise SystemExit
        finally:
            _wind_up(task)
            self._line.end()
        self._take_answer(task)

    def _take_answer(self, task: _native.Task) -> None:
        failure, texts, made = task.take_outcome()
        if failure == "memory":
            raise MemoryError("out of memory")
        if failure:
            kind = InputError if failure == "input" else RunError
            raise kind(self._reword(texts["error"].decode()))
        self._answer = Answer({name: text.decode(errors="replace")
                               for name, text in texts.items()}, made)


def run(name: str, subject: _native.Subject | None = None, /, **options: Any) -> Answer:
    return Job(name, subject, options).run()
