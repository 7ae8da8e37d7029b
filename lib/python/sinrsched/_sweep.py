"""Studies of many random networks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ._errors import warn
from ._importing import Direction
from ._options import keywords
from ._tasks import Progress, run
from ._values import FilePath


def sweep(
    output: FilePath, *,
    nodes: int | Iterable[int] | str,
    side: float | Iterable[float] | str,
    instances: int,
    alpha: float | Iterable[float] | str | None = None,
    first_seed: int = 1, direction: Direction = "one", time_limit: float | None = None,
    matchings: bool = False, paper_limits: bool = False,
    shard: tuple[int, int] | str | None = None, resume: bool = False,
    power_mw: float | None = None, power_dbm: float | None = None,
    noise_mw: float | None = None, noise_dbm: float | None = None,
    beta: float | None = None, beta_db: float | None = None,
    reference_loss_db: float | None = None, reference_distance: float | None = None,
    force: bool = False, threads: int | None = None, progress: Progress = False,
) -> dict[str, Any]:
    """Solves a grid of random networks into a CSV file. Returns what `sweep --json` prints.

    Each row is saved as it is found, so Ctrl-C loses nothing.

    Args:
        output: The file, which pandas.read_csv() reads.
        nodes, side, alpha: The axes of the grid, each a number or a list.
        instances, first_seed: Each cell takes so many seeds, from this one.
        time_limit: Record a network with its bounds after so many seconds (default: 60).
        matchings: Also count each network's matchings.
        paper_limits: Drop networks with no links, over 128 links or over 50 million matchings.
        shard: (i, n) does only share i of n, from 0.
        resume: Keep the file's rows, and solve only the other networks.
        direction: As for generate(), as is the radio.
        force, threads, progress: As for solve().
    """
    options = keywords(locals(), "nodes", "side", "alpha")
    tally = run("sweep", nodes_list=nodes, side_list=side, alpha_list=alpha, **options).document()
    if tally["unproven"]:
        warn(f"the time limit left {tally['unproven']:,} of the networks with a value unproven")
    return tally
