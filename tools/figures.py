#!/usr/bin/env python3
"""Measure the solver's tables of the manual, and print them or put them in its pages.

Commands are timed as whole processes. All parts take about six minutes on two idle cores.
"""
import argparse
import csv
import itertools
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from statistics import fmean, median
from typing import Any, NamedTuple

import store_payoff

INDOOR_RADIO = ("--power-dbm -25 --reference-loss-db 40 --alpha 3 --noise-dbm -100 --beta-db 10 "
                "--direction both").split()
PAPER_RADIO = "--beta-db 25 --noise-mw 8.004e-11".split()
RADIOS = ["--ack", "--power-levels-dbm -35,-30,-25", "--rates 10:1,16:2", "--channels 2",
          "--channels 4", "--channels 16", "--channels 4 --ack", "--channels 16 --ack"]
SINKS = ["1", "1,16,50", "4,16,24,42,50"]
LARGE = {"dense": (100, 2000, 2), "billion": (130, 4500, 8), "three billion": (150, 5000, 4),
         "ten billion": (150, 5000, 5)}
MPIRUN = ("mpirun --allow-run-as-root --oversubscribe --mca btl self,vader "
          "--mca btl_vader_single_copy_mechanism none -n 2").split()
PAPER_LINKS = 128
LIMIT_SECONDS = 30
STOPPED = 3  # the exit code

Row = list[str]


class Run(NamedTuple):
    seconds: float
    answer: dict[str, Any]

    def proven(self) -> bool:
        return all(self.answer[part]["status"] == "optimal" for part in ("fractional", "integer"))


class Bench:
    """Runs the program in the current folder, which holds lab.json."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.run("import", options.positions, *INDOOR_RADIO, "-o", "lab.json")
        self.nodes = [node["id"] for node in json.loads(Path("lab.json").read_bytes())["nodes"]]

    def some(self, items: Iterable[Any]) -> list[Any]:
        return list(itertools.islice(items, 1 if self.options.brief else None))

    def run(self, *words: object, under: Iterable[str] = ()) -> Run:
        command = [*under, *map(str, [self.options.program, *words]), "--json", "--force"]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode not in (0, STOPPED):
            sys.exit(f"{' '.join(command)} failed: {done.stderr}")
        return Run(seconds, json.loads(done.stdout))

    def solve(self, *words: object) -> Run:
        return self.run("solve", *words, "--time-limit", LIMIT_SECONDS)

    def generate(self, nodes: object, side: object, seed: object, *words: object) -> int:
        """Writes net.json, and returns its number of links."""
        return int(self.run("generate", "--nodes", nodes, "--side", side, "--seed", seed, *words,
                            *PAPER_RADIO, "-o", "net.json").answer["links"])


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 9.95 else f"{value:.{1 if value >= 0.995 else 2}f}"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 0.095 else f"{rounded(seconds)} s"


def decimal(fraction: str | int) -> str:
    return f"{float(Fraction(fraction)):.6f}".rstrip("0").rstrip(".")


def value_cells(run: Run) -> Row:
    """The fractional value, the integer value and the seconds."""
    values = [" to ".join(dict.fromkeys(decimal(part[name]) for name in ("lower_bound", "value")))
              for part in (run.answer["fractional"], run.answer["integer"])]
    return [*values, rounded(run.seconds) if run.proven() else f"stopped at {LIMIT_SECONDS}"]


def store_rows(bench: Bench) -> Iterator[Row]:
    bench.run("enumerate", "lab.json", "-o", "lab.mdb")
    ids = [link["id"] for link in json.loads(Path("lab.json").read_bytes())["links"]]
    solvers = [[bench.options.program, "solve", file] for file in ("lab.mdb", "lab.json")]
    for title, scenarios in store_payoff.workloads(len(ids)).items():
        store_payoff.write_scenarios(Path("demands.csv"), ids, scenarios)
        stored, direct = store_payoff.best_seconds(
            solvers, ["--demands", "demands.csv"] if scenarios else [], 1 if scenarios else 5)
        yield [title, duration(stored), duration(direct), rounded(direct / stored)]


def proof_row(title: str, solved: list[tuple[int, Run]]) -> Row:
    links, seconds = [count for count, _ in solved], [run.seconds for _, run in solved]
    proven = sum(run.proven() for _, run in solved)
    return [title, f"{min(links):,} to {max(links):,}", f"{proven:,} of {len(solved):,}",
            f"{duration(fmean(seconds))} on average, and at most {duration(max(seconds))}"]


def proof_rows(bench: Bench) -> Iterator[Row]:
    grid = itertools.product(range(100, 0, -10), range(10_000, 0, -1000), range(1, 11))
    solved = [(bench.generate(*recipe), bench.solve("net.json")) for recipe in bench.some(grid)]
    for title, dense in (("the study's seeds 1 to 10, within the paper's limit on links", False),
                         ("the same, beyond it", True)):
        if chosen := [each for each in solved if (each[0] > PAPER_LINKS) == dense]:
            yield proof_row(title, chosen)
    if graphs := bench.options.graphs:
        yield proof_row("DIMACS " + ", ".join(sorted(graph.stem for graph in graphs)), [
            (bench.run("import", graph, "-o", "net.json").answer["links"], bench.solve("net.json"))
            for graph in graphs])


def listed_rows(bench: Bench) -> Iterator[Row]:
    for path in bench.options.recipes:
        lines = path.read_text(encoding="utf-8-sig").splitlines()
        recipes = list(csv.DictReader(lines, delimiter="\t" if "\t" in "".join(lines[:1]) else ","))
        if not recipes or not {"nodes", "side_m", "seed", "alpha", "direction"} <= {*recipes[0]}:
            sys.exit(f"{path}: expected rows under nodes, side_m, seed, alpha and direction")
        yield proof_row(path.name, [
            (bench.generate(row["nodes"], row["side_m"], row["seed"], "--alpha", row["alpha"],
                            "--direction", row["direction"]), bench.solve("net.json"))
            for row in bench.some(recipes)])


def traffic_rows(bench: Bench) -> Iterator[Row]:
    for sinks in bench.some(SINKS):
        run = bench.solve("lab.json", "--sinks", sinks)
        fewest_hop = run.answer.get("fewest_hop_value")
        yield [sinks, decimal(fewest_hop) if fewest_hop else "unproven", *value_cells(run)]


def question_rows(bench: Bench) -> Iterator[Row]:
    draw = random.Random(1)
    runs = [bench.solve("lab.json", "--sinks", ",".join(draw.sample(bench.nodes, 1 + number % 5)))
            for number in bench.some(range(40))]
    seconds = [run.seconds for run in runs]
    yield ["`--sinks`, with 40 random sets of one to five",
           f"{duration(median(seconds))} in the median, and at most {duration(max(seconds))}"
           + ("" if all(run.proven() for run in runs) else "; not all are proven")]
    for words in ("--sinks 1 --each-failure nodes --fractional-only", "--choose-sinks 1"):
        yield [f"`{words}`", duration(bench.run("solve", "lab.json", *words.split()).seconds)]


def radio_rows(bench: Bench) -> Iterator[Row]:
    for words in bench.some(RADIOS):
        bench.run("import", "lab.json", *words.split(), "-o", "net.json")
        yield [f"`{words}`", *value_cells(bench.solve("net.json")),
               *value_cells(bench.solve("net.json", "--sinks", SINKS[0]))]


def scale_rows(bench: Bench) -> Iterator[Row]:
    def cost(*words: object) -> str:
        # A child of this process would inherit its peak.
        run = bench.run(*words, "--threads", 2, under=["/usr/bin/time", "-qf%M", "-omemory"])
        return f"{duration(run.seconds)}, {int(Path('memory').read_text()) / 1024:.0f} MiB"

    for name in bench.some(["Intel Lab", *LARGE]):
        if name in LARGE:
            bench.generate(*LARGE[name])
        network = "net.json" if name in LARGE else "lab.json"
        enumeration = cost("enumerate", network, "-o", "net.mdb")
        yield [name, f"{rounded(os.path.getsize('net.mdb') / 2**20)} MiB", enumeration,
               cost("check", "net.mdb"), cost("solve", "net.mdb"),
               cost("solve", "net.mdb", "--method", "store"), cost("solve", network)]


def cluster_rows(bench: Bench) -> Iterator[Row]:
    bench.generate(*((20, 2000, 1) if bench.options.brief else LARGE["billion"]))
    launches: dict[str, list[str]] = {"alone.mdb": [], "shared.mdb": MPIRUN}
    for command in ("enumerate net.json -o net.mdb", "solve net.mdb"):
        alone, shared = (
            median(bench.run(*command.replace("net.mdb", store).split(), "--threads", 1,
                             under=under).seconds for _ in bench.some(range(3)))
            for store, under in launches.items())
        yield [f"`{command}`", duration(alone), duration(shared),
               f"{alone / shared:.2f}" if alone > shared else "none"]


class Part(NamedTuple):
    page: str | None
    header: str
    rows: Callable[[Bench], Iterator[Row]]


PROOF_HEADER = "| networks | links | both values proven | time |"
PARTS = {
    "store": Part("method.md", "| | from the store | from the network | ratio |", store_rows),
    "proofs": Part("method.md", PROOF_HEADER, proof_rows),
    "recipes": Part(None, PROOF_HEADER, listed_rows),
    "traffic": Part("traffic.md", "| sinks | fewest-hop routing | fractional | integer | seconds |",
                    traffic_rows),
    "questions": Part("questions.md", "| options | time |", question_rows),
    "radios": Part("radios.md", "| options | fractional | integer | seconds "
                   "| with `--sinks 1`: fractional | integer | seconds |", radio_rows),
    "scale": Part("performance.md", "| network | store | `enumerate` | `check` | `solve` from the "
                  "store | with `--method store` | `solve` from the network |", scale_rows),
    "cluster": Part("clusters.md", "| command | one process | `mpirun -n 2` | speed-up |",
                    cluster_rows),
}


def update_page(page: Path, header: str, lines: list[str]) -> None:
    """In the table under `header`, each line takes the place of that with its first cell."""
    text = page.read_text(encoding="utf-8")
    table = re.search(rf"^{re.escape(header)}\n.*\n((?:\|.*\n)*)", text, re.MULTILINE)
    if table is None:
        sys.exit(f"{page}: has no table with the header {header}")
    rows = {line.split("|")[1]: line + "\n" for line in [*table[1].splitlines(), *lines]}
    page.write_text(text[:table.start(1)] + "".join(rows.values()) + text[table.end(1):],
                    encoding="utf-8")


def parse_options() -> argparse.Namespace:
    def path(text: str) -> Path:
        if not Path(text).exists():
            raise argparse.ArgumentTypeError(f"{text}: there is no such file")
        return Path(text).resolve()

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("positions", type=path, help="the Intel Lab's mote_locs.txt")
    parser.add_argument("--program", type=path, default="build/sinrsched")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="these parts")
    parser.add_argument("--graphs", nargs="+", type=path, default=[], metavar="GRAPH.col",
                        help="DIMACS graphs, for one more row of proofs")
    parser.add_argument("--recipes", nargs="+", type=path, default=[], metavar="TABLE",
                        help="lists of random networks, such as a sweep's, to time as well")
    parser.add_argument("--update", type=path, metavar="DOCS", help="rewrite this folder's tables")
    parser.add_argument("--brief", action="store_true", help="only show that it runs")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        bench = Bench(options)
        for page, header, rows in (PARTS[name] for name in options.only):
            lines = [f"| {' | '.join(row)} |" for row in rows(bench)]
            if lines:
                print(header, "|---" * (header.count("|") - 1) + "|", *lines, "", sep="\n",
                      flush=True)
            if options.update and page:
                update_page(options.update / page, header, lines)


if __name__ == "__main__":
    main()
