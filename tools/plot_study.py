#!/usr/bin/python3
"""Turn the CSV files of `sinrsched sweep` into a table and the paper's two figures.

Prints a Markdown table with a row for each cell. With -o PREFIX it also draws PREFIX-share, the
percentage of networks that have a gain, and PREFIX-gain, the mean gain of those networks,
and writes their data to PREFIX-cells.csv.
"""
import argparse
import csv
import math
import statistics
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

# Rows that differ in these are of different studies.
SETTINGS = ("direction", "power_mw", "noise_mw", "beta", "reference_distance_m",
            "reference_loss_db", "paper_limits")
COLUMNS = ("nodes", "side_m", "alpha", "seed", "links", "gain", "has_gain", "status", *SETTINGS)
NORMAL_95 = 1.959964


class BadInput(Exception):
    pass


class Place(NamedTuple):
    alpha: float
    side_m: float
    nodes: int


class Estimate(NamedTuple):
    """A value and its 95% confidence interval."""
    value: float
    low: float
    high: float


def student_95(freedom: int) -> float:
    """The t beyond which, on both sides together, 5% of Student's distribution lies."""
    # With t = sqrt(freedom) * tan(angle), the density is proportional to cos(angle)^(freedom - 1).
    scale = 2 * math.exp(math.lgamma((freedom + 1) / 2) - math.lgamma(freedom / 2))
    step = 1e-4 / math.sqrt(freedom)
    angle = mass = 0.0
    while mass < 0.95:
        density = scale / math.sqrt(math.pi) * math.cos(angle + step / 2) ** (freedom - 1)
        mass += density * step
        angle += step
    return math.sqrt(freedom) * math.tan(angle - (mass - 0.95) / density)


@dataclass
class Cell:
    seeds: set[int] = field(default_factory=set)
    links: list[int] = field(default_factory=list)
    gains: list[float] = field(default_factory=list)  # of the networks proven to have one
    undecided: int = 0
    unproven: int = 0

    def add(self, row: dict[str, str]) -> None:
        seed = int(row["seed"])
        if seed in self.seeds:
            raise ValueError("this network already has a row")
        if row["has_gain"] not in ("yes", "no", "undecided"):
            raise ValueError("has_gain is not yes, no or undecided")
        self.seeds.add(seed)
        if row["links"]:
            self.links.append(int(row["links"]))
        if row["has_gain"] == "yes":
            self.gains.append(float(Fraction(row["gain"])))
        self.undecided += row["has_gain"] == "undecided"
        self.unproven += row["status"] != "optimal"

    def share(self) -> Estimate | None:
        """The percentage of the decided networks that have a gain, with Wilson's interval."""
        total = len(self.seeds) - self.undecided
        if total == 0:
            return None
        hits, square = len(self.gains), NORMAL_95 ** 2
        centre = (hits + square / 2) / (total + square)
        half = NORMAL_95 * math.sqrt(hits * (total - hits) / total + square / 4) / (total + square)
        return Estimate(100 * hits / total, 100 * max(centre - half, 0), 100 * (centre + half))

    def mean_gain(self) -> Estimate | None:
        """With Student's interval, which one network does not have."""
        if not self.gains:
            return None
        mean, count = statistics.fmean(self.gains), len(self.gains)
        if count == 1:
            return Estimate(mean, math.nan, math.nan)
        half = student_95(count - 1) * statistics.stdev(self.gains) / math.sqrt(count)
        return Estimate(mean, mean - half, mean + half)


def read_rows(path: Path) -> Iterator[tuple[str, dict[str, str]]]:
    """Each row, with its place for messages."""
    with path.open(newline="", encoding="utf-8-sig", errors="replace") as file:
        reader = csv.reader(file)
        header: list[str] = next(reader, [])
        if missing := [name for name in COLUMNS if name not in header]:
            raise BadInput(f"{path}: not a file of `sinrsched sweep`: no column {missing[0]}")
        for cells in reader:
            place = f"{path}: line {reader.line_num}"
            if not cells or cells == header:  # as where shards were joined by cat
                continue
            if len(cells) != len(header):
                raise BadInput(f"{place}: the row is not whole; `sweep --resume` mends a torn end")
            yield place, dict(zip(header, cells))


def read_cells(paths: list[Path]) -> dict[Place, Cell]:
    cells: dict[Place, Cell] = defaultdict(Cell)
    settings: dict[str, str] = {}
    for path in paths:
        for place, row in read_rows(path):
            for name in SETTINGS:
                if settings.setdefault(name, row[name]) != row[name]:
                    raise BadInput(f"{place}: {name} is {row[name]}, but was {settings[name]}")
            try:
                cells[Place(float(row["alpha"]), float(row["side_m"]), int(row["nodes"]))].add(row)
            except (ValueError, ZeroDivisionError) as error:
                raise BadInput(f"{place}: {error}") from error
    if not cells:
        raise BadInput("there are no rows")
    return dict(sorted(cells.items()))


def estimate_text(estimate: Estimate | None, digits: int) -> str:
    if estimate is None:
        return "-"
    value, low, high = (f"{number:.{digits}f}" for number in estimate)
    return value if math.isnan(estimate.low) else f"{value} ({low} to {high})"


def table_lines(cells: dict[Place, Cell]) -> Iterator[str]:
    yield ("| alpha | side, m | nodes | networks | mean links | % with a gain | mean gain "
           "| undecided | unproven |")
    yield "|--:" * 9 + "|"
    for place, cell in cells.items():
        links = f"{statistics.fmean(cell.links):.1f}" if cell.links else "-"
        yield (f"| {place.alpha:g} | {place.side_m:.10g} | {place.nodes} | {len(cell.seeds)} "
               f"| {links} | {estimate_text(cell.share(), 1)} "
               f"| {estimate_text(cell.mean_gain(), 4)} | {cell.undecided} | {cell.unproven} |")


def cell_rows(cells: dict[Place, Cell]) -> Iterator[list[str]]:
    """The table, with a number in each field, or nothing."""
    def fields(estimate: Estimate | None, digits: int) -> list[str]:
        return ["" if math.isnan(number) else f"{number:.{digits}f}"
                for number in estimate or [math.nan] * 3]

    yield ["alpha", "side_m", "nodes", "networks", "mean_links", "percent_with_gain",
           "percent_low", "percent_high", "mean_gain", "gain_low", "gain_high", "undecided",
           "unproven"]
    for place, cell in cells.items():
        yield [f"{place.alpha:g}", f"{place.side_m:.10g}", str(place.nodes), str(len(cell.seeds)),
               f"{statistics.fmean(cell.links):.1f}" if cell.links else "",
               *fields(cell.share(), 1), *fields(cell.mean_gain(), 4), str(cell.undecided),
               str(cell.unproven)]


def draw(cells: dict[Place, Cell], measure: Callable[[Cell], Estimate | None], least: float,
         label: str, path: Path) -> None:
    """A panel for each alpha, with a line for each side."""
    import matplotlib
    from matplotlib.figure import Figure

    alphas = sorted({place.alpha for place in cells})
    sides = sorted({place.side_m for place in cells})
    figure = Figure(figsize=(2 + 5.5 * len(alphas), 4.2), layout="constrained")
    panels = figure.subplots(1, len(alphas), sharey=True, squeeze=False)[0]
    for alpha, panel in zip(alphas, panels):
        for index, side_m in enumerate(sides):
            points = [(place.nodes, estimate) for place, cell in cells.items()
                      if place[:2] == (alpha, side_m) and (estimate := measure(cell))]
            nodes = [count for count, _ in points]
            colour = matplotlib.colormaps["tab10"](index % 10)
            panel.plot(nodes, [estimate.value for _, estimate in points], color=colour,
                       marker="osD^v<>pPX"[index % 10], markersize=4,
                       label=f"{side_m / 1000:g} km")
            panel.vlines(nodes, [estimate.low for _, estimate in points],
                         [estimate.high for _, estimate in points], color=colour, alpha=0.5)
        panel.set(xlabel="Nodes", title=f"alpha = {alpha:g}" if len(alphas) > 1 else "")
        panel.grid(alpha=0.25)
    # The wide interval of a cell with two or three networks would flatten every line.
    most = max((found.value for found in map(measure, cells.values()) if found), default=least)
    span = most - least or 1
    panels[0].set(ylabel=label, ylim=(least - 0.02 * span, most + 0.2 * span))
    panels[-1].legend(title="Side", loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    # Text stays text, and equal data give an equal file.
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "sinrsched"}):
        figure.savefig(path, dpi=150, metadata={"Date": None} if path.suffix == ".svg" else None)


def write_outputs(cells: dict[Place, Cell], prefix: str, suffix: str, force: bool) -> None:
    share, gain = (Path(f"{prefix}-{name}.{suffix}") for name in ("share", "gain"))
    data = Path(f"{prefix}-cells.csv")
    for path in (share, gain, data):
        if path.exists() and not force:
            raise BadInput(f"{path}: already exists; --force overwrites it")
    try:
        draw(cells, Cell.share, 0, "Networks with a gain (%)", share)
        draw(cells, Cell.mean_gain, 1, "Mean gain of the networks that have one", gain)
    except ImportError as error:
        raise BadInput(f"figures need matplotlib (python3-matplotlib): {error}") from error
    data.write_text("".join(",".join(row) + "\n" for row in cell_rows(cells)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="RESULTS.csv",
                        help="a sweep's file, or the files of its shards")
    parser.add_argument("-o", "--output", metavar="PREFIX", help="of the figures and their data")
    parser.add_argument("--format", choices=("svg", "png", "pdf"), default="svg",
                        help="of the figures (default: svg)")
    parser.add_argument("-f", "--force", action="store_true", help="overwrite existing files")
    options = parser.parse_args()
    try:
        cells = read_cells(options.files)
        if options.output:
            write_outputs(cells, options.output, options.format, options.force)
    except (BadInput, OSError, csv.Error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print("\n".join(table_lines(cells)))
    return 0


if __name__ == "__main__":
    sys.exit(main())
