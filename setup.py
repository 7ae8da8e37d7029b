"""Builds the Python package and the `sinrsched` program with CMake, for pip.

SINRSCHED_BUILD_DIR names a CMake build folder of this source, whose objects are then reused.
CMAKE_BUILD_PARALLEL_LEVEL limits the compilers that run at once.
"""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# Not build/, which is CMake's in a checkout.
BUILD_BASE = "build-wheel"


def project_version() -> str:
    versions: list[str] = re.findall(r"project\(sinrsched VERSION (\S+)",
                                     (ROOT / "CMakeLists.txt").read_text())
    return versions[0]


def configure(folder: Path) -> None:
    options = [f"-DSINRSCHED_PYTHON={sys.executable}", "-DSINRSCHED_PYTHON_MODULE=REQUIRED",
               "-DSINRSCHED_TESTS=OFF", "-DSINRSCHED_BENCHMARKS=OFF"]
    if importlib.util.find_spec("pybind11"):
        import pybind11
        options.append(f"-Dpybind11_DIR={pybind11.get_cmake_dir()}")
    if shutil.which("ninja"):
        options.append("-GNinja")
    # The folder may remember an environment that pip has since removed.
    subprocess.run(["cmake", "--fresh", "-S", str(ROOT), "-B", str(folder), *options], check=True)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        if not shutil.which("cmake"):
            raise SystemExit("cmake was not found: tools/setup.sh installs what the build needs")
        reused = os.environ.get("SINRSCHED_BUILD_DIR")
        self.folder = Path(reused or self.build_temp).resolve()
        if not reused:
            configure(self.folder)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        subprocess.run(["cmake", "--build", str(self.folder), "--parallel", jobs,
                        "--target", "sinrsched_program", "sinrsched_python"], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(self.folder / "python" / "sinrsched" / module.name, module)


class BuildProgram(Command):  # type: ignore[misc]
    """Puts the program among the scripts: a wrapper would add Python's start to every command."""

    user_options: list[tuple[str, None, str]] = []

    def initialize_options(self) -> None:
        self.build_dir = ""
        self.force = False

    def finalize_options(self) -> None:
        self.build_dir = self.get_finalized_command("build").build_scripts

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        self.run_command("build_ext")
        folder = self.get_finalized_command("build_ext").folder
        shutil.rmtree(self.build_dir, ignore_errors=True)
        os.makedirs(self.build_dir)
        # The program looks for its MPI module beside itself.
        for name in ("sinrsched", "sinrsched-mpi.so"):
            if (folder / name).exists():
                shutil.copy(folder / name, self.build_dir)
        plot = (ROOT / "tools" / "plot_study.py").read_text()
        # pip turns this first line into the path of its environment's Python.
        Path(self.build_dir, "sinrsched-plot").write_text(re.sub(r"\A#!.*", "#!python", plot))


setup(
    version=project_version(),
    packages=["sinrsched"],
    package_dir={"sinrsched": "lib/python/sinrsched"},
    package_data={"sinrsched": ["py.typed", "*.pyi"]},
    include_package_data=False,
    ext_modules=[Extension("sinrsched._native", sources=[])],
    scripts=["sinrsched"],
    cmdclass={"build_ext": BuildWithCMake, "build_scripts": BuildProgram},
    options={"build": {"build_base": BUILD_BASE}},
)
