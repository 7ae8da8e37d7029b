import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Figures(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.docs = shutil.copytree(ROOT / "docs", self.folder / "docs")
        # Three motes in a row, 5 m apart: node 1 gets its neighbour's packet and a relayed one.
        (self.folder / "motes.txt").write_text("id,x,y\n1,0,0\n2,5,0\n3,10,0\n")

    def measure(self, *words):
        return subprocess.run(
            [sys.executable, "-B", ROOT / "tools/figures.py", "motes.txt", "--brief", "--program",
             os.environ["SINRSCHED_PROGRAM"], "--update", "docs", *words],
            cwd=self.folder, capture_output=True, text=True)

    def test_each_row_replaces_one_of_the_manual(self):
        (self.folder / "few.csv").write_text("nodes,side_m,seed,alpha,direction\n9,900,1,4,one\n")
        done = self.measure("--recipes", "few.csv")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, r"\| few.csv \|.*\| 1 of 1 \|")
        self.assertIn("\n| 1 | 3 | 3 | 3 | ", (self.docs / "traffic.md").read_text())
        for page in self.docs.glob("*.md"):
            self.assertEqual(page.read_text().count("\n"),
                             (ROOT / "docs" / page.name).read_text().count("\n"), page.name)

    def test_a_table_that_is_gone_is_an_error(self):
        (self.docs / "traffic.md").write_text("# Traffic\n")
        self.assertIn("has no table", self.measure("--only", "traffic").stderr)


if __name__ == "__main__":
    unittest.main()
