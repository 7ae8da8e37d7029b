"""Threads, Ctrl-C, warnings, and arguments of the wrong kind."""

import contextlib
import inspect
import io
import math
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import sinrsched
from workbench import CAMPUS, Workbench, endless_network


def press_ctrl_c(line):
    os.kill(os.getpid(), signal.SIGINT)


def python(script):
    return subprocess.run([sys.executable, "-Bc", script], capture_output=True, text=True,
                          timeout=120)


class LongCalls(Workbench):
    def test_another_thread_runs_meanwhile_and_can_send_ctrl_c(self):
        under_way = threading.Event()
        presser = threading.Thread(target=lambda: under_way.wait() and press_ctrl_c(""))
        presser.start()
        with self.assertRaises(KeyboardInterrupt):
            sinrsched.count(endless_network(), threads=1, progress=lambda line: under_way.set())
        presser.join()

    def test_an_interrupted_enumeration_is_kept_and_goes_on(self):
        network = endless_network()
        with self.assertRaises(KeyboardInterrupt):
            sinrsched.enumerate(network, "net.mdb", threads=1, force=True, progress=press_ctrl_c)
        before = sinrsched.Store("net.mdb")
        self.assertGreater(before.matchings, 0)
        with self.refused("unfinished"):
            sinrsched.solve(before)
        with self.warned("resume=True"):
            after = sinrsched.enumerate(network, "net.mdb", resume=True, force=True, threads=1,
                                        time_limit=0.2)
        self.assertGreaterEqual(after.matchings, before.matchings)
        self.assertFalse(after.complete)
        # Leaving an iteration early ends it.
        with self.warned("not all of the matchings"):
            self.assertTrue(next(sinrsched.dump(after)))

    def test_an_interrupted_solve_writes_its_output(self):
        network = sinrsched.generate(400, 8000, seed=1, direction="both")
        with self.assertRaises(KeyboardInterrupt):
            sinrsched.solve(network, output="result.json", threads=1, progress=press_ctrl_c)
        result = sinrsched.read_result(network, "result.json")
        self.assertLessEqual(result.fractional.lower_bound, result.fractional.value)

    def test_what_a_time_limit_cuts_short_never_looks_whole(self):
        with self.assertRaises(sinrsched.CountStopped) as stopped:
            sinrsched.count(endless_network(), time_limit=0.05, threads=1)
        self.assertIn(f"{stopped.exception.at_least:,}", str(stopped.exception))
        with self.warned("before every optimum was proven"):
            result = sinrsched.solve(sinrsched.generate(1000, 13000), time_limit=1e-6)
        self.assertFalse(result.optimal)

    def test_progress_is_shown_only_when_asked(self):
        for progress, expected in [(False, "^$"), (True, r"^(\r.*)*\r4 of 4 networks.*\n$")]:
            with contextlib.redirect_stderr(io.StringIO()) as shown:
                sinrsched.sweep("a.csv", nodes=9, side=900, instances=4, force=True,
                                progress=progress)
            self.assertRegex(shown.getvalue(), expected)

    def test_the_interpreter_ends_in_the_middle_of_work(self):
        done = python(f"""
import sinrsched, threading
started = threading.Event()
network = sinrsched.generate(150, 5000, 7, direction="both")
threading.Thread(target=sinrsched.count, args=[network], daemon=True,
                 kwargs=dict(threads=1, progress=lambda line: started.set())).start()
store = sinrsched.enumerate({CAMPUS!r}, "campus.mdb")
sinrsched.solve(store)
matchings = store.batches(1)
next(matchings)
started.wait()""")
        self.assertEqual((done.returncode, done.stderr), (0, ""))


class OpenStores(Workbench):
    def setUp(self):
        super().setUp()
        self.store = sinrsched.enumerate(self.campus, "campus.mdb")

    def test_a_later_solve_builds_on_the_earlier(self):
        def columns(store):
            result = sinrsched.solve(store, sinks="farm", method="store", stats=True)
            return result.statistics["columns_from_store"]

        first = columns(self.store)
        with self.refused("no node"):
            sinrsched.solve(self.store, sinks="moon", method="store")
        self.assertLess(columns(self.store), first)
        self.assertEqual(columns(sinrsched.Store("campus.mdb")), first)

    def test_threads_share_a_store(self):
        def value(demand):
            return sinrsched.solve(self.store, demands={2: demand}).fractional.value

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(value, range(1, 13))),
                             [Fraction(95, 2) + demand for demand in range(1, 13)])

    def test_a_forked_process_can_solve_it(self):
        sinrsched.solve(self.store)
        child = multiprocessing.get_context("fork").Process(
            target=lambda: sys.exit(sinrsched.solve(self.store).integer.value))
        child.start()
        child.join()
        self.assertEqual(child.exitcode, 49)

    def test_a_closed_store_is_refused_but_its_iterations_go_on(self):
        with self.store:
            matchings = sinrsched.dump(self.store)
        with self.refused("closed"):
            sinrsched.solve(self.store)
        self.assertEqual(len(list(matchings)), self.store.matchings)

    def test_it_outlives_its_file_being_replaced(self):
        sinrsched.enumerate(sinrsched.generate(9, 900), "campus.mdb", force=True)
        self.assertEqual(sinrsched.solve(self.store, method="store").integer.value, 49)

    def test_a_cut_file_is_an_error(self):
        Path("cut.mdb").write_bytes(Path("campus.mdb").read_bytes()[:9000])
        with self.refused("cut.mdb", sinrsched.RunError):
            sinrsched.Store("cut.mdb")


class Manners(Workbench):
    def test_a_warning_points_at_the_callers_line(self):
        with self.warned("kilometres") as caught:
            sinrsched.generate(3, 5)
        self.assertEqual(caught.filename, __file__)

    def test_the_optional_packages_are_not_imported(self):
        done = python(f"""
import sinrsched, sys
result = sinrsched.solve(sinrsched.from_positions([(0, 0), (9, 9)]), demands=[1, 2])
result._repr_html_(), list(sinrsched.dump(sinrsched.enumerate({CAMPUS!r}, "campus.mdb")))
print({{"numpy", "pandas", "networkx", "matplotlib"}} & sys.modules.keys())""")
        self.assertEqual(done.stdout, "set()\n", done.stderr)

    def test_a_name_that_is_not_utf_8(self):
        name = os.fsdecode(b"\xff.json")
        self.campus.save(name)
        self.assertEqual(sinrsched.read(name), self.campus)
        with self.refused("already exists"):
            self.campus.save(name)

    def test_no_argument_of_any_function_gives_another_kind_of_failure(self):
        network = sinrsched.generate(6, 500, direction="both")
        store = sinrsched.enumerate(network, "net.mdb")
        result = sinrsched.solve(store, output="result.json")
        usual = dict(network=network, source=store, store=store, shards=[store], result=result,
                     file="result.json", links=[0], nodes=3, side=500, instances=1, force=True,
                     positions=[(0, 0), (9, 9)], values=[[0, -50], [-50, 0]], frame=0, graph=0)
        outputs = dict(enumerate="a.mdb", merge="a.mdb", export="a.lp", report="a.html")
        odd = [None, True, -1, 10**5000, math.nan, 1e300, "", "\0", "\udc80", "?", b"\xff", [],
               [[None]], {0: ()}, object()]
        warnings.simplefilter("ignore")
        for name in set(sinrsched.__all__) - {"profile"}:
            function = getattr(sinrsched, name)
            if not inspect.isfunction(function):
                continue
            parameters = inspect.signature(function).parameters
            given = {key: usual.get(key, outputs.get(name, "a.csv"))
                     for key, parameter in parameters.items()
                     if key == "force" or key != "options" and parameter.default is parameter.empty}
            if name == "read":
                given["file"] = network
            for key in parameters.keys() - {"options", "estimate", "progress"}:
                for number, value in enumerate(odd):
                    with self.subTest(function=name, argument=key, value=number):
                        with contextlib.suppress(sinrsched.InputError):
                            self.call_expecting_our_type_errors(function, {**given, key: value})

    def call_expecting_our_type_errors(self, function, arguments):
        try:
            answer = function(**arguments)
            if inspect.isgenerator(answer):
                list(answer)
        except TypeError as error:
            self.assertIn(": expected ", str(error))


if __name__ == "__main__":
    unittest.main()
