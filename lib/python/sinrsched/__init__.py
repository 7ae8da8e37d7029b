"""Provably optimal link schedules under the SINR interference model.

    network = sinrsched.generate(nodes=60, side=4000, seed=1)
    result = sinrsched.solve(network)
    assert sinrsched.verify(network, result).ok
    print(result.fractional.value, result.integer.value)

There is a function for each command of the `sinrsched` program, and its keyword arguments are the
command's options. Values are exact: Fraction and int. Long calls let other threads run, and stop on
Ctrl-C. numpy, pandas, networkx and matplotlib are needed only by what takes or gives their types.
"""

from . import _native
from ._checking import Verdict, explain, read_result, report, verify
from ._errors import CountStopped, Error, InputError, RunError, SinrschedWarning
from ._from_memory import from_dataframe, from_networkx, from_positions, from_signals
from ._importing import generate, read
from ._matchings import check, count, dump, enumerate, info, merge, profile
from ._network import Link, Network, Node, Transmission
from ._result import Result
from ._solution import Bounds, Entry, Failure, Flow, Route, SinkChoice, Solution
from ._solving import export, solve
from ._store import Store
from ._sweep import sweep

__version__: str = _native.version

__all__ = [
    "Bounds", "CountStopped", "Entry", "Error", "Failure", "Flow", "InputError", "Link", "Network",
    "Node", "Result", "Route", "RunError", "SinkChoice", "SinrschedWarning", "Solution", "Store",
    "Transmission", "Verdict", "check", "count", "dump", "enumerate", "explain", "export",
    "from_dataframe", "from_networkx", "from_positions", "from_signals", "generate", "info",
    "merge", "profile", "read", "read_result", "report", "solve", "sweep", "verify",
]

# Tracebacks then show the names that a user can catch.
for _kind in (CountStopped, Error, InputError, RunError, SinrschedWarning):
    _kind.__module__ = __name__
