"""Data in memory, as files for the readers of the command line: one set of rules serves both."""

from __future__ import annotations

import csv
import io
import math
import os
import re
import tempfile
from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._errors import InputError
from ._tasks import Answer, Job
from ._values import (is_bool, is_data_frame, is_path, number_text, path_text, plain_text, real_of,
                      wrong_type)


def cell_text(value: Any, place: str) -> str:
    """Empty for a missing value. What is neither text nor a number fails where one is needed."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if is_bool(value):
        return "true" if value else "false"
    if isinstance(value, str):
        return plain_text(value, place) if value else ""
    try:
        real = real_of(value, place)
    except TypeError:
        return str(value).encode(errors="replace").decode().replace("\0", " ")
    if math.isnan(real):
        return ""
    return number_text(value, place) if math.isfinite(real) else str(real)


def columns_of(frame: Any, place: str, index_name: str) -> dict[str, list[Any]]:
    """A data frame's columns. Its index is one of them if it has a name, or names as values."""
    names = list(frame.columns)
    if not all(isinstance(name, str) for name in names):
        raise InputError(f"{place}: each column needs a name that is a str, not {names[:4]}")
    columns = {name: frame.iloc[:, number].tolist() for number, name in enumerate(names)}
    if len(columns) < len(names):
        raise InputError(f"{place}: two columns have the same name")
    index = frame.index
    named = {name: index.get_level_values(level).tolist()
             for level, name in enumerate(index.names) if isinstance(name, str)}
    if not named and index.nlevels == 1 and index.dtype.kind not in "iu":
        named = {index_name: index.tolist()}
    return {**{name: named[name] for name in named if name not in columns}, **columns}


class Tables:
    """The temporary files of one call. Messages call each by the argument that it came from."""

    def __init__(self) -> None:
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._labels: dict[str, tuple[str, int | None]] = {}

    def __enter__(self) -> Tables:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._folder is not None:
            self._folder.cleanup()

    def add_text(self, label: str, text: str, first_line: int | None = None) -> str:
        """Returns the file's path. In messages, `first_line` is row 0."""
        self._folder = self._folder or tempfile.TemporaryDirectory(prefix="sinrsched-")
        path = os.path.join(self._folder.name, f"{len(self._labels)}.txt")
        with open(path, "w", encoding="utf-8-sig", newline="") as file:
            file.write(text)
        self._labels[path] = (label, first_line)
        return path

    def add_rows(self, label: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
        text = io.StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(rows)
        return self.add_text(label, text.getvalue(), first_line=2)

    def add_frame(self, label: str, frame: Any, index_name: str) -> str:
        columns = columns_of(frame, label, index_name)
        cells = [[cell_text(value, f"{label}: row {row}, {name!r}")
                  for row, value in enumerate(values)] for name, values in columns.items()]
        return self.add_rows(label, [cell_text(name, label) for name in columns], zip(*cells))

    def path_of(self, label: str, table: Any, index_name: str = "id") -> str | None:
        """For an argument that is None, a path or a data frame."""
        if is_data_frame(table):
            return self.add_frame(label, table, index_name)
        if table is not None and not is_path(table):
            raise wrong_type(table, label, "a path or a data frame")
        return None if table is None else path_text(table, label)

    def holds(self, path: str) -> bool:
        return path in self._labels

    def reword(self, message: str) -> str:
        if not self._labels:
            return message

        def place(found: re.Match[str]) -> str:
            label, first_line = self._labels[found[1]]
            if found[2] is None or first_line is None:
                return label + (found[2] or "")
            row = int(found[3]) - first_line
            return f"{label}: row {row}" if row >= 0 else label

        paths = "|".join(map(re.escape, self._labels))
        return re.sub(f"({paths})(: line ([0-9]+))?", place, message)

    def run(self, name: str, subject: _native.Subject | None, options: dict[str, Any]) -> Answer:
        return Job(name, subject, options, self.reword).run()
