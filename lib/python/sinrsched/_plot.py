"""A result, drawn with matplotlib."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._errors import InputError
from ._network import Network
from ._solution import Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS = 80


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(9, 6), constrained_layout=True)[1]


def _label(text: str) -> str:
    """An id, which matplotlib must not take for mathematics."""
    shown = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
    return shown.replace("$", r"\$")


def has_map(network: Network) -> bool:
    placed = {node.id for node in network.nodes if node.position}
    return bool(placed) and all({link.source, link.target} <= placed for link in network.links)


def draw_map(ax: Axes | None, network: Network, frame: Solution[Fraction],
             weights: Mapping[str, Fraction], sinks: Iterable[str]) -> Axes:
    if not has_map(network):
        raise InputError('a map needs the positions of the nodes; plot("frame") does not')
    from matplotlib.collections import LineCollection

    ax = _axes(ax)
    places = {node.id: node.position[:2] for node in network.nodes if node.position}
    slots: Counter[str] = Counter()
    for entry in frame.schedule:
        slots.update(dict.fromkeys(entry.links, entry.slots))
    busiest = max(slots.values(), default=1)
    # The heaviest come last, and so lie on top.
    used = sorted((link for link in network.links if slots[link.id]),
                  key=lambda link: weights.get(link.id, 0))
    ax.add_collection(LineCollection(
        [(places[link.source], places[link.target]) for link in network.links],
        colors="0.88", linewidths=0.6))
    lines = LineCollection([(places[link.source], places[link.target]) for link in used],
                           array=[float(weights.get(link.id, 0)) for link in used], cmap="plasma_r",
                           linewidths=[1 + 3 * slots[link.id] / busiest for link in used])
    lines.set_clim(0, float(max(weights.values(), default=1)))
    ax.add_collection(lines)
    ax.figure.colorbar(lines, ax=ax, label="weight in the certificate", shrink=0.7)
    ax.scatter(*zip(*places.values()), s=14, color="0.2", zorder=3)
    for sink in places.keys() & set(sinks):
        ax.scatter(*places[sink], s=90, marker="s", color="tab:green", zorder=4)
    for name, place in places.items() if len(places) <= _MOST_LABELS else ():
        ax.annotate(_label(name), place, xytext=(3, 3), textcoords="offset points", fontsize=7,
                    usetex=False, zorder=5)
    proof = "optimal" if frame.optimal else f"at least {float(frame.lower_bound):.6g}"
    ax.set(aspect="equal", xlabel="x (m)", ylabel="y (m)",
           title=f"{float(frame.value):.6g} slots per round ({proof})")
    return ax


def draw_frame(ax: Axes | None, network: Network, table: Mapping[str, Any]) -> Axes:
    ax = _axes(ax)
    turns: dict[str, list[tuple[int, int]]] = {}
    for slot, entry in enumerate(table["order"]):
        for sent in table["entries"][entry]:
            turns.setdefault(sent["link"], []).append((slot, sent.get("channel", 0)))
    links = [link for link in network.links if link.id in turns]
    for row, link in enumerate(links):
        ax.broken_barh([(slot, 1) for slot, _ in turns[link.id]], (row - 0.4, 0.8),
                       facecolors=[f"C{channel % 10}" for _, channel in turns[link.id]])
    if len(links) <= _MOST_LABELS:
        ax.set_yticks(range(len(links)))
        ax.set_yticklabels([_label(f"{link.source} → {link.target}") for link in links],
                           fontsize=6, usetex=False)
    slots = len(table["order"])
    ax.set(xlim=(0, max(slots, 1)), ylim=(max(len(links), 1) - 0.5, -0.5), xlabel="slot",
           ylabel="link", title=f"A frame of {slots:,} slots")
    return ax
