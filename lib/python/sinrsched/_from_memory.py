"""Networks from arrays, data frames and graphs."""

from __future__ import annotations

import inspect
import json
import math
import re
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from ._errors import InputError
from ._importing import import_tables, read
from ._needs import Table
from ._network import Network
from ._tables import Tables, cell_text
from ._values import (Name, cell_id, distinct_ids, is_data_frame, is_instance, is_keyed, is_path,
                      items_of, number_text, plain_text, real_of, wrong_type)

if TYPE_CHECKING:
    import networkx
    import pandas


def _import(tables: Tables, file: str, options: dict[str, Any], **fixed: Any) -> Network:
    # An unknown keyword is a TypeError, as it is for read().
    inspect.signature(read).bind(file, **options)
    return import_tables(tables, {**options, **fixed, "file": file})


def _ids_for(rows: int, ids: Iterable[Name] | None) -> list[str]:
    names = distinct_ids(range(rows) if ids is None else items_of(ids, "ids", "a list"), "ids")
    if len(names) != rows:
        raise InputError(f"ids: there are {len(names)} for {rows} rows")
    return names


def _point(point: Any, place: str) -> list[str]:
    values = items_of(point, place, "two or three coordinates")
    if len(values) not in (2, 3):
        raise InputError(f"{place}: expected two or three coordinates, not {len(values)}")
    return [number_text(value, place) for value in values]


def _links_table(tables: Tables, links: Any, ids: list[str]) -> Any:
    if links is None or is_path(links) or is_data_frame(links):
        return links
    known = set(ids)
    rows = []
    for index, link in enumerate(items_of(links, "links", "a list of (from, to)")):
        place = f"links[{index}]"
        parts = items_of(link, place, "(from, to) or (from, to, demand)")
        if len(parts) not in (2, 3):
            raise wrong_type(link, place, "(from, to) or (from, to, demand)")
        ends = [cell_id(end, place) for end in parts[:2]]
        if unknown := [end for end in ends if end not in known]:
            raise InputError(f"{place}: there is no node {unknown[0]!r}")
        demand = number_text(parts[2], place) if parts[2:] else "1"
        rows.append({"from": ends[0], "to": ends[1], "demand": demand})
    if not rows:
        raise InputError("links: the list is empty; None links each pair that works alone")
    return tables.add_text("links", json.dumps(rows))


def from_positions(
    positions: Iterable[Iterable[float]] | Mapping[Any, Iterable[float]], *,
    ids: Iterable[Name] | None = None,
    links: Iterable[Iterable[Any]] | Table | None = None,
    **options: Any,
) -> Network:
    """Makes a network from positions in metres.

    Args:
        positions: An array or a list with a row (x, y) or (x, y, z) for each node, or a mapping
            of ids to such rows.
        ids: The ids of the rows (default: 0, 1, ...).
        links: Rows (from, to) or (from, to, demand) of ids, or a table as for read(). Without
            any, each pair that works alone is linked.
        options: Those of read(), such as the radio's.
    """
    given: Any = positions
    if is_data_frame(given):
        raise TypeError("positions: a data frame goes to from_dataframe(), which reads its header")
    if is_keyed(given):
        if ids is not None:
            raise InputError("ids: the positions have their own")
        ids, given = [key for key, _ in given.items()], [point for _, point in given.items()]
    rows = items_of(given, "positions", "an array of shape (nodes, 2) or (nodes, 3)")
    points = [_point(row, f"positions[{index}]") for index, row in enumerate(rows)]
    if len({len(point) for point in points}) != 1:
        raise InputError("positions: expected one or more rows, all of the same length")
    names = _ids_for(len(points), ids)
    nodes = [{"id": name, **dict(zip("xyz", point))} for name, point in zip(names, points)]
    with Tables() as tables:
        return _import(tables, tables.add_text("positions", json.dumps({"nodes": nodes})),
                       options, links=_links_table(tables, links, names))


def _signal_text(value: Any, place: str) -> str:
    if value is None or not math.isfinite(real_of(value, place)):
        return "NaN"
    return number_text(value, place)


def from_signals(
    values: Iterable[Iterable[float | None]] | pandas.DataFrame, *,
    ids: Iterable[Name] | None = None,
    matrix: Literal["signals", "losses", "gains"] = "signals",
    **options: Any,
) -> Network:
    """Makes a network from a square matrix of measurements, with a row for each sender.

    NaN, None, infinity and 0 mean that nothing was received, and the diagonal is ignored. If only
    one triangle is filled it holds both ways, unless `signals="one-way"`.

    Args:
        values: An array or a list of rows, or a data frame whose index and columns are the ids.
        ids: The ids of an array's rows and columns (default: 0, 1, ...).
        matrix: Whether the values are signals in dBm, or path losses or gains in dB.
        options: Those of read(), such as `noise_dbm`, `beta_db` and `matrix_rows`.
    """
    given: Any = values
    if plain_text(matrix, "matrix") not in ("signals", "losses", "gains"):
        raise InputError(f"matrix: {matrix!r} is not one of signals, losses, gains")
    options["matrix_rows"] = options.get("matrix_rows") or "senders"
    if "links" in options:
        raise TypeError("from_signals() takes no links; read(table_of_signals, links=...) does")
    if is_data_frame(given):
        if ids is not None:
            raise InputError("ids: the data frame has its own")
        ids = distinct_ids(given.index, "index")
        columns = distinct_ids(given.columns, "columns")
        if sorted(columns) != sorted(ids):
            raise InputError("values: the index and the columns must name the same nodes")
        given = given.iloc[:, [columns.index(name) for name in ids]].astype(object)
        given = given.where(given.notna(), None).values
    rows = items_of(given, "values", "a square matrix")
    lines = []
    for sender, row in enumerate(rows):
        cells = items_of(row, f"values[{sender}]", "a row of numbers")
        if len(cells) != len(rows):
            raise InputError(f"values[{sender}]: has {len(cells)} values, but there are "
                             f"{len(rows)} rows")
        lines.append(" ".join(_signal_text(cell, f"values[{sender}][{receiver}]")
                              for receiver, cell in enumerate(cells)))
    if len(rows) < 2:
        raise InputError("values: a matrix needs two or more nodes")
    nodes = [{"id": name} for name in _ids_for(len(rows), ids)]
    with Tables() as tables:
        return _import(tables, tables.add_text("ids", json.dumps({"nodes": nodes})), options,
                       matrix=matrix, links=tables.add_text("values", "\n".join(lines), 1))


def from_dataframe(frame: pandas.DataFrame, **options: Any) -> Network:
    """Makes a network from a data frame of nodes or of measured signals: read(frame, **options).

    Columns are known by their names, as in a file. The index is a column too if it has a name,
    or if its values are not whole numbers. `links=` takes a second data frame.
    """
    if not is_data_frame(frame):
        raise wrong_type(frame, "frame", "a pandas.DataFrame")
    return read(frame, **options)


def _fields(attributes: Mapping[Any, Any], place: str, taken: str) -> dict[str, str]:
    """Less those whose names match `taken`, which the graph's own structure says."""
    fields: dict[str, str] = {}
    for name, value in attributes.items():
        if name in ("pos", "position") and value is not None:
            fields.update(zip("xyz", _point(value, f"{place}[{name!r}]")))
        elif isinstance(name, str) and not re.fullmatch(taken, re.sub(r"[\W_]", "", name.lower())):
            fields[name] = cell_text(value, f"{place}[{name!r}]")
    return fields


def from_networkx(graph: networkx.Graph, **options: Any) -> Network:
    """Makes a network from a networkx graph, whose attributes are known by name, as columns are.

    A node has `pos`, or `x` and `y`, or `lat` and `lon`. An edge is a link, perhaps with a
    `demand`, or with `rssi_dbm` or `pathloss_db` a measurement. An undirected edge is one link,
    unless `direction="both"`. With no edges, each pair that works alone is linked. The options
    are those of read(); with `no_interference=True`, no positions are needed.
    """
    if not is_instance(graph, "networkx", "Graph"):
        raise wrong_type(graph, "graph", "a networkx graph")
    ids = dict(zip(graph.nodes, distinct_ids(graph.nodes, "graph.nodes")))
    if not ids:
        raise InputError("graph: has no nodes")
    document: dict[str, Any] = {"directed": graph.is_directed(), "nodes": [
        {**_fields(attributes, f"graph.nodes[{node!r}]", "id"), "id": ids[node]}
        for node, attributes in graph.nodes(data=True)]}
    if graph.number_of_edges() > 0:
        document["links"] = [
            {**_fields(attributes, f"graph.edges[{source!r}, {target!r}]", "from|to|source|target"),
             "from": ids[source], "to": ids[target]}
            for source, target, attributes in graph.edges(data=True)]
    with Tables() as tables:
        return _import(tables, tables.add_text("graph", json.dumps(document)), options)
