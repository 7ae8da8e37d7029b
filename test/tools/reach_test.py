import os
import subprocess
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[2]
PROGRAM = os.environ["SINRSCHED_PROGRAM"]


def reach(*arguments, program=PROGRAM):
    return subprocess.run(
        [sys.executable, ROOT / "tools/reach.py", "--program", program, *arguments],
        capture_output=True, text=True)


class Reach(unittest.TestCase):
    def test_tells_the_proofs_of_cliques_from_the_others(self):
        done = reach("wide", "--nodes", "60", "--side", "4000", "--seeds", "1", "2")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(done.stdout.count("| ok in "), 2)
        self.assertIn("| 0.00% | a clique |", done.stdout)
        self.assertIn("Of the 1 that no clique settles, 1 are proven", done.stdout)

    def test_imports_and_solves_evenly_spread_nodes(self):
        done = reach("import", "--nodes", "300", "--rounds", "1")
        self.assertRegex(done.stdout, r"(?s)\| 30 \|.*\| 300 \|.*take [0-9.]+ times as long")
        done = reach("large", "--nodes", "300", "--seeds", "1")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("| ok in ", done.stdout)

    def test_names_a_command_that_fails(self):
        done = reach("large", "--nodes", "10", program="/bin/false")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, "import .* failed")


if __name__ == "__main__":
    unittest.main()
