"""Networks from files, and random ones."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Union

from ._needs import Table
from ._network import Network, network_of
from ._options import keywords
from ._store import Store
from ._tables import Tables
from ._tasks import run
from ._values import FilePath

Direction = Literal["one", "mixed", "both"]
Rates = Union[Mapping[float, int], Iterable[tuple[float, int]], str]


def read(
    file: Table | Network | Store, *,
    links: Table | None = None,
    direction: Direction | None = None,
    column: Mapping[str, str | int | None] | None = None,
    encoding: str | None = None,
    channel: int | None = None,
    min_pdr: float | None = None,
    signals: Literal["one-way", "both-ways"] | None = None,
    matrix: Literal["signals", "losses", "gains", "links", "none"] | None = None,
    matrix_rows: Literal["senders", "receivers"] | None = None,
    time: float | None = None,
    crs_unit: Literal["degrees", "metres", "feet"] | None = None,
    snap: float | None = None,
    keep_wired: bool = False,
    keep_zero_position: bool = False,
    merge_opposites: bool = False,
    drop_unworkable: bool = False,
    no_interference: bool = False,
    power_mw: float | None = None,
    power_dbm: float | None = None,
    noise_mw: float | None = None,
    noise_dbm: float | None = None,
    beta: float | None = None,
    beta_db: float | None = None,
    alpha: float | None = None,
    reference_loss_db: float | None = None,
    reference_distance: float | None = None,
    channels: int | None = None,
    ack: bool = False,
    power_levels_dbm: Iterable[float] | str | None = None,
    rates: Rates | None = None,
) -> Network:
    """Reads a network, as `sinrsched import` does. Each guess is a warning.

    Args:
        file: A table, a matrix, a map, a graph, a trace, a simulation or a network file. A data
            frame is read as its table would be, and a Network or a Store gets another radio.
        links: A file or a data frame of links or of measured signals. Without any, each pair of
            nodes that works alone is linked.
        direction: Which links such a pair gets (default: both). For listed links, "both" adds
            their opposites.
        column: For a role such as "x" or "from", a column's name, its number from 1, or None.
        encoding: Of text that is not Unicode, such as "cp1251".
        channel, min_pdr: Use only the signals of this channel; link only pairs that deliver
            this share.
        signals: Whether a signal also holds for its opposite.
        matrix, matrix_rows: What a matrix holds, and whose its rows are.
        time: The moment of an EEL scenario, in seconds.
        crs_unit, snap: The unit of an unknown coordinate system, and how many metres from its
            node a drawn line may end.
        keep_wired, keep_zero_position: Keep cables and tunnels; take latitude 0, longitude 0 as
            a place.
        merge_opposites, drop_unworkable: Leave out the second of two opposite links; those that
            fail even alone.
        no_interference: Let any links that share no node share a slot.
        power_mw, power_dbm, noise_mw, noise_dbm: The radio's power (default: 300 mW) and noise
            floor (8e-11 mW), in either unit.
        beta, beta_db: The SINR that a link needs (25 dB), as a ratio or in dB.
        alpha, reference_loss_db, reference_distance: The path-loss exponent (4), and the loss
            (0 dB) at the reference distance (1 m).
        channels, ack: How many channels there are, and whether receivers answer in the slot.
        power_levels_dbm, rates: Powers to choose from, and pairs (beta_db, packets).
    """
    options = keywords(locals())
    with Tables() as tables:
        if isinstance(file, (Network, Store)):
            network = file.network if isinstance(file, Store) else file
            options["file"] = tables.add_text("the network", network.to_json())
        else:
            options["file"] = tables.path_of("file" if file is None else "the table", file)
        return import_tables(tables, options)


def import_tables(tables: Tables, options: dict[str, Any]) -> Network:
    """Takes all of read()'s options, with a path as the file."""
    options["links"] = tables.path_of("links", options.get("links"), "link")
    files: list[FilePath] = [path for path in (options["file"], options["links"])
                             if path and not tables.holds(path)]
    answer = tables.run("read", None, {**options, "user_files": files or None})
    summary = json.loads(answer.texts["summary"])
    summary["reading"] = tables.reword(summary["reading"])
    for dropped in summary["dropped_links"]:
        dropped["reason"] = tables.reword(dropped["reason"])
    return network_of(answer.made, summary)


def generate(
    nodes: int, side: float, seed: int = 1, *,
    direction: Direction = "one",
    no_interference: bool = False,
    power_mw: float | None = None, power_dbm: float | None = None,
    noise_mw: float | None = None, noise_dbm: float | None = None,
    beta: float | None = None, beta_db: float | None = None, alpha: float | None = None,
    reference_loss_db: float | None = None, reference_distance: float | None = None,
    channels: int | None = None, ack: bool = False,
    power_levels_dbm: Iterable[float] | str | None = None, rates: Rates | None = None,
) -> Network:
    """Makes a random network: `nodes` uniform in a square of `side` metres, linked when in range.

    A seed gives the same network on every platform. A pair gets one link in a random direction,
    one or two ("mixed"), or "both". The other options are those of read().
    """
    return network_of(run("generate", **keywords(locals())).made)
