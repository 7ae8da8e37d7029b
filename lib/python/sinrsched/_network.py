"""Networks."""

from __future__ import annotations

import copy
import json
from functools import cached_property
from typing import Any, NamedTuple

from . import _native
from ._tasks import run
from ._values import FilePath


class Node(NamedTuple):
    """A node. Its position is in metres, and `power_mw` is set if it has a power of its own."""

    id: str
    position: tuple[float, float, float] | None
    power_mw: float | None


class Link(NamedTuple):
    """A link from the node `source` to the node `target`, and the packets that it must carry."""

    id: str
    source: str
    target: str
    demand: int


class Transmission(NamedTuple):
    """One way to send a link. `power_dbm` is set if the radio has levels."""

    link: str
    power_dbm: float | None
    packets: int


class Network:
    """A valid network, which never changes. It can be compared, pickled and shared by threads.

    read(), generate() and the from_...() functions make one.
    """

    _subject: _native.Subject
    _import_summary: dict[str, Any] | None

    def __init__(self) -> None:
        raise TypeError("a Network is made by read(), generate() or a from_...() function")

    @cached_property
    def _texts(self) -> dict[str, str]:
        return run("describe_network", self._subject).texts

    @cached_property
    def _document(self) -> dict[str, Any]:
        document = json.loads(self.to_json())
        return {name: document.get(name) for name in ("radio", "interference", "nodes", "links")}

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """The nodes, in the network's order."""
        return tuple(
            Node(node["id"], (float(node["x"]), float(node["y"]), float(node.get("z", 0)))
                 if "x" in node else None, node.get("power_mw"))
            for node in self._document["nodes"])

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """The links, in the network's order."""
        return tuple(Link(link["id"], link["from"], link["to"], link["demand"])
                     for link in self._document["links"])

    @cached_property
    def transmissions(self) -> tuple[Transmission, ...]:
        """Those of one channel, link by link. Without levels and rates, one for each link."""
        return tuple(Transmission(self.links[link].id, power_dbm, packets)
                     for link, power_dbm, packets in json.loads(self._texts["transmissions"]))

    @property
    def radio(self) -> dict[str, Any]:
        """A copy of the field `radio` of the network file."""
        return copy.deepcopy(dict(self._document["radio"]))

    @property
    def interference(self) -> str:
        """What keeps links apart: "geometric", "measured", "conflicts" or "none"."""
        return self._document["interference"] or "geometric"

    @property
    def import_summary(self) -> dict[str, Any] | None:
        """If it was imported, what `import --json` prints: how it was read, what was left out."""
        return copy.deepcopy(self._import_summary)

    def to_json(self) -> str:
        """The text of its network file."""
        return self._texts["network"]

    def save(self, output: FilePath, *, force: bool = False) -> None:
        """Writes its network file. `force` overwrites one that is there."""
        run("save_network", self._subject, output=output, force=force)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Any, ...]:
        return _parse_network, (self.to_json(), self._import_summary)

    def __repr__(self) -> str:
        return f"<Network of {len(self.nodes):,} nodes and {len(self.links):,} links>"


def network_of(subject: _native.Subject, import_summary: dict[str, Any] | None = None) -> Network:
    network = Network.__new__(Network)
    network._subject = subject
    network._import_summary = import_summary
    return network


def _parse_network(text: str, import_summary: dict[str, Any] | None) -> Network:
    return network_of(run("parse_network", text=text).made, import_summary)
