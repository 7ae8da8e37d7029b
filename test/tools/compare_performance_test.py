import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).parents[2] / "tools/compare_performance.py"


def compare(before, after):
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, "before.json"), Path(folder, "after.json")]
        for path, run in zip(paths, (before, after)):
            path.write_text(json.dumps(run))
        return subprocess.run([sys.executable, SCRIPT, *paths], capture_output=True, text=True)


class ComparePerformance(unittest.TestCase):
    def test_shows_each_change_and_their_mean(self):
        done = compare({"speed": {"a": 1, "b": 4}}, {"speed": {"a": 4, "b": 4}})
        self.assertIn("| speed | +300% | +0% | +100% |", done.stdout)

    def test_names_a_file_of_another_kind(self):
        done = compare({"speed": {"a": 1}}, [1, 2])
        self.assertEqual(done.returncode, 1)
        self.assertIn("after.json", done.stderr)


if __name__ == "__main__":
    unittest.main()
