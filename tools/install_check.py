"""Installs the package with its `models` extra into new environments, and runs the README's building in each.

python -m tools.install_check [--only wheel|git]

The wheel is built from the working tree, and the git URL names the last commit. Dependencies are resolved afresh, as a
user's would be, and each first run compiles the kernel.
"""

import argparse
import os
import shutil
import subprocess
import sys
import time
import venv
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from tools import readme
from tools.readme import ROOT

_SOURCES = ("wheel", "git")
_WHERE = "import domain, service; print(domain.__file__); print(service.__file__)"


def _environment(scripts: Path) -> dict[str, str]:
    """With nothing that leads to the checkout, to another copy of the command, or to a compiled kernel."""
    kept = {
        name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "NUMBA_", "RC_SECTIONS_"))
    }
    return kept | {"PATH": f"{scripts}{os.pathsep}{os.defpath}", "PYTHONUTF8": "1"}


def _requirement(source: str, pip: list[str], folder: Path, environment: dict[str, str]) -> str:
    if source == "git":
        commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True).strip()
        # The pip that comes with Python 3.11 takes no URL without a host beside a name.
        return f"rc-sections[models] @ git+file://localhost{ROOT.as_uri().removeprefix('file://')}@{commit}"
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT], env=environment, check=True)
    return f"{next(folder.glob('*.whl'))}[models]"


def check(source: str, folder: Path) -> dict[str, bool]:
    venv.create(folder / "venv", with_pip=True, symlinks=True)
    scripts, work = folder / "venv/bin", folder / "work"
    environment, pip = _environment(scripts), [str(scripts / "pip"), "--quiet"]
    installing = environment | {"PATH": os.environ["PATH"]}
    subprocess.run([*pip, "install", _requirement(source, pip, folder, installing)], env=installing, check=True)

    shutil.copytree(ROOT / "examples/building", work / "examples/building")
    places = subprocess.check_output([scripts / "python", "-c", _WHERE], cwd=work, env=environment, text=True)
    (command, shown), start = readme.building(), time.perf_counter()
    run = subprocess.run(["sh", "-c", command], cwd=work, env=environment, capture_output=True, encoding="utf-8")
    seconds, report = time.perf_counter() - start, work / "building.html"
    if run.returncode:
        print(run.stdout, run.stderr, sep="\n", file=sys.stderr)
    return {
        "it runs from its own environment": all(Path(place).is_relative_to(folder) for place in places.splitlines()),
        f"the building exits 0 (in {seconds:.0f} s)": run.returncode == 0,
        "it prints what the README shows": run.stdout.splitlines()[-len(shown) :] == shown,
        "it writes the workbook": zipfile.is_zipfile(work / "building.xlsx"),
        "it writes the report": report.exists() and "<svg" in report.read_text(encoding="utf-8"),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=_SOURCES)
    only, failed = parser.parse_args().only, False
    for source in [only] if only else _SOURCES:
        with TemporaryDirectory(prefix="rc-sections-") as folder:
            for name, passed in check(source, Path(folder).resolve()).items():
                print("passed:" if passed else "FAILED:", f"{source}: {name}", flush=True)
                failed |= not passed
    sys.exit(failed)


if __name__ == "__main__":
    main()
