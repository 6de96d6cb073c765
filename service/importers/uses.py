"""What each operation takes from a force table, and which forces it can't do without."""

import re
from dataclasses import dataclass, field, replace

from service.importers.cells import TableError, listed
from service.importers.forces import ForceTable
from service.importers.header import Column
from service.importers.names import FORCES, MEMBER_MOMENTS, field_name, flag_name, quantity_of
from service.importers.numbers import is_broken, is_nothing
from service.importers.units import parse_unit


@dataclass(frozen=True, slots=True)
class Use:
    takes: tuple[str, ...]
    """Each is 0 if it has no column."""
    about: tuple[str, ...]
    """A table with none of these checks nothing."""
    bearing: tuple[str, ...] = ()
    """Not taken, although they would change the verdict."""
    optional: tuple[str, ...] = ()
    """Those of `MEMBER_MOMENTS` that are taken where a row has them."""
    labels: tuple[str, ...] = ("id",)
    renamed: dict[str, str] = field(default_factory=dict)

    def field_of(self, quantity: str) -> str:
        return self.renamed.get(quantity) or field_name(quantity)


_BENDING = Use(takes=("n", "my", "mz"), about=("n", "my", "mz"), bearing=tuple(MEMBER_MOMENTS))
_WHOLE = Use(takes=FORCES, about=FORCES, optional=tuple(MEMBER_MOMENTS), labels=("id", "combination"))
USES = {
    "check": _WHOLE,
    "reinforcement": _WHOLE,
    "verification": _BENDING,
    "design": _BENDING,
    "interaction-curve": _BENDING,
    "interaction-contour": _BENDING,
    "cracked-analysis": replace(_BENDING, labels=("id", "combination", "duration")),
    # Vy and T load the same struts and links.
    "shear": Use(
        takes=("n", "my", "vz"), about=("vz",), bearing=("vy", "t"), optional=("my_max",), renamed={"vz": "v_kn"}
    ),
    "tie-cracking": Use(takes=("n",), about=("n",), bearing=("my", "mz", *MEMBER_MOMENTS), labels=("id", "duration")),
}

_MEANINGS = {
    "n": "n is the axial force, and needs --flip n if the table has compression positive",
    "my": "my bends about the section's horizontal axis, and needs --flip my if the table has hogging positive",
    "mz": "mz bends about its vertical axis",
    "vz": "v is the shear along the section's height",
    "vy": "vy is the shear along its width",
    "t": "t is torsion",
}


def holds_force(table: ForceTable, column: Column) -> bool:
    """Whether it is not all zero. With no unit of its own, a column of words holds no force."""
    cells = (cell for row in table.rows if not is_nothing(cell := row.source.cell(column.index)))
    if parse_unit(column.unit or ""):
        return next(cells, None) is not None
    return any(re.match(r"\W*\d", str(cell)) or is_broken(cell) for cell in cells)


def _doubt(table: ForceTable, use: Use, column: Column) -> str:
    """What is wrong with a column that may hold a force, and how to take it in if it can be."""
    claim = quantity_of(column.name, column.unit)
    twins = [other for other in table.layout.doubtful if claim and quantity_of(other.name, other.unit) == claim]
    if claim and len(twins) > 1:
        other = next(twin for twin in twins if twin != column)
        cure = "Rename one." if other.title == column.title else f"Choose with --column {flag_name(claim)}=HEADER."
        return f"column {other.index + 1} holds the same. {cure}"
    free = [force for force in use.takes if force in table.layout.doubtful[column] and force not in table.layout.forces]
    if not free:
        return "it may hold a force that bears on this check, and would not be checked."
    flags = " or ".join(f'--column "{flag_name(force)}={column.title}"' for force in free)
    meanings = "; ".join(_MEANINGS[force] for force in free)
    return f"it may hold a force that bears on this check. If it does, say which: {flags}. Here {meanings}."


def require_forces(table: ForceTable, use: Use) -> None:
    """Refuses a table of which a force that matters would be lost."""
    layout = table.layout
    matters = {*use.takes, *use.bearing}
    stops = {
        column: _doubt(table, use, column)
        for column, possible in layout.doubtful.items()
        if possible & matters and holds_force(table, column)
    }
    for force in use.bearing:
        if (column := layout.forces.get(force)) and holds_force(table, column):
            stops[column] = f"{force.capitalize()} bears on this check, which can't take it. Check it by other means."
    for moment in use.optional:
        column, own = layout.forces.get(moment), MEMBER_MOMENTS[moment]
        if column and own not in layout.forces and holds_force(table, column):
            stops[column] = f"it is taken only beside the section's own {own.capitalize()}, which has no column."
    if stops:
        first, *others = sorted(stops, key=lambda column: column.index)
        also = f" These would be lost too: {listed([column.title for column in others])}." if others else ""
        raise TableError(
            f'{first.place()}: {stops[first]} Only if it is meant to be left out, give --ignore "{first.title}".{also}'
        )
    if layout.forces.keys().isdisjoint(use.about):
        names = " or ".join(force.capitalize() for force in use.about)
        titles = listed([column.title for column in table.header.columns], 30)
        raise TableError(
            f"No column holds {names}, so nothing would be checked. Row {table.header.columns[0].row} has: {titles}. "
            "If one of them does, map it with --column NAME=HEADER."
        )
    for force in layout.forces:
        if force in table.faults and force in (*use.takes, *use.optional):
            raise TableError(table.faults[force])
