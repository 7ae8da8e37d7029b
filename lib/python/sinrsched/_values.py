"""Python's values as the text of an option or a table's cell. Nothing is coerced silently."""

from __future__ import annotations

import math
import numbers
import os
import re
import reprlib
import sys
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Union

from ._errors import InputError

FilePath = Union[str, "os.PathLike[str]"]
# A node or a link: its id, or the whole number or the tuple whose text that is.
Name = Hashable
Names = Union[Name, Iterable[Name]]


def is_instance(value: object, module: str, kind: str) -> bool:
    """As isinstance(), for a type of an optional package, which it does not import."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def is_bool(value: object) -> bool:
    return isinstance(value, bool) or is_instance(value, "numpy", "bool_")


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def is_data_frame(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame")


def is_keyed(value: object) -> bool:
    return isinstance(value, Mapping) or is_instance(value, "pandas", "Series")


def is_list(value: object) -> bool:
    """Whether it has items, and is no text."""
    return (isinstance(value, Iterable) and not isinstance(value, (str, bytes, bytearray))
            and getattr(value, "ndim", 1) > 0)


def wrong_type(value: object, place: str, expected: str) -> TypeError:
    try:
        shown = reprlib.repr(value)
    except ValueError:  # an int of thousands of digits
        shown = ""
    return TypeError(f"{place}: expected {expected}, not {type(value).__name__} {shown}".strip())


def items_of(value: Any, place: str, expected: str) -> list[Any]:
    """The items of something that has an order of its own."""
    if not is_list(value) or is_data_frame(value) or isinstance(value, (Mapping, set, frozenset)):
        raise wrong_type(value, place, expected)
    # The rows of a numpy.matrix are matrices again, and a mask is lost on the way to a float.
    return list(value.tolist() if is_instance(value, "numpy", "ndarray") else value)


def real_of(value: Any, place: str) -> float:
    """It may be NaN or infinite."""
    if is_bool(value) or not isinstance(value, (numbers.Real, Decimal)):
        raise wrong_type(value, place, "a number")
    try:
        return float(value)
    except (OverflowError, ValueError):
        raise InputError(f"{place}: the number is out of range") from None


def number_text(value: Any, place: str) -> str:
    """A finite number. One that is whole has no decimals, so it serves where a count is needed."""
    real = real_of(value, place)
    if not math.isfinite(real):
        raise InputError(f"{place}: expected a finite number, not {real}")
    if isinstance(value, numbers.Integral) or (real.is_integer() and abs(real) < 2**53):
        return str(int(value))
    return repr(real)


def plain_text(value: object, place: str) -> str:
    if not isinstance(value, str):
        raise wrong_type(value, place, "a str")
    if not value:
        raise InputError(f"{place}: the value is empty")
    if re.search("[\0\ud800-\udfff]", value):
        raise InputError(f"{place}: {reprlib.repr(value)} is not text")
    return str.__str__(value)


def id_text(value: Any, place: str) -> str:
    """The id that a name stands for: 7 and 7.0 are "7", and (0, 1) is "(0, 1)"."""
    if isinstance(value, str):
        return plain_text(value, place)
    if isinstance(value, tuple):
        return f"({', '.join(id_text(part, place) for part in value)})"
    if is_bool(value) or not isinstance(value, numbers.Real):
        raise wrong_type(value, place, "an id: a str, a whole number or a tuple of them")
    return number_text(value, place)


def cell_id(value: Any, place: str) -> str:
    """An id that a table holds unchanged."""
    text = id_text(value, place)
    if text != text.strip() or "\r" in text:
        raise InputError(f"{place}: the id {text!r} has blanks at an end or a carriage return, "
                         "which only a network file keeps")
    return text


def distinct_ids(values: Iterable[Any], place: str) -> list[str]:
    seen: dict[str, int] = {}
    for index, value in enumerate(values):
        text = cell_id(value, f"{place}[{index}]")
        if seen.setdefault(text, index) != index:
            raise InputError(f"{place}[{index}]: {text!r} is also the id of {place}[{seen[text]}]")
    return list(seen)


def path_text(value: Any, place: str) -> str:
    if not is_path(value):
        raise wrong_type(value, place, "a path")
    text = os.fsdecode(value)
    try:
        if text and b"\0" not in os.fsencode(text):
            return text
    except UnicodeEncodeError:
        pass
    raise InputError(f"{place}: {text!r} cannot be the name of a file")
