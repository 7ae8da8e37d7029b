"""Results."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from . import _plot
from ._errors import InputError
from ._needs import Table
from ._network import Network
from ._options import keywords
from ._solution import (Failure, Flow, SinkChoice, Solution, failure_of, flow_of, fraction_of,
                        link_frame, solution_of)
from ._tables import Tables
from ._tasks import Answer, run
from ._values import FilePath

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


class Result:
    """What solve() found, or read_result() read. It never changes, and can be pickled.

    print() gives the command line's summary, and a notebook shows the report. A result of several
    scenarios has them in `scenarios`, and no values of its own.
    """

    _network: Network
    _texts: dict[str, str]  # "result" is its file; "summary" and "failures" may be missing

    def __init__(self) -> None:
        raise TypeError("a Result is made by solve() or read_result()")

    @cached_property
    def _document(self) -> dict[str, Any]:
        return dict(json.loads(self._texts["result"]))

    @property
    def _single(self) -> dict[str, Any]:
        if self.scenarios:
            raise InputError(f"the result holds the scenarios {list(self.scenarios)}: take one "
                             "from its .scenarios")
        return self._document

    def _run(self, job: str, **options: Any) -> Answer:
        return run(job, self._network._subject, text=json.dumps(self._single), **options)

    def _frame(self, name: str) -> Solution[Fraction] | None:
        part = self._single.get(name, {})
        if "schedule" not in part:
            return None
        return solution_of(part, fraction_of(part["value"]), fraction_of(part["lower_bound"]),
                           self._network)

    @property
    def network(self) -> Network:
        """The network that was solved."""
        return self._network

    @cached_property
    def scenarios(self) -> dict[str, Result]:
        """With several sets of demands or traffic, a result for each name. Otherwise empty."""
        return {part["name"]: result_of(self._network, {
            "result": json.dumps(keywords(part, "name")) + "\n"})
            for part in self._document.get("scenarios", ())}

    @cached_property
    def fractional(self) -> Solution[Fraction]:
        """The best frame that may serve the demands any number of times."""
        frame = self._frame("fractional")
        assert frame is not None
        return frame

    @cached_property
    def integer(self) -> Solution[int] | None:
        """The best frame that serves each demand once. None with `fractional_only`."""
        part = self._single.get("integer")
        if part is None:
            return None
        return solution_of(part, int(part["value"]), int(part["lower_bound"]), self._network)

    @cached_property
    def repeated(self) -> Solution[Fraction] | None:
        """The best frame of the `repeats` that were asked for."""
        return self._frame("repeated")

    @cached_property
    def limited(self) -> Solution[Fraction] | None:
        """The best frame found within `max_slots`, or a short one beside a long optimal one."""
        return self._frame("limited")

    @property
    def optimal(self) -> bool:
        """Whether the fractional, integer and repeated values are proven, in every scenario."""
        return all(part[name]["status"] == "optimal"
                   for part in self._document.get("scenarios", [self._document])
                   for name in ("fractional", "integer", "repeated") if name in part)

    @property
    def gain(self) -> Fraction | None:
        """The integer value over the fractional one."""
        return fraction_of(self._single["gain"]) if "gain" in self._single else None

    @property
    def certificate(self) -> dict[str, Fraction]:
        """The links' weights that prove the fractional bound. Those of weight 0 are left out."""
        weights = self._single["fractional"]["certificate"]
        return {link: fraction_of(weight) for link, weight in weights.items()}

    @property
    def demands(self) -> dict[str, int] | None:
        """The demand that each link was solved for. None with traffic."""
        if "traffic" in self._single:
            return None
        return {**{link.id: link.demand for link in self._network.links},
                **self._single.get("demands", {})}

    @property
    def traffic(self) -> tuple[Flow, ...] | None:
        """The flows that were routed, with those that `sinks` alone implies."""
        flows = self._single.get("traffic")
        return None if flows is None else tuple(map(flow_of, flows))

    @property
    def sinks(self) -> tuple[str, ...]:
        """The sinks of the traffic."""
        return tuple(self._single.get("sinks", ()))

    @property
    def fewest_hop_value(self) -> Fraction | None:
        """The fractional value that fewest-hop routes would give, if that was proven."""
        value = self._single.get("fewest_hop_value")
        return None if value is None else fraction_of(value)

    @property
    def statistics(self) -> dict[str, Any]:
        """With `stats`, what each technique did."""
        return dict(self._single.get("statistics", {}))

    @property
    def sink_choice(self) -> SinkChoice | None:
        """With `choose_sinks`, the choice that this result is for."""
        choice = self._single.get("sink_choice")
        return SinkChoice(tuple(choice["chosen"]), choice["proven"]) if choice else None

    @cached_property
    def failures(self) -> tuple[Failure, ...]:
        """With `each_failure`, the failures, the worst first. All else is of the intact network."""
        listed = json.loads(self._texts.get("failures", "{}")).get("failures", ())
        return tuple(map(failure_of, listed))

    def to_json(self) -> str:
        """The text of its result file, which does not hold the `failures`."""
        return self._texts["result"]

    def save(
        self, output: FilePath | Iterable[FilePath], *, force: bool = False,
        node_numbers: Table | None = None, number_column: str | None = None,
        slot_us: int | str | None = None, bandwidth: float | str | None = None,
        frequency: float | str | None = None, channel_spacing: float | str | None = None,
        datarate: float | str | None = None,
    ) -> None:
        """Writes the result (.json), or its frame as a slot table (.csv), for EMANE (.xml) or for
        Contiki-NG (.h).

        The frame is that of `max_slots`, or else of `repeats`, or else the fractional one. If
        that is too long to list it is the `limited` one, with a warning.

        Args:
            output: A file, or a list of them.
            force: Overwrite files that are there.
            node_numbers, number_column: A table of id and number for the radio stack, and its
                column of numbers. By default ids that are numbers serve, or else the order.
            slot_us, bandwidth, frequency, channel_spacing, datarate: EMANE's, in microseconds,
                hertz and bits a second.
        """
        options = keywords(locals(), "self", "output")
        with Tables() as tables:
            options["node_numbers"] = tables.path_of("node_numbers", node_numbers)
            tables.run("save_result", self._network._subject,
                       {**options, "text": self.to_json(), "output_list": output or ""})

    def to_dataframe(self) -> pandas.DataFrame:
        """The slot table of the frame that save() would list, with a row for each transmission.

        The columns are slot, link, from and to, and what applies of sinr_db, channel, power_dbm,
        packets and ack_sinr_db.
        """
        table = self._run("slots").document()
        rows = [{"slot": slot, **row}
                for slot, entry in enumerate(table["order"]) for row in table["entries"][entry]]
        return link_frame(self._network, rows, ["slot"])

    def plot(self, kind: Literal["map", "frame"] | None = None, *, ax: Axes | None = None) -> Axes:
        """Draws it with matplotlib, on `ax` or on a new figure, and returns the axes.

        The "map" shows the links, coloured by their weight in the certificate and as wide as their
        share of the slots. The "frame" shows when each link sends in the frame that save() would
        list. The default is the map, if the nodes have positions.
        """
        if kind not in (None, "map", "frame"):
            raise InputError(f"kind: {kind!r} is not one of map, frame")
        if kind == "map" or (kind is None and _plot.has_map(self._network)):
            return _plot.draw_map(ax, self._network, self.fractional, self.certificate, self.sinks)
        return _plot.draw_frame(ax, self._network, self._run("slots").document())

    def _title(self) -> str:
        files = self._network._subject.files()
        return os.path.basename(files[0]).decode(errors="replace") if files else "sinrsched"

    def _repr_html_(self) -> str:
        if self.scenarios or "failures" in self._texts:
            return f"<pre>{html.escape(str(self))}</pre>"
        # A frame of its own keeps the page's styles and scripts apart from the notebook's.
        page = self._run("report", title=self._title()).texts["page"]
        return ('<div><iframe sandbox="allow-scripts" title="sinrsched report" style="width: 100%; '
                f'height: 720px; border: 0" srcdoc="{html.escape(page)}"></iframe></div>')

    def __str__(self) -> str:
        return self._texts.get("summary") or run(
            "summary", self._network._subject, text=self.to_json()).texts["summary"]

    def __repr__(self) -> str:
        if self.scenarios:
            values = f"{len(self.scenarios)} scenarios"
        else:
            values = f"fractional {float(self.fractional.value):.8g}"
            values += f", integer {self.integer.value}" if self.integer else ""
        return f"<Result: {values}, {'optimal' if self.optimal else 'bounded'}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return result_of, (self._network, self._texts)


def result_of(network: Network, texts: dict[str, str]) -> Result:
    result = Result.__new__(Result)
    result._network = network
    result._texts = texts
    return result
