"""Solving, and the model for other solvers."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import Any, Literal

from ._errors import InputError, warn
from ._needs import Needs, Table, put_needs
from ._network import Network
from ._options import keywords, spelled
from ._result import Result, result_of
from ._store import Store, StoreLike, as_either, as_network
from ._tables import Tables
from ._tasks import Answer, Progress
from ._values import FilePath, Names

Routing = Literal["best", "shortest"]


def solve(
    source: Network | StoreLike, *,
    demands: Needs | None = None,
    sinks: Names | None = None,
    traffic: Needs | None = None,
    routing: Routing | None = None,
    drop_unroutable: bool = False,
    without: Names | None = None,
    without_nodes: Names | None = None,
    fractional_only: bool = False,
    repeats: int | None = None,
    max_slots: int | None = None,
    time_limit: float | None = None,
    each_failure: Literal["nodes", "links"] | None = None,
    choose_sinks: int | None = None,
    candidates: Names | None = None,
    method: Literal["auto", "store", "direct", "full"] | None = None,
    pricing_memory: int | None = None,
    start_from: Result | FilePath | None = None,
    stats: bool = False,
    output: FilePath | Iterable[FilePath] | None = None,
    proof: FilePath | None = None,
    force: bool = False,
    node_numbers: Table | None = None, number_column: str | None = None,
    slot_us: int | str | None = None, bandwidth: float | str | None = None,
    frequency: float | str | None = None, channel_spacing: float | str | None = None,
    datarate: float | str | None = None,
    encoding: str | None = None,
    threads: int | None = None,
    progress: Progress = False,
) -> Result:
    """Finds the best fractional and integer schedules, and proves them.

    Each solve of an open Store begins with what those before it learned. The values do not depend
    on that, but which of several optimal frames is found may.

    Args:
        source: A Network, a Store, the file of either, or a list of a store's shards.
        demands: {link: demand} for the links that differ from the network, a value for each link,
            or a table as a file or a data frame. {name: demands}, or a table with several columns,
            gives Result.scenarios.
        sinks: Route a packet from each other node to whichever of these suits.
        traffic: Flows to route: a list of (from, to) or (from, to, demand), {(from, to): demand},
            {from: demand}, or a table. An end that is None, "*" or missing is any of `sinks`.
            {name: traffic} gives scenarios.
        routing: "best" chooses the routes with the schedule, and "shortest" takes fewest hops.
        drop_unroutable: Leave out the flows that have no path.
        without, without_nodes: Leave out these links, or every link and flow of these nodes.
        fractional_only: Leave out the integer value.
        repeats: Also find the shortest frame that serves each demand so many times.
        max_slots: Also find the best frame of at most so many slots.
        time_limit: After so many seconds, warn and return valid schedules and bounds.
        each_failure: Solve again without each node or link, for Result.failures.
        choose_sinks, candidates: Pick so many sinks beside `sinks`, among these nodes or all.
        method: Take the columns from the "store", by "direct" search, or in "full" at once.
        pricing_memory: MiB for the stored matchings that stay decoded.
        start_from: Begin at an earlier result of the same network.
        stats: Fill Result.statistics.
        output: Files as for Result.save(), or for the table of `each_failure`. They are checked
            before the solve, and written even after Ctrl-C.
        proof: A file for the proof of the bounds on whole frames, which verify() checks.
        force, node_numbers, number_column, slot_us, bandwidth, frequency, channel_spacing,
            datarate: As for Result.save().
        encoding: Of tables that are not Unicode.
        threads: Default: all that the process may use.
        progress: True shows the bounds on standard error; a function gets each line.
    """
    options = keywords(locals(), "source", "output")
    opened = as_either(source)
    network = as_network(opened)
    if output is not None:
        options["output_list"] = output
    with Tables() as tables:
        put_needs(options, tables, network, scenarios=True)
        options["node_numbers"] = tables.path_of("node_numbers", node_numbers)
        if isinstance(start_from, Result):
            options["start_from"] = tables.add_text("start_from", start_from.to_json())
        if isinstance(opened, Store):
            answer = _solve_in_session(opened, tables, options)
        else:
            answer = tables.run("solve", opened._subject, options)
    result = result_of(network, answer.texts)
    _conclude(result)
    return result


def _solve_in_session(store: Store, tables: Tables, options: dict[str, Any]) -> Answer:
    """A session is taken out while it is used, so that another thread opens one of its own."""
    settings = spelled({name: options[name] for name in ("method", "pricing_memory", "threads")})
    key = (os.getpid(), repr(settings))
    cold = store._subject
    session = store._sessions.pop(key, None)
    try:
        answer = tables.run("solve", session or cold, options)
    except (InputError, TypeError):
        # A slip in a notebook must not cost what was learned.
        store._keep_session(key, session)
        raise
    store._keep_session(key, answer.made)
    return answer


def _conclude(result: Result) -> None:
    """Warns of what was asked for and not reached, as the command line does."""
    for name, part in (result.scenarios or {"": result}).items():
        limited = part._document.get("limited", {})
        if limited.get("status") == "none" and limited.get("asked_for", True):
            option = f"{name}{': ' if name else ''}--max-slots {limited['max_slots']}"
            needed = -(-(part.integer or part.fractional).lower_bound // 1)
            if needed > int(limited["max_slots"]):
                raise InputError(f"{option}: no frame is that short; serving every demand once "
                                 f"takes at least {needed} slots")
            warn(f"{option}: no frame so short was found, though one may exist")
        if part._document.get("store_check") == "stopped":
            warn("a pass over the store was stopped and confirms nothing; its bound rests on the "
                 "search of the network alone")
    failures = json.loads(result._texts.get("failures", "{}")).get("failures", ())
    if not result.optimal:
        warn("stopped by a limit before every optimum was proven; schedules and bounds are valid")
    elif any(failure["status"] != "optimal" for failure in failures):
        warn("stopped by a limit before every failure was solved; the bounds are valid")
    if not result._document.get("sink_choice", {}).get("proven", True):
        warn("stopped by a limit before every other choice of sinks was ruled out")


def export(
    source: Network | StoreLike, output: FilePath, *,
    integer: bool = False, maximal: bool = False, row_prefix: str | None = None,
    demands: Needs | None = None, sinks: Names | None = None, traffic: Needs | None = None,
    routing: Routing | None = None, drop_unroutable: bool = False,
    without: Names | None = None, without_nodes: Names | None = None, scenario: str | None = None,
    encoding: str | None = None, force: bool = False, threads: int | None = None,
    progress: Progress = False,
) -> dict[str, Any]:
    """Writes the whole LP or ILP for another solver. Returns what `export --json` prints.

    Args:
        source: As for solve(), as are the demands, the traffic and all options not listed here.
        output: A file *.lp or *.mps, with .gz to compress it.
        integer: Make the variables integer.
        maximal: Cover the links with maximal matchings: a smaller model.
        row_prefix: The letters that begin the links' rows (default: "e"; CPLEX needs another).
        scenario: Which one, if there are several.
    """
    options = keywords(locals(), "source")
    opened = as_either(source)
    with Tables() as tables:
        put_needs(options, tables, as_network(opened))
        return tables.run("export", opened._subject, options).document()
