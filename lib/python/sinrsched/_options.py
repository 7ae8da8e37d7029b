"""Keyword arguments as the command line's options. The extension checks their ranges."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any

from ._errors import InputError
from ._values import (id_text, is_bool, is_keyed, is_list, is_path, items_of, number_text,
                      path_text, plain_text, wrong_type)

Spelling = Callable[[Any, str], list[str]]


def _flag(value: Any, name: str) -> list[str]:
    if not is_bool(value):
        raise wrong_type(value, name, "True or False")
    return [""] if value else []


def _one(spell: Callable[[Any, str], str]) -> Spelling:
    return lambda value, name: [spell(value, name)]


def _or_text(spell: Callable[[Any, str], str]) -> Spelling:
    """The command line's own spelling will do too, as "2.4G" or "10:100:10"."""
    return lambda value, name: [(plain_text if isinstance(value, str) else spell)(value, name)]


def _numbers(value: Any, name: str) -> str:
    items = items_of(value, name, "a list of numbers") if is_list(value) else [value]
    if not items:
        raise InputError(f"{name}: the list is empty")
    return ",".join(number_text(item, name) for item in items)


def _pair(value: Any, name: str, expected: str, separator: str) -> str:
    parts = items_of(value, name, expected)
    if len(parts) != 2:
        raise wrong_type(value, name, expected)
    return separator.join(number_text(part, name) for part in parts)


def _rates(value: Any, name: str) -> str:
    expected = "pairs (beta_db, packets)"
    pairs = value.items() if is_keyed(value) else items_of(value, name, expected)
    return ",".join(_pair(pair, name, expected, ":") for pair in pairs)


def _ids(value: Any, name: str) -> list[str]:
    return [id_text(item, name) for item in (value if is_list(value) else [value])]


def _some_ids(value: Any, name: str) -> list[str]:
    """For an option that would mean something else if it were left out."""
    ids = _ids(value, name)
    if not ids:
        raise InputError(f"{name}: the list is empty")
    return ids


def _paths(value: Any, name: str) -> list[str]:
    paths = [value] if is_path(value) or not is_list(value) else list(value)
    if not paths:
        raise InputError(f"{name}: the list is empty")
    return [path_text(path, name) for path in paths]


def _columns(value: Any, name: str) -> list[str]:
    if not isinstance(value, Mapping):
        return [plain_text(item, name) for item in (value if is_list(value) else [value])]
    return [f"{plain_text(role, name)}={'' if column in (None, '') else id_text(column, name)}"
            for role, column in value.items()]


_GROUPS: list[tuple[Spelling, str]] = [
    (_flag, """ack dense drop_unroutable drop_unworkable estimate force fractional_only integer
        keep_wired keep_zero_position matchings maximal merge_opposites no_interference
        paper_limits resume stats"""),
    (_one(number_text), """alpha batch_size beta beta_db channel channels choose_sinks first_seed
        instances max_size max_slots min_pdr min_size nodes noise_dbm noise_mw power_dbm power_mw
        pricing_memory reference_distance reference_loss_db repeats seed side size snap threads
        time time_limit"""),
    (_one(plain_text), """codec crs_unit direction each_failure encoding kernel matrix matrix_rows
        method routing row_prefix scenario signals text title tree"""),
    (_one(id_text), "number_column"),
    (_or_text(number_text), "bandwidth channel_spacing datarate frequency slot_us"),
    (_or_text(_numbers), """alpha_list channel_list nodes_list packets_list power_dbm_list
        power_levels_dbm side_list"""),
    (_or_text(_rates), "rates"),
    (_or_text(lambda value, name: _pair(value, name, "a pair (index, count)", "/")), "shard"),
    (_ids, "containing scenario_names without without_nodes"),
    (_some_ids, "candidates links_list sinks"),
    (_one(path_text), "file links node_numbers output proof result_file start_from"),
    (_paths, "demands file_list output_list traffic user_files"),
    (_columns, "column"),
]
_SPELLINGS = {name: spelling for spelling, names in _GROUPS for name in names.split()}
_REQUIRED = {"file", "file_list", "instances", "links_list", "nodes", "nodes_list", "output",
             "result_file", "side", "side_list"}


def spelled(options: Mapping[str, Any]) -> dict[str, list[bytes]]:
    """None leaves an option out. NAME_list is the option NAME where it takes several values."""
    values = {}
    for key, value in options.items():
        if value is None and key not in _REQUIRED:
            continue
        name = key.removesuffix("_list")
        spelling = _SPELLINGS[key]
        texts = spelling(value, name)
        are_paths = spelling in (_paths, _SPELLINGS["file"])
        if texts:
            values[name.replace("_", "-")] = [os.fsencode(text) if are_paths else text.encode()
                                              for text in texts]
    return values


def keywords(arguments: Mapping[str, Any], *others: str) -> dict[str, Any]:
    """A function's locals() at its start, less those that are no options."""
    return {name: value for name, value in arguments.items() if name not in others}
