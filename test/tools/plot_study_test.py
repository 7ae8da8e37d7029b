import importlib.util
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "tools" / "plot_study.py"
HEADER = ("nodes,side_m,alpha,seed,direction,power_mw,noise_mw,beta,reference_distance_m,"
          "reference_loss_db,paper_limits,links,gain,has_gain,status\n")


def row(seed, outcome="1,no,optimal", beta=316):
    return f"20,1000,4,{seed},one,300,8e-11,{beta},1,0,no,40,{outcome}\n"


class PlotStudyTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def plot(self, *arguments):
        return subprocess.run([sys.executable, SCRIPT, *arguments], cwd=self.folder,
                              capture_output=True, text=True, check=False)

    def plot_text(self, text):
        (self.folder / "study.csv").write_text(text)
        return self.plot("study.csv")

    def test_intervals_are_wilsons_and_students(self):
        gains = [row(seed, f"{10 + seed}/10,yes,optimal") for seed in (1, 2, 3)]
        others = [row(seed) for seed in range(4, 11)] + [row(11, "2,undecided,bounded")]
        # Wilson's interval for 3 of 10, and 1.2 +- 4.3027 * 0.1 / sqrt(3).
        self.assertIn("| 4 | 1000 | 20 | 11 | 40.0 | 30.0 (10.8 to 60.3) "
                      "| 1.2000 (0.9516 to 1.4484) | 1 | 1 |",
                      self.plot_text(HEADER + "".join(gains + others)).stdout)

    def test_refuses_what_would_skew_the_figures(self):
        for text, message in [(HEADER + row(1) + row(1), "line 3: this network already has a row"),
                              (HEADER + row(1) + row(2, beta=10), "line 3: beta is 10"),
                              (HEADER + row(1)[:20], "line 2: the row is not whole"),
                              (HEADER, "no rows"), ("x,y\n1,2\n", "not a file of")]:
            done = self.plot_text(text)
            self.assertEqual(done.returncode, 2)
            self.assertIn(message, done.stderr)

    @unittest.skipUnless(importlib.util.find_spec("matplotlib"), "matplotlib is needed")
    def test_draws_the_shards_of_a_real_sweep(self):
        for shard in "01":
            subprocess.run([os.environ["SINRSCHED_PROGRAM"], "sweep", "--nodes", "20,30", "--side",
                            "1500,2000", "--alpha", "3.9,4", "--instances", "10", "--shard",
                            f"{shard}/2", "-o", self.folder / shard],
                           check=True, capture_output=True)
        for suffix, mark in [("svg", b">1.5 km<"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]:
            done = self.plot("0", "1", "-o", "study", "--format", suffix, "--force")
            self.assertIn("| 3.9 | 1500 | 30 | 10 |", done.stdout)
            for name in ("share", "gain"):
                self.assertIn(mark, (self.folder / f"study-{name}.{suffix}").read_bytes())
        # The data file has the numbers of the printed table.
        self.assertEqual(*(re.findall(r"\d[\d.]*", text) for text in (
            (self.folder / "study-cells.csv").read_text(), done.stdout)))
        self.assertIn("already exists", self.plot("0", "1", "-o", "study").stderr)


if __name__ == "__main__":
    unittest.main()
