"""Counting, storing and listing a network's feasible matchings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, overload

from ._errors import CountStopped, warn
from ._network import Transmission
from ._options import keywords
from ._store import NetworkLike, Store, StoreLike, as_network, as_store, store_of
from ._tasks import Progress, run
from ._values import FilePath, Names

Kernel = Literal["avx512", "avx2", "neon", "plain"]
Tree = Literal["links", "senders"]
Codec = Literal["zlib", "zstd"]

_DUMP_BATCH = 4096


@overload
def count(
    network: NetworkLike, *, estimate: Literal[False] = ..., maximal: bool = ...,
    kernel: Kernel | None = ..., tree: Tree | None = ..., time_limit: float | None = ...,
    force: bool = ..., threads: int | None = ..., progress: Progress = ...,
) -> int: ...


@overload
def count(
    network: NetworkLike, *, estimate: Literal[True], maximal: bool = ...,
    kernel: Kernel | None = ..., tree: Tree | None = ..., threads: int | None = ...,
) -> dict[str, Any]: ...


def count(
    network: NetworkLike, *, estimate: bool = False, maximal: bool = False,
    kernel: Kernel | None = None, tree: Tree | None = None, time_limit: float | None = None,
    force: bool = False, threads: int | None = None, progress: Progress = False,
) -> int | dict[str, Any]:
    """Counts the feasible matchings of one channel.

    Args:
        network: A Network, a Store, or the file of either.
        estimate: Return, within a second, what `count --estimate --json` prints: the likely
            `matchings`, `low` and `high`, and their store's `bytes` and `enumerate_seconds`.
        maximal: Only those that no link can be added to.
        kernel, tree: The instruction set and the shape of the search (default: the quickest).
        time_limit: Raise CountStopped after so many seconds.
        force: Count even if it would take months.
        threads: Default: all that the process may use.
        progress: True shows it on standard error; a function gets each line.
    """
    options = keywords(locals(), "network")
    counted = run("count", as_network(network)._subject, **options).document()
    if estimate:
        return counted
    if not counted["complete"]:
        raise CountStopped(counted["matchings"])
    return int(counted["matchings"])


def enumerate(
    network: NetworkLike, output: FilePath, *,
    maximal: bool = False, resume: bool = False, shard: tuple[int, int] | str | None = None,
    codec: Codec | None = None, kernel: Kernel | None = None, tree: Tree | None = None,
    time_limit: float | None = None, force: bool = False, threads: int | None = None,
    progress: Progress = False,
) -> Store:
    """Writes the feasible matchings to a store, and opens it.

    After Ctrl-C, a crash or the time limit the file is valid, and can be resumed.

    Args:
        network: A Network, a Store, or the file of either.
        output: The store's file.
        resume: Finish the store if it has been begun. A finished one is just opened.
        shard: (i, n) writes only share i of n, from 0.
        codec: How blocks are compressed (default: zlib).
        time_limit: After so many seconds, warn and return a store that is not `complete`.
        force: Overwrite the file, and start even if the disk seems too small.
        maximal, kernel, tree, threads, progress: As for count().
    """
    options = keywords(locals(), "network")
    store = store_of(run("enumerate", as_network(network)._subject, **options).made)
    if not store._info["complete"]:
        warn("stopped early; the same call with resume=True finishes the store")
    return store


def info(store: StoreLike) -> dict[str, Any]:
    """What a store holds, as `info --json` prints it."""
    return run("info", as_store(store)._subject).document()


def check(store: StoreLike, *, threads: int | None = None,
          progress: Progress = False) -> dict[str, Any]:
    """Reads all of a store. Returns what `check --json` prints, with `intact` and `damage`."""
    return run("check", as_store(store)._subject, threads=threads, progress=progress).document()


def merge(shards: Iterable[Store | FilePath], output: FilePath, *, force: bool = False,
          progress: Progress = False) -> Store:
    """Joins all the shards of a store into one file, and opens it. `force` overwrites it."""
    options = keywords(locals(), "shards")
    store = store_of(run("merge", as_store(shards)._subject, **options).made)
    if not store.complete:
        warn("a shard is unfinished, and so is the merged store; resume=True finishes it")
    return store


def dump(
    store: StoreLike, *, size: int | None = None, min_size: int | None = None,
    max_size: int | None = None, containing: Names | None = None,
) -> Iterator[tuple[str, ...] | tuple[Transmission, ...]]:
    """Yields a store's matchings one by one. Store.batches() is far quicker.

    A matching is a tuple of link ids or, if the radio has levels or rates, of Transmissions.

    Args:
        store: A Store, its file, or a list of all its shards.
        size, min_size, max_size: Only matchings of exactly, at least or at most so many links.
        containing: Only matchings with this link, or with all of these.
    """
    options = keywords(locals(), "store")
    opened = as_store(store)
    network = opened.network
    members: Sequence[Any] = network.transmissions
    if not {"power_levels_dbm", "rates"} & network.radio.keys():
        members = [link.id for link in network.links]
    return _unpacked(opened._stream({**options, "batch_size": _DUMP_BATCH}), members)


def _unpacked(batches: Iterable[bytearray], members: Sequence[Any]) -> Iterator[tuple[Any, ...]]:
    for batch in batches:
        numbers = memoryview(batch).cast("H").tolist()
        start = 0
        while start < len(numbers):
            end = start + 1 + numbers[start]
            yield tuple(members[number] for number in numbers[start + 1:end])
            start = end


def profile(
    network: NetworkLike, *, maximal: bool = False, codec: Codec | None = None,
    kernel: Kernel | None = None, tree: Tree | None = None, time_limit: float | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Where an enumeration's time goes, as `profile --json` prints it.

    A network that needs more than `time_limit` seconds (default: 20) is sampled. The other options
    are those of enumerate(). `peak_memory_bytes` is that of the whole Python process.
    """
    options = keywords(locals(), "network")
    return run("profile", as_network(network)._subject, **options).document()
