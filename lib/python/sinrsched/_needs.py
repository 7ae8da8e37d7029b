"""Demands and traffic, in any of their forms, as the tables that the extension reads."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Union

from ._errors import InputError
from ._network import Network
from ._tables import Tables, columns_of
from ._values import (FilePath, cell_id, distinct_ids, is_data_frame, is_keyed, is_list, is_path,
                      items_of, number_text, wrong_type)

if TYPE_CHECKING:
    import pandas

Table = Union[FilePath, "pandas.DataFrame"]
Needs = Union[Table, Mapping[Any, Any], Iterable[Any]]


def _demands_table(tables: Tables, label: str, demands: Any, network: Network) -> str:
    if is_keyed(demands):
        pairs = list(demands.items())
        links = distinct_ids((link for link, _ in pairs), label)
        values = [value for _, value in pairs]
    else:
        links = distinct_ids((link.id for link in network.links), "links")
        values = items_of(demands, label, "a path, a data frame, a mapping or a list")
        if len(values) != len(links):
            raise InputError(f"{label}: has {len(values)} values for {len(links)} links")
    rows = [(link, _count(value, f"{label}[{link!r}]")) for link, value in zip(links, values)]
    return tables.add_rows(label, ["link", "demand"], rows)


def _count(value: Any, place: str) -> str:
    text = number_text(value, place)
    if not text.isdigit():
        raise InputError(f"{place}: {text} is not a whole number of 0 or more")
    return text


def _flow_row(flow: Any, place: str) -> list[str]:
    expected = "(from, to) or (from, to, demand)"
    parts = items_of(flow, place, expected)
    if len(parts) not in (2, 3):
        raise wrong_type(flow, place, expected)
    ends = ["*" if end is None else cell_id(end, place) for end in parts[:2]]
    return [*ends, _count(parts[2], place) if parts[2:] else "1"]


def _ends_of(key: Any, nodes: set[str], place: str) -> tuple[Any, Any]:
    """A pair is a flow's two ends, unless it names a node. A node alone sends to the sinks."""
    if isinstance(key, tuple) and len(key) == 2:
        if None in key or cell_id(key, place) not in nodes:
            return key[0], key[1]
    return key, None


def _traffic_table(tables: Tables, label: str, traffic: Any, network: Network) -> str:
    if is_keyed(traffic):
        nodes = {node.id for node in network.nodes}
        traffic = [(*_ends_of(key, nodes, label), demand) for key, demand in traffic.items()]
    elif getattr(traffic, "ndim", 1) == 2 and traffic.shape == (len(network.nodes),) * 2:
        raise InputError(f"{label}: a square array may be a matrix or a list of flows; give a "
                         "list of (from, to, demand), or a data frame with the nodes' ids")
    flows = items_of(traffic, label, "a path, a data frame, a mapping or a list of flows")
    rows = [_flow_row(flow, f"{label}[{index}]") for index, flow in enumerate(flows)]
    return tables.add_rows(label, ["from", "to", "demand"], rows)


def _frame_table(tables: Tables, name: str, frame: Any, network: Network) -> str:
    is_matrix = len(frame.index) > 1 and list(frame.index) == list(frame.columns)
    if name == "traffic" and is_matrix:
        flows = [(origin, end, demand) for origin, row in zip(frame.index, frame.values.tolist())
                 for end, demand in zip(frame.columns, row) if demand == demand and demand != 0]
        return _traffic_table(tables, name, flows, network)
    # A file's first column may serve, but a frame's is as likely a scenario.
    if name == "demands" and not {"link", "id"} & {
            column.lower() for column in columns_of(frame, name, "link")}:
        raise InputError("demands: the data frame needs a column or an index named link")
    return tables.add_frame(name, frame, "link" if name == "demands" else "from")


def put_needs(options: dict[str, Any], tables: Tables, network: Network,
              scenarios: bool = False) -> None:
    """Replaces the options' demands and traffic by paths. With `scenarios`, either may be a
    mapping of names to needs; otherwise options["scenario"] chooses among those."""
    for name, table_of in (("demands", _demands_table), ("traffic", _traffic_table)):
        needs = options[name]
        if needs is None or is_path(needs):
            continue
        if is_data_frame(needs):
            options[name] = _frame_table(tables, name, needs, network)
        elif not (isinstance(needs, Mapping) and any(map(is_list, needs.values()))):
            options[name] = table_of(tables, name, needs, network)
        else:
            names = distinct_ids(needs, name)
            paths = [table_of(tables, f"{name}[{scenario!r}]", value, network)
                     for scenario, value in zip(names, needs.values())]
            if scenarios:
                options.update({name: paths, "scenario_names": names})
            elif options["scenario"] in names:
                options[name] = paths[names.index(options.pop("scenario"))]
            else:
                raise InputError(f"{name}: holds the scenarios {names}: choose one with scenario=")
