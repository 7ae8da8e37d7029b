"""Open stores, and the arguments that may name one."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Union

from . import _native
from ._errors import InputError, warn
from ._network import Network, network_of
from ._options import keywords
from ._tasks import Job, run
from ._values import FilePath, Names, is_list, is_path, wrong_type

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

_BATCH_BYTES = 4 << 20


class Store:
    """A network's feasible matchings, in a file that is open for reading.

    It also keeps what solve() learned of it, so that each further solve is much quicker. close(),
    or the end of a `with` block, frees that. It pickles as the names of its files.

    Args:
        files: A store, one of its shards, or a list of all its shards.
    """

    def __init__(self, files: FilePath | Iterable[FilePath]) -> None:
        self._adopt(run("open_store", file_list=files).made)

    def _adopt(self, subject: _native.Subject) -> None:
        self._open: _native.Subject | None = subject
        self._files = tuple(os.path.abspath(os.fsdecode(file)) for file in subject.files())
        self._info = run("info", subject).document()
        self._network = network_of(subject.network_alone())
        # The session of the last solve, by its process and its settings.
        self._sessions: dict[tuple[Any, ...], _native.Subject] = {}

    @property
    def _subject(self) -> _native.Subject:
        if self._open is None:
            raise InputError(f"{self._files[0]}: the store is closed")
        return self._open

    def _keep_session(self, key: tuple[Any, ...], session: _native.Subject | None) -> None:
        if session is not None and self._open is not None:
            self._sessions = {key: session}

    @property
    def files(self) -> tuple[str, ...]:
        """The absolute paths of its files."""
        return self._files

    @property
    def network(self) -> Network:
        """The network that it was made from."""
        return self._network

    @property
    def matchings(self) -> int:
        """How many matchings it holds."""
        return int(self._info["matchings"])

    @property
    def complete(self) -> bool:
        """False if it is only one shard, or if enumerate(..., resume=True) has more to do."""
        return self._info["complete"] and "shard" not in self._info

    def batches(
        self, batch_size: int | None = None, *,
        size: int | None = None, min_size: int | None = None, max_size: int | None = None,
        containing: Names | None = None,
    ) -> Iterator[NDArray[numpy.bool_]]:
        """Yields the matchings as numpy arrays of booleans, in memory that does not grow.

        A row is a matching, and column i is `network.transmissions[i]`: link i, unless the radio
        has levels or rates. So `batch @ weights` weighs each matching. A batch has `batch_size`
        rows, by default about 4 MiB of them. The other options choose matchings, as for dump().
        """
        options = keywords(locals(), "self")
        import numpy

        width = len(self.network.transmissions)
        if batch_size is None:
            options["batch_size"] = _BATCH_BYTES // max(width, 1)
        return (numpy.frombuffer(batch, dtype=numpy.bool_).reshape(-1, width)
                for batch in self._stream({**options, "dense": True}))

    def _stream(self, options: dict[str, Any]) -> Iterator[bytearray]:
        job = Job("stream", self._subject, options)
        if not self._info["complete"]:
            warn(f"{self._files[0]} is unfinished: these are not all of the matchings")
        return job.batches()

    def close(self) -> None:
        """Lets go of the files, and of what solve() kept. Calls that are under way go on."""
        self._open = None
        self._sessions.clear()

    def __enter__(self) -> Store:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return Store, (self._files,)

    def __repr__(self) -> str:
        return (f"<Store {os.path.basename(self._files[0])!r} of {self.matchings:,} matchings"
                f"{'' if self.complete else ', incomplete'}{'' if self._open else ', closed'}>")


# Each may also be named by its file, and a store stands for its network.
NetworkLike = Union[Network, Store, FilePath]
StoreLike = Union[Store, FilePath, Iterable[FilePath]]


def store_of(subject: _native.Subject) -> Store:
    store = Store.__new__(Store)
    store._adopt(subject)
    return store


def as_network(given: Any) -> Network:
    if isinstance(given, (Network, Store)):
        return given if isinstance(given, Network) else given.network
    if not is_path(given):
        raise wrong_type(given, "network", "a Network, a Store or a path")
    return network_of(run("load_network", file=given).made)


def _files_of(given: Any, place: str, expected: str) -> list[Any]:
    if not (is_path(given) or is_list(given)):
        raise wrong_type(given, place, expected)
    parts = [given] if is_path(given) else given
    return [file for part in parts for file in (part.files if isinstance(part, Store) else [part])]


def as_store(given: Any) -> Store:
    if isinstance(given, Store):
        return given
    return Store(_files_of(given, "store", "a Store, a path or a list of shards"))


def as_either(given: Any) -> Network | Store:
    if isinstance(given, (Network, Store)):
        return given
    files = _files_of(given, "source", "a Network, a Store, a path or a list of shards")
    subject = run("open_either", file_list=files).made
    return store_of(subject) if subject.is_store() else network_of(subject)
