"""python -m benchmarks.building [--members 5000] [--format csv]: a building in one command, against a tenth of it.

Each member has 200 rows in the layout of ETABS. The command writes its workbook and its report. On Linux only.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from openpyxl import Workbook

from tools.server import COMMAND

CASES = [*(f"ULS{i}" for i in range(1, 37)), "CHAR1", "CHAR2", "CHAR3", "QP1"]
HEAD: list[list[Any]] = [
    ["TABLE:  Element Forces - Frames"],
    ["Story", "Label", "Unique Name", "Output Case", "Case Type", "Station", "P", "V2", "V3", "T", "M2", "M3"],
    ["", "", "", "", "", "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"],
]
MOST_BYTES, MOST_RATIO = 2e9, 12


class Run(NamedTuple):
    wall: float
    processor: float
    memory: float
    """The greatest sum over all its processes, in bytes."""


def members(count: int) -> dict[str, Any]:
    """Every third is a slender column. There are 100 sections."""

    def member(i: int) -> dict[str, Any]:
        size = 500 + 2 * (i % 50)
        rows = [{"type": "row", "face": face, "count": 4, "diameter_mm": 20} for face in ("bottom", "top")]
        rows.append({"type": "side", "count": 1, "diameter_mm": 12})
        bars = rows if i % 3 else [{"type": "perimeter", "count_y": 2, "count_z": 2, "diameter_mm": 28}]
        shape = {"type": "rectangle", "width_mm": 350, "height_mm": size}
        return {"id": i, "member": "beam" if i % 3 else "column", "section": {"shape": shape, "reinforcement": bars}}

    defaults = {
        "section": {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}, "cover_mm": 30},
        "links": {"type": "given", "diameter_mm": 10, "spacing_mm": 150},
        "durability": {"exposure": ["XC1"]},
        "creep": {"coefficient": 2},
        "slenderness": {"effective_length_y_mm": 6000, "effective_length_z_mm": 6000},
        "span": {"length_mm": 6000, "system": "interior_span"},
    }
    return {"defaults": defaults, "members": [member(i) for i in range(count)]}


def rows(count: int) -> Iterator[list[Any]]:
    """40 cases at 5 stations."""
    random, x = np.random.default_rng(16), np.linspace(0, 6, 5)
    for i in range(count):
        for case in CASES:
            n, w, m, v_3, t, m_2 = random.uniform(0.4, 1, 6) * (1 if case[0] == "U" else 0.6)
            n, w = (20 * n, 60 * w) if i % 3 else (1500 * n, 0.0)
            v_2, m_3 = w * (x - 3) + 15 * m, w * (x * (6 - x) / 2 - 3) + 15 * m * (3 - x)
            forces = np.column_stack((x, -n + x, v_2, 0 * x + 4 * v_3, 0 * x + 3 * t, 4 * v_3 * (2 + m_2 - x), m_3))
            for numbers in forces.round(4).tolist():
                yield [f"Story{i // 200 + 1}", f"F{i % 200 + 1}", str(i), case, "Combination", *numbers]


def _write_xlsx(path: Path, lines: Iterator[list[Any]]) -> None:
    """openpyxl writes the frame, and the rows are put in as text, which is many times quicker."""
    frame, sheet = path.with_name("frame.xlsx"), "xl/worksheets/sheet1.xml"
    Workbook().save(frame)
    with zipfile.ZipFile(frame) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in set(source.namelist()) - {sheet}:
            target.writestr(name, source.read(name))
        with target.open(sheet, "w") as part:
            part.write(b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>')
            for number, line in enumerate(lines, 1):
                cells = "".join(
                    f'<c r="{letter}{number}" t="inlineStr"><is><t>{cell}</t></is></c>'
                    if isinstance(cell, str)
                    else f'<c r="{letter}{number}"><v>{cell}</v></c>'
                    for letter, cell in zip("ABCDEFGHIJKL", line, strict=False)
                )
                part.write(f'<row r="{number}">{cells}</row>'.encode())
            part.write(b"</sheetData></worksheet>")


def write(folder: Path, count: int, kind: str) -> list[str]:
    """Returns the command's arguments."""
    table, lines = folder / f"forces.{kind}", (line for part in (HEAD, rows(count)) for line in part)
    (folder / "members.json").write_text(json.dumps(members(count)))
    if kind == "xlsx":
        _write_xlsx(table, lines)
    else:
        with table.open("w") as file:
            file.writelines(",".join(map(str, line)) + "\n" for line in lines)
    kinds = [f"--combination={each}" for each in ("ULS*=ultimate", "CHAR*=characteristic", "QP*=quasi_permanent")]
    return ["run", "schedule", str(folder / "members.json"), "--loads", str(table), *kinds]


def _resident(pid: int) -> int:
    """Of a process and all below it."""
    try:
        below = [
            int(one) for task in Path(f"/proc/{pid}/task").iterdir() for one in (task / "children").read_text().split()
        ]
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0
    return own + sum(map(_resident, below))


def measure(count: int, kind: str, more: list[str]) -> Run:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        arguments = [*write(folder, count, kind), "--workbook", f"{name}/out.xlsx", "--report", f"{name}/out.html"]
        before, start, memory = os.times(), time.perf_counter(), 0
        with (
            (folder / "log").open("w") as log,
            subprocess.Popen([*COMMAND, *arguments, *more], stdout=log, stderr=log) as run,
        ):
            while run.poll() is None:
                memory = max(memory, _resident(run.pid))
                time.sleep(0.2)
        wall, after, said = time.perf_counter() - start, os.times(), (folder / "log").read_text()
        if run.returncode not in (0, 1) or f"{count:,} members" not in said:
            raise RuntimeError(said[-2000:])
    return Run(wall, sum(after[2:4]) - sum(before[2:4]), memory)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=5000)
    parser.add_argument("--format", choices=("csv", "xlsx"), default="csv")
    given, more = parser.parse_known_args()
    print("| Members | Wall time | Processor time | Memory |\n|---|---|---|---|")
    runs = []
    for count in (given.members // 10, given.members):
        runs.append(run := measure(count, given.format, more))
        print(f"| {count:,} | {run.wall:.0f} s | {run.processor:.0f} s | {run.memory / 1e9:.2f} GB |", flush=True)
    tenth, whole = runs
    print(f"| Ratio | {whole.wall / tenth.wall:.1f} | {whole.processor / tenth.processor:.1f} | |")
    sys.exit(int(whole.wall > MOST_RATIO * tenth.wall or whole.memory > MOST_BYTES))


if __name__ == "__main__":
    main()
