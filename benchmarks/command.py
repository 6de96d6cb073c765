"""The command: its start, and a workbook that is formatted far to the right."""

import compileall
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import openpyxl
from openpyxl.styles import PatternFill

from benchmarks.timing import Finding, race
from tools.server import COMMAND

_ROOT = Path(__file__).parents[1]
_RUN = (*COMMAND, "run", "verification", str(_ROOT / "examples/requests/beam.json"))
_CHECK = (*COMMAND, "run", "check", str(_ROOT / "examples/requests/check-beam.json"))


def _runner(*arguments: str) -> Callable[[], object]:
    return lambda: subprocess.run(arguments, check=True, capture_output=True)


def _workbook(path: Path, filled: bool) -> str:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.append(["id", "N [kN]", "My [kNm]"])
    for row in range(2, 5002):
        sheet.append([f"L{row}", -(row % 90), row % 150])
        if filled:
            sheet[f"XFD{row}"].fill = PatternFill("solid", fgColor="FFFF00")
    book.save(path)
    return str(path)


def _at_most_twice(work: str, ours: float, other: float) -> Finding:
    return Finding(
        work, f"{ours / other:.1f}× the time ({ours:.2f} s against {other:.2f} s)", "at most 2×", ours <= 2 * other
    )


def findings() -> Iterator[Finding]:
    # As pip does for a wheel, and has done for the libraries. Under PYTHONDONTWRITEBYTECODE no run would.
    for package in ("domain", "service"):
        compileall.compile_dir(_ROOT / package, quiet=1)
    imports = _runner(sys.executable, "-c", "import numpy, numba, pydantic")
    verification, check, floor = race(_runner(*_RUN), _runner(*_CHECK), imports, seconds=15)
    against = "against importing NumPy, Numba and pydantic, all byte-compiled"
    yield _at_most_twice(f"One `run verification`, {against}", verification, floor)
    yield _at_most_twice(f"One `run check`, {against}", check, floor)
    with tempfile.TemporaryDirectory() as folder:
        wide, plain = (
            _runner(*_RUN, "--format", "json", "--loads", _workbook(Path(folder, f"{filled}.xlsx"), filled))
            for filled in (True, False)
        )
        yield _at_most_twice("5,000 rows with a fill in column XFD, against none", *race(wide, plain))
