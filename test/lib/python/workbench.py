"""What the tests of the Python package share."""

import json
import os
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import sinrsched

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
CAMPUS = str(EXAMPLES / "campus.json")
PROGRAM = os.environ["SINRSCHED_PROGRAM"]


def endless_network():
    """Neither a count nor a proof of this one ends within a test."""
    return sinrsched.generate(nodes=150, side=5000, seed=7, direction="both")


class Workbench(unittest.TestCase):
    """Each test runs in an empty folder, and a warning that it does not expect fails it."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        warnings.simplefilter("error", sinrsched.SinrschedWarning)
        self.campus = sinrsched.read(CAMPUS)

    def program(self, *words):
        return subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True)

    def printed(self, *words):
        done = self.program(*words)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def answer(self, *words):
        return json.loads(self.printed(*words, "--json"))

    def assert_same_file(self, first, second):
        self.assertEqual(Path(first).read_bytes(), Path(second).read_bytes())

    def refused(self, message, kind=sinrsched.InputError):
        return self.assertRaisesRegex(kind, message)

    def warned(self, message):
        return self.assertWarnsRegex(sinrsched.SinrschedWarning, message)
