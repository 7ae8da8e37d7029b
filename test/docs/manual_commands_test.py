"""Runs the commands and the Python of every page of the manual, in order, in a folder a page."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "examples/README.md", *sorted(ROOT.glob("docs/*.md"))]
COMMAND = re.compile(r"(\$ )?(\w+=\S+ )*(sinrsched|mpirun|glpsol|seq|mkdir|c(make|test|pack)|sudo|"
                     r"bash|pip|git|(/usr/bin/)?python3?|(\./|tools/|build|env/)\S*)( |$)")

# Files that a page takes the reader to have, made when a command first names them.
STAND_INS = {
    "net.json": "cp examples/campus.json net.json",
    "net.mdb": "sinrsched enumerate examples/campus.json -o net.mdb",
    "result.json": "sinrsched solve examples/campus.json -o result.json",
    "slots.csv": "sinrsched solve examples/campus.json -o slots.csv",
    "schedule.xml": "sinrsched solve examples/campus.json --sinks library -o schedule.xml",
    "mote_locs.txt": "cp examples/office_nodes.csv mote_locs.txt",
    "masts.csv": r"printf 'id,Rechts,Hoch,Ort,P\na,0,0,u,20\nb,90,0,v,23\n' >masts.csv",
}
# What would take minutes, or a cluster, is made small.
SMALLER = {
    r"--nodes 10:100:10 --side 1000:10000:1000 --instances 1000": "--nodes 20,30 --side 2000 "
                                                                  "--instances 16",
    r"(profile .*--time-limit) \d+": r"\1 0.2",
    r"--nodes 130 --side 4500": "--nodes 60 --side 4500",
    r"/local/|docs/images/": "",
    r"mpirun ": "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader "
                "--mca btl_vader_single_copy_mechanism none -n 2 ",
    r"^(.*SLURM_ARRAY_TASK_ID.*)": r"for SLURM_ARRAY_TASK_ID in {0..15}; do \1; done",
}
# These build, install or test the project, so no test can run them. The stage of .ci/run does,
# with its own paths.
BY_CI = {
    r"tools/(test|setup)\.sh|cmake -S|cmake --build build |ctest ": "test",
    r"cmake --install|cpack |sudo apt install \./build": "install",
    r"/usr/bin/python3 -m (venv|build)|env/bin/pip install|pip install": "wheel",
    r"cmake --preset fuzz|.*build-fuzz/|mkdir corpus": "asan",
    r"tools/performance\.py|build/bench/": "benchmarks",
}


def commands_of(text):
    """Each command of a code block or a table's cell, with the output that is shown after it."""
    text = re.sub(r" *\\\n\s*", " ", re.sub(r"```(?!sh|bash)\w+\n.*?```", "", text, flags=re.S))
    found, fenced, shown = [], False, None
    for line in text.splitlines():
        fenced ^= line.startswith("```")
        code = line.strip() if fenced or line.startswith("    ") else ""
        if COMMAND.match(code):
            found.append((re.sub(r"^\$ | +# .*", "", code), []))
            shown = found[-1][1] if code.startswith("$") else None
        elif code and shown is not None:
            shown.append(code)
        else:
            shown = None
            found += [(cell, []) for cell in re.findall(r"\| `(sinrsched [^`]*)` \|", line)]
    return found


class Manual(unittest.TestCase):
    def enter_folder(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in ("examples", "tools"):
            (self.folder / name).symlink_to(ROOT / name)

    def shell(self, command):
        path = f"{Path(os.environ['SINRSCHED_PROGRAM']).parent}:{os.environ['PATH']}"
        done = subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=self.folder,
                              env={**os.environ, "PATH": path}, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stderr}")
        return done.stdout

    def run_command(self, command, shown):
        for name, making in STAND_INS.items():
            is_read = re.search(rf"(?<!-o)(?<!--proof) {re.escape(name)}( |$)", command)
            if is_read and not (self.folder / name).exists():
                self.shell(making)
        for pattern, smaller in SMALLER.items():
            command = re.sub(pattern, smaller, command)
        printed = [line.strip() for line in self.shell(command).splitlines()]
        if "--estimate" not in command:
            self.assertEqual([line for line in shown if line not in [*printed, "..."]], [], command)

    def check_tool(self, command):
        """A tool that measures for minutes has a test of its own. Its options must exist."""
        tool = Path(command.split()[0])
        self.assertTrue((ROOT / f"test/tools/{tool.stem}_test.py").exists(), command)
        usage = self.shell(f"{sys.executable} -B {tool} --help")
        self.assertEqual([word for word in re.findall(r" (--[\w-]+)", command)
                          if word not in usage], [])

    def check(self, command, shown):
        stages = [stage for pattern, stage in BY_CI.items() if re.match(pattern, command)]
        if stages:
            if (ROOT / ".ci").exists():
                self.assertRegex((ROOT / ".ci/run").read_text(), rf"\nrun_stages.* {stages[0]} ")
        elif command == "tools/demo.sh":
            tour = self.shell("tools/tour.sh demo")
            self.assertRegex(tour, r"\d,\d{3},\d{3} matchings(.|\n)*result.json: verified")
        elif re.match(r"tools/(?!plot_study)\w+\.py", command):
            self.check_tool(command)
        else:
            self.run_command(command, shown)

    def test_commands(self):
        ran = []
        for page in PAGES:
            with self.subTest(page.name):
                self.enter_folder()
                for command, shown in commands_of(page.read_text()):
                    self.check(command, shown)
                    ran.append(command)
        self.assertIn("glpsol --lp model.lp", ran)

    def test_python(self):
        """What a line prints stands after it, as `# -> text`."""
        pages = {page: re.findall(r"```python\n(.*?)```", page.read_text(), re.S) for page in PAGES}
        self.assertTrue(pages[ROOT / "docs/python.md"])
        for page, blocks in pages.items():
            if blocks:
                with self.subTest(page.name):
                    self.enter_folder()
                    (self.folder / "page.py").write_text("".join(blocks))
                    self.assertEqual(self.shell(f"{sys.executable} -B page.py").splitlines(),
                                     re.findall(r"# -> (.*)", "".join(blocks)))

    def test_links_lead_to_files_and_headings(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
            for file, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, link=f"{file}#{anchor}"):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading).lower()
                                               .replace(" ", "-") for heading in headings])


if __name__ == "__main__":
    unittest.main()
