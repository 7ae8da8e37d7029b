"""Reading, verifying and reporting results, and explaining a slot."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._errors import InputError, warn
from ._needs import Needs, Table, put_needs
from ._network import Network
from ._options import keywords
from ._result import Result, result_of
from ._solving import Routing
from ._store import NetworkLike, as_network
from ._tables import Tables
from ._tasks import Progress, run
from ._values import FilePath, Names, is_data_frame, is_path, plain_text, wrong_type


@dataclass(frozen=True)
class Verdict:
    """What verify() found. It is true if `ok`. Each text is a sentence that starts with its place.

    Attributes:
        ok: There is no fault, and no check was stopped.
        faults: What is wrong.
        confirmed: What was checked, and holds.
        not_checked: What is claimed, and was not checked.
        differences: How the demands differ from the network's, which is no fault.
        length: For a frame that someone wrote, how it compares with the optimum.
    """

    ok: bool
    faults: tuple[str, ...]
    confirmed: tuple[str, ...]
    not_checked: tuple[str, ...]
    differences: tuple[str, ...]
    length: str | None

    def __bool__(self) -> bool:
        return self.ok


def verify(
    network: NetworkLike, result: Result | Table, *,
    proof: FilePath | None = None, time_limit: float | None = None,
    demands: Needs | None = None, sinks: Names | None = None, traffic: Needs | None = None,
    routing: Routing | None = None, drop_unroutable: bool = False,
    without: Names | None = None, without_nodes: Names | None = None, scenario: str | None = None,
    node_numbers: Table | None = None, number_column: str | None = None,
    datarate: float | str | None = None,
    encoding: str | None = None, threads: int | None = None, progress: Progress = False,
) -> Verdict:
    """Checks a result, or a frame of your own, by the SINR formula and none of the solver's code.

    Args:
        network: A Network, a Store, or the file of either.
        result: A Result or its file, a slot table as a file or a data frame, or an EMANE schedule.
        proof: The file that solve() wrote with this result. Without it, a bound on whole frames
            that the certificate does not imply is `not_checked`.
        time_limit: Leave a result's certificate or proof unchecked after so many seconds, or the
            optimum that a frame is compared with unproven (default for that: 10).
        scenario: Which of several a frame is to serve. A result states its own demands or
            traffic; for a frame, those and all other options are as for solve().
    """
    options = keywords(locals(), "network", "result")
    checked = as_network(network)
    with Tables() as tables:
        put_needs(options, tables, checked)
        options["node_numbers"] = tables.path_of("node_numbers", node_numbers)
        options["result_file"] = (tables.add_frame("the slot table", result, "slot")
                                  if is_data_frame(result) else _file_of(tables, result))
        found = tables.run("verify", checked._subject, options).document()
    faults, confirmed, not_checked, differences = (
        tuple(map(tables.reword, found[name]))
        for name in ("faults", "confirmed", "not_checked", "differences"))
    return Verdict(found["ok"], faults, confirmed, not_checked, differences, found.get("length"))


def _file_of(tables: Tables, result: Any) -> Any:
    if isinstance(result, Result):
        return tables.add_text("the result", result.to_json())
    if not is_path(result):
        raise wrong_type(result, "result", "a Result or a path")
    return result


def _with_remarks(document: dict[str, Any], original: dict[str, Any]) -> None:
    """Copies the fields that the extension's reader passes over, where they are well formed."""
    choice = original.get("sink_choice")
    if (isinstance(choice, dict) and isinstance(choice.get("proven"), bool)
            and isinstance(choice.get("chosen"), list)
            and all(sink in document.get("sinks", ()) for sink in choice["chosen"])):
        document["sink_choice"] = choice
    if isinstance(original.get("statistics"), dict):
        document["statistics"] = original["statistics"]
    for part, original_part in zip(document.get("scenarios", ()), original.get("scenarios", ())):
        _with_remarks(part, original_part)


def _checked_result(network: Network, result: Result | FilePath) -> Result:
    with Tables() as tables:
        texts = tables.run("read_result", network._subject,
                           {"result_file": _file_of(tables, result)}).texts
    document = json.loads(texts["result"])
    names = [part["name"] for part in document.get("scenarios", ())]
    if len(set(names)) < len(names):
        raise InputError(f"{result}: two scenarios have the same name")
    _with_remarks(document, json.loads(texts["original"], parse_int=_bounded_int))
    return result_of(network, {"result": json.dumps(document) + "\n"})


def _bounded_int(text: str) -> int | float:
    # int() refuses a text of thousands of digits, which no count has.
    return int(text) if len(text) < 100 else float(text)


def read_result(network: NetworkLike, file: FilePath) -> Result:
    """Reads a result file of this network. Its frames must be valid; verify() checks the rest."""
    return _checked_result(as_network(network), file)


def report(network: NetworkLike, result: Result | FilePath, output: FilePath, *,
           scenario: str | None = None, force: bool = False) -> None:
    """Draws a result, or its file, as one self-contained web page (.html) or as a map (.svg).

    `scenario` says which one, if the result has several, and `force` overwrites the output.
    """
    shown = _checked_result(as_network(network), result)
    if scenario is not None:
        if plain_text(scenario, "scenario") not in shown.scenarios:
            raise InputError(f"scenario: {scenario!r} is not one of {list(shown.scenarios)}")
        shown = shown.scenarios[scenario]
    inputs = {} if isinstance(result, Result) else {"result_file": result}
    shown._run("report", output=output, force=force, **inputs,
               title=shown._title() + ("" if scenario is None else f": {scenario}"))


def explain(
    network: NetworkLike, links: Names, *,
    channel: int | Iterable[int] | None = None,
    power_dbm: float | Iterable[float] | None = None,
    packets: int | Iterable[int] | None = None,
) -> dict[str, Any]:
    """Says whether links can share a slot, as `explain --json` prints it.

    That is `feasible`, the `reasons` if not, and the `links` with their SINR. Each setting is one
    value for all links, or one for each. Channels and levels that are left open are searched for,
    and an open rate is the lowest.
    """
    explained = run("explain", as_network(network)._subject, links_list=links,
                    channel_list=channel, power_dbm_list=power_dbm, packets_list=packets).document()
    if explained["feasible"] is None:
        warn("the search for channels and levels gave up, so `feasible` is None")
    return explained
