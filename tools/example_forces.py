"""python -m tools.example_forces: analyses the example building as a linear frame, and writes its force table.

The building and its loads are invented. The table has the layout of an ETABS export, but no such program wrote it.
"""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from openpyxl import Workbook

TARGET = Path(__file__).parent.parent / "examples" / "building" / "forces.xlsx"
XS, YS, STOREY = (0.0, 6.0, 12.0), (0.0, 5.0), 3.5
E, G = 33e6, 13.75e6
"""In kN and m, as all here."""
COMBINATIONS = {  # The factors on dead load, imposed load, and wind along x and along y.
    "ULS1": (1.35, 1.5, 0, 0),
    "ULS2": (1.35, 1.05, 1.5, 0),
    "ULS3": (1.35, 1.05, -1.5, 0),
    "ULS4": (1.35, 1.05, 0, 1.5),
    "ULS5": (1.35, 1.05, 0, -1.5),
    "SLS-C": (1, 1, 0, 0),
    "SLS-QP": (1, 0.3, 0, 0),
}
Node = tuple[float, float, float]
NODES: list[Node] = [(x, y, level * STOREY) for level in range(3) for y, x in product(YS, XS)]


class Bar(NamedTuple):
    name: str
    storey: int
    ends: tuple[Node, Node]
    width: float
    depth: float
    """Along its local axis 2: up in a beam, and along x in a column."""
    dead: float = 0.0
    imposed: float = 0.0


def bars() -> Iterator[Bar]:
    for level in range(2):
        low, high = level * STOREY, (level + 1) * STOREY
        for number, (y, x) in enumerate(product(YS, XS), 1 + 6 * level):
            side = 0.35 if level else 0.4  # A circle of 450 mm is about as stiff as a square of 400.
            yield Bar(f"C{number}", level + 1, ((x, y, low), (x, y, high)), side, side)
        spans = [((x, y, high), (x + 6, y, high), 0.6, 2.5) for y, x in product(YS, XS[:-1])]
        spans += [((x, 0.0, high), (x, 5.0, high), 0.5, 2.0 if x == 6 else 1.0) for x in XS]
        for number, (start, end, depth, strip) in enumerate(spans, 1 + 7 * level):
            yield Bar(f"B{number}", level + 1, (start, end), 0.3, depth, 7.5 * strip + 3, (1.5 if level else 4) * strip)


def _element(bar: Bar) -> tuple[Any, Any, Any, float, list[int]]:
    """Its local stiffness, its rotation, its local load of 1 kN/m downward, its length and its degrees of freedom."""
    along = np.subtract(bar.ends[1], bar.ends[0])
    length = float(np.linalg.norm(along))
    second = np.array((1.0, 0, 0) if along[2] else (0, 0, 1.0))
    axes = np.array((along / length, second, np.cross(along / length, second)))
    k, b, h = np.zeros((12, 12)), bar.width, bar.depth
    k[np.ix_((0, 6), (0, 6))] = E * b * h / length * np.array(((1, -1), (-1, 1)))
    k[np.ix_((3, 9), (3, 9))] = 0.1 * G * 0.2 * b**3 * h / length * np.array(((1, -1), (-1, 1)))  # Cracked in torsion.
    shape = np.array(((12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4)))
    for places, inertia, turn in (((1, 5, 7, 11), b * h**3 / 12, length), ((2, 4, 8, 10), h * b**3 / 12, -length)):
        scale = np.array((1, turn, 1, turn))
        k[np.ix_(places, places)] = E * inertia / length**3 * shape * np.outer(scale, scale)
    down, load = -axes[:, 2], np.zeros(12)
    load[[0, 1, 6, 7]] = np.tile(down[:2], 2) * length / 2
    load[[5, 11]] = down[1] * length**2 / 12 * np.array((1, -1))
    freedoms = [6 * NODES.index(node) + i for node in bar.ends for i in range(6)]
    return k, np.kron(np.eye(4), axes), load, length, freedoms


def rows() -> Iterator[tuple[Bar, str, float, list[float]]]:
    """Each bar's P, V2, V3, T, M2 and M3 at its stations."""
    elements = {bar: _element(bar) for bar in bars()}
    stiffness, loads = np.zeros((6 * len(NODES),) * 2), np.zeros((6 * len(NODES), 4))
    weights = {bar: np.array((25 * bar.width * bar.depth + bar.dead, bar.imposed, 0, 0)) for bar in elements}
    for bar, (k, turn, load, _, freedoms) in elements.items():
        stiffness[np.ix_(freedoms, freedoms)] += turn.T @ k @ turn
        loads[freedoms] += np.outer(turn.T @ load, weights[bar])
    loads[36::6, 2], loads[37::6, 3] = np.repeat((3.5, 2.0), 6), np.repeat((8.0, 4.5), 6)
    moved = np.zeros_like(loads)
    moved[36:] = np.linalg.solve(stiffness[36:, 36:], loads[36:])
    for (bar, (k, turn, load, length, freedoms)), (case, factors) in product(elements.items(), COMBINATIONS.items()):
        weight = float(weights[bar] @ factors)
        f_1, f_2, f_3, m_1, m_2, m_3 = (k @ turn @ moved[freedoms] @ factors - weight * load)[:6]
        q_1, q_2 = weight * load[:2] * 2 / length
        for x in np.linspace(0, length, 3 if bar.name[0] == "C" else round(2 * length) + 1).tolist():
            forces = -f_1 - q_1 * x, -f_2 - q_2 * x, -f_3, -m_1, m_2 + f_3 * x, -m_3 + f_2 * x + q_2 * x**2 / 2
            yield bar, case, x, [round(float(force), 4) + 0.0 for force in forces]


def main() -> None:
    book, sheets = Workbook(write_only=True), {}
    for kind in ("Beam", "Column"):
        sheet = sheets[kind[0]] = book.create_sheet(f"Element Forces - {kind}s")
        sheet.append([f"TABLE:  Element Forces - {kind}s"])
        sheet.append(f"Story,{kind},Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3".split(","))
        sheet.append([*[None] * 5, "m", *["kN"] * 3, *["kN-m"] * 3])
    for bar, case, station, forces in rows():
        label = f"{bar.name[0]}{(int(bar.name[1:]) - 1) % (6 if bar.name[0] == 'C' else 7) + 1}"
        sheets[bar.name[0]].append([f"Story{bar.storey}", label, bar.name, case, "Combination", station, *forces])
    book.save(TARGET)


if __name__ == "__main__":
    main()
