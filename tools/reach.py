#!/usr/bin/env python3
"""Measure how far import and solve reach on wide and large networks, and print the tables.

Commands are whole processes on all threads, and `verify` checks each result. Run it on an otherwise
idle machine.
"""
import argparse
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

STOPPED_BY_A_LIMIT = 3
SQUARE_METRES_A_NODE = 400_000**2 / 90_000


@dataclass
class Run:
    code: int
    seconds: float
    mebibytes: float


@dataclass
class Solved:
    run: Run
    links: int
    lower: Fraction
    upper: Fraction
    weights: list[Fraction]  # those of the certificate that are not 0
    verdict: str

    @property
    def gap(self) -> float:
        return float(self.upper / self.lower - 1) * 100 if self.lower else 0.0

    @property
    def proven(self) -> bool:
        return self.lower == self.upper

    @property
    def by_clique(self) -> bool:
        return self.proven and all(weight == 1 for weight in self.weights)

    def cells(self) -> list[object]:
        proof = "a clique" if self.by_clique else "the LP" if self.proven else "none"
        return [self.links, f"{float(self.lower):.4f}", f"{float(self.upper):.4f}",
                f"{self.gap:.2f}%", proof, len(self.weights), f"{self.run.seconds:.2f}",
                f"{self.run.mebibytes:.0f}", self.verdict]


SOLVED_TITLES = ["links", "at least", "at most", "gap", "proof", "weighted links", "s", "MiB",
                 "verify"]


class Bench:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program = program
        self.folder = folder
        self.network = folder / "network.json"

    def run(self, *arguments: object) -> Run:
        """Ends the script if the command fails, unless a limit stopped it."""
        words = [str(self.program), *map(str, arguments)]
        with (self.folder / "log").open("w+", encoding="utf-8") as log:
            start = time.perf_counter()
            try:
                process = subprocess.Popen(words, stdout=log, stderr=log)
            except OSError as error:
                sys.exit(f"{words[0]}: cannot be run: {error.strerror}")
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in (0, STOPPED_BY_A_LIMIT):
                log.seek(0)
                sys.exit(f"{' '.join(words)} failed: {log.read()}")
        return Run(process.returncode, seconds, usage.ru_maxrss / 1024)

    def import_even_nodes(self, nodes: int, seed: int, rounds: int = 1) -> float:
        """The best time. Any number of nodes has the density of 90,000 in a square of 400 km."""
        draw = random.Random(seed)
        side = math.sqrt(nodes * SQUARE_METRES_A_NODE)
        table = self.folder / "nodes.csv"
        rows = (f"n{node},{draw.uniform(0, side):.2f},{draw.uniform(0, side):.2f}\n"
                for node in range(nodes))
        table.write_text("id,x,y\n" + "".join(rows), encoding="utf-8")
        return min(self.run("import", table, "-o", self.network, "--force").seconds
                   for _ in range(rounds))

    def solve(self, verify_limit: float, *arguments: object) -> Solved:
        result = self.folder / "result.json"
        run = self.run("solve", self.network, "-o", result, "--force", *arguments)
        check = self.run("verify", self.network, result, "--time-limit", verify_limit)
        fractional = json.loads(result.read_bytes())["fractional"]
        weights = [Fraction(weight) for weight in fractional["certificate"].values()]
        return Solved(run, len(json.loads(self.network.read_bytes())["links"]),
                      Fraction(fractional["lower_bound"]), Fraction(fractional["value"]),
                      [weight for weight in weights if weight != 0],
                      f"{'stopped' if check.code else 'ok'} in {check.seconds:.1f} s")


def print_row(cells: list[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(titles: list[str]) -> None:
    print_row(list(titles))
    print("|--:" * len(titles) + "|")


def measure_wide(bench: Bench, options: argparse.Namespace) -> None:
    print_head(["seed", *SOLVED_TITLES])
    solves = []
    for seed in options.seeds:
        bench.run("generate", "--nodes", options.nodes, "--side", options.side, "--seed", seed,
                  "-o", bench.network, "--force")
        solves.append(bench.solve(options.verify_limit, "--fractional-only", "--time-limit",
                                  options.time_limit))
        print_row([seed, *solves[-1].cells()])
    others = [solved for solved in solves if not solved.by_clique]
    print(f"\nThe largest gap is {max(solved.gap for solved in solves):.2f}%. Of the {len(others)} "
          f"that no clique settles, {sum(solved.proven for solved in others)} are proven.")


def measure_import(bench: Bench, options: argparse.Namespace) -> None:
    print_head(["nodes", "s"])
    seconds = []
    for nodes in (options.nodes // 10, options.nodes):
        seconds.append(bench.import_even_nodes(nodes, options.seed, options.rounds))
        print_row([nodes, f"{seconds[-1]:.3f}"])
    print(f"\nTen times the nodes take {seconds[1] / seconds[0]:.1f} times as long.")


def measure_large(bench: Bench, options: argparse.Namespace) -> None:
    print_head(["seed", *SOLVED_TITLES])
    for seed in options.seeds:
        bench.import_even_nodes(options.nodes, seed)
        solved = bench.solve(options.verify_limit, "--time-limit", options.time_limit)
        print_row([seed, *solved.cells()])


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/sinrsched"))
    commands = parser.add_subparsers(required=True)

    def add_solves(name: str, about: str, nodes: int, seeds: int,
                   seconds: float) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=about)
        command.add_argument("--nodes", type=positive, default=nodes)
        command.add_argument("--seeds", type=positive, nargs="+", default=range(1, seeds + 1))
        command.add_argument("--time-limit", type=float, default=seconds)
        command.add_argument("--verify-limit", type=float, default=600)
        return command

    for name, nodes, side, seeds in (("wide", 400, 8000, 20), ("thousand", 1000, 13000, 10),
                                     ("ten-thousand", 10000, 41000, 1)):
        command = add_solves(name, f"gaps of {nodes} generated nodes in {side} m", nodes, seeds, 60)
        command.add_argument("--side", type=float, default=side)
        command.set_defaults(measure=measure_wide)
    command = add_solves("large", "time, memory and gap of a short solve", 90000, 3, 5)
    command.set_defaults(measure=measure_large)
    command = commands.add_parser("import", help="its time for many nodes, and for a tenth of them")
    command.add_argument("--nodes", type=positive, default=90000)
    command.add_argument("--seed", type=positive, default=1)
    command.add_argument("--rounds", type=positive, default=5)
    command.set_defaults(measure=measure_import)
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    with tempfile.TemporaryDirectory() as folder:
        options.measure(Bench(options.program.resolve(), Path(folder)), options)


if __name__ == "__main__":
    main()
