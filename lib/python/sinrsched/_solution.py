"""The parts of a result: plain values, read from its file's JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from ._network import Network

if TYPE_CHECKING:
    import pandas

Value = TypeVar("Value", int, Fraction)


class Flow(NamedTuple):
    """Packets that go from `source` to `target` in each round. None is whichever sink suits."""

    source: str | None
    target: str | None
    demand: int


class Entry(NamedTuple):
    """Links that share `slots` slots of a frame.

    Beside `links` stand their `channels`, `power_dbm` and `packets`, if the radio has a choice.
    """

    links: tuple[str, ...]
    slots: int
    channels: tuple[int, ...] | None
    power_dbm: tuple[float, ...] | None
    packets: tuple[int, ...] | None


class Route(NamedTuple):
    """A path, and the `packets` of `Result.traffic[flow]` that take it in a whole frame."""

    flow: int
    links: tuple[str, ...]
    packets: int


@dataclass(frozen=True)
class Solution(Generic[Value]):
    """A frame of `slots` slots that serves every demand `repeats` times.

    Attributes:
        value: Slots over repeats.
        lower_bound: A proven bound on the value.
        schedule: The matchings, with their slots.
        routes: With traffic, the paths.
    """

    value: Value
    lower_bound: Value
    slots: int
    repeats: int
    schedule: tuple[Entry, ...] = field(repr=False)
    routes: tuple[Route, ...] = field(repr=False)
    _network: Network = field(repr=False, compare=False)

    @property
    def optimal(self) -> bool:
        """Whether the value is proven: it equals its lower bound."""
        return self.value == self.lower_bound

    def to_dataframe(self) -> pandas.DataFrame:
        """The schedule, with a row for each link of each entry, however long the frame is.

        The columns are entry, slots, link, from and to, and what the radio has of channel,
        power_dbm and packets. Result.to_dataframe() lists a frame slot by slot.
        """
        rows = []
        for number, entry in enumerate(self.schedule):
            settings = {"channel": entry.channels, "power_dbm": entry.power_dbm,
                        "packets": entry.packets}
            for member, link in enumerate(entry.links):
                rows.append({"entry": number, "slots": entry.slots, "link": link,
                             **{name: values[member] for name, values in settings.items()
                                if values is not None}})
        return link_frame(self._network, rows, ["entry", "slots"])


class Bounds(NamedTuple):
    """The value of a frame that was found, and a proven bound on the best."""

    value: Fraction
    lower_bound: Fraction


class Failure(NamedTuple):
    """What is left when the node or link `id` fails.

    The frames serve all flows but those `cut_off`. Their bounds are None if its turn did not come,
    and `integer` also with `fractional_only`.
    """

    id: str
    cut_off: tuple[Flow, ...]
    fractional: Bounds | None
    integer: Bounds | None


class SinkChoice(NamedTuple):
    """The sinks that were `chosen`. If `proven`, no other choice has a lower fractional value."""

    chosen: tuple[str, ...]
    proven: bool


def link_frame(network: Network, rows: list[dict[str, Any]], first: list[str]) -> pandas.DataFrame:
    """The rows, with the ends of their links after the columns `first` and "link"."""
    import pandas

    frame = pandas.DataFrame(rows, columns=None if rows else [*first, "link"])
    links = {link.id: link for link in network.links}
    frame.insert(len(first) + 1, "from", [links[row["link"]].source for row in rows])
    frame.insert(len(first) + 2, "to", [links[row["link"]].target for row in rows])
    return frame


def whole_of(text: str | int) -> int:
    # int() refuses a text of thousands of digits.
    return int(Decimal(text))


def fraction_of(text: str | int) -> Fraction:
    numerator, _, denominator = str(text).partition("/")
    return Fraction(whole_of(numerator), whole_of(denominator or 1))


def flow_of(flow: Mapping[str, Any]) -> Flow:
    source, target = (None if end == "*" else end["node"] if isinstance(end, dict) else end
                      for end in (flow["from"], flow["to"]))
    return Flow(source, target, flow["demand"])


def solution_of(part: Mapping[str, Any], value: Value, lower_bound: Value,
                network: Network) -> Solution[Value]:
    def setting(entry: Mapping[str, Any], name: str) -> Any:
        return tuple(entry[name]) if name in entry else None

    schedule = tuple(
        Entry(tuple(entry["links"]), whole_of(entry["slots"]), setting(entry, "channels"),
              setting(entry, "power_dbm"), setting(entry, "packets"))
        for entry in part["schedule"])
    routes = tuple(Route(route["flow"], tuple(route["links"]), whole_of(route["packets"]))
                   for route in part.get("routes", ()))
    return Solution(value, lower_bound, whole_of(part.get("slots", part["value"])),
                    whole_of(part.get("repeats", 1)), schedule, routes, network)


def failure_of(failure: Mapping[str, Any]) -> Failure:
    fractional, integer = (
        Bounds(fraction_of(part["value"]), fraction_of(part["lower_bound"])) if part else None
        for part in (failure.get("fractional"), failure.get("integer")))
    return Failure(failure["id"], tuple(map(flow_of, failure.get("cut_off", ()))), fractional,
                   integer)
