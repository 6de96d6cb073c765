"""Finds the table in a file: its sheet or its delimiter, and its header."""

from collections.abc import Collection
from dataclasses import dataclass

from service.importers.cells import Grid, Row, TableError, listed, text_grids
from service.importers.header import Header, header_at, name_and_unit
from service.importers.names import QUANTITIES, may_hold, quantity_of, role_of
from service.importers.numbers import is_number
from service.importers.options import Flags
from service.importers.programs import SAF_SHEET, has_csi_title, recognise
from service.importers.units import is_plain_unit, squeeze

_HEADER_WITHIN = 50
_NO_FORCES = (
    "No row names a force, such as N, My or Vz. Give the table a header, or map its names with --column NAME=HEADER."
)


@dataclass(frozen=True, slots=True)
class _Candidate:
    """A row that may be the header."""

    grid: Grid
    place: int
    quantities: set[str]
    forces: list[int]
    """The columns that hold a force, or may."""
    labels: int

    @property
    def rank(self) -> tuple[int, int]:
        return len(self.quantities), len(self.forces) + self.labels

    def header(self) -> Header:
        return header_at(self.grid, self.place, self.forces)


def _grids(data: bytes, sheet: str | None) -> list[Grid]:
    """The file's content decides, not its name."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError("It is an old or encrypted workbook. Save it as xlsx with no password, or as CSV.")
    if not data.startswith(b"PK\x03\x04"):
        return text_grids(data)
    from service.importers.workbook import sheet_grids  # openpyxl is slow to import.

    grids = sheet_grids(data, sheet)
    return [grid for grid in grids if grid.sheet == SAF_SHEET] or grids


def _candidate(grid: Grid, place: int, flags: Flags) -> _Candidate | None:
    row = grid.rows[place]
    mapped = {squeeze(title): quantity for quantity, title in flags.mapped.items() if quantity in QUANTITIES}
    quantities, forces, labels, has_unit = set(), [], 0, False
    for column in row.cells:
        text = row.text(column)
        name, unit = name_and_unit(text)
        quantity = mapped.get(squeeze(text)) or mapped.get(name) or quantity_of(name, unit)
        if quantity:
            quantities.add(quantity)
            has_unit = has_unit or unit is not None
        if quantity or may_hold(name, unit):
            forces.append(column)
        elif role_of(name):
            labels += 1
    # In a row of units m is no moment, and in a row of loads a case called N is no force.
    other_row = any(is_plain_unit(str(cell)) or is_number(cell) for cell in row.cells.values())
    if row.text(0).startswith("m,"):
        return None  # Metres in a row of units that is not split at its commas.
    sure = has_unit or (len(quantities) > 1 and labels > 0)
    return _Candidate(grid, place, quantities, forces, labels) if forces and (sure or not other_row) else None


def _holds_numbers(rows: list[Row], columns: list[int]) -> bool:
    return any(is_number(row.cell(column)) for row in rows for column in columns)


def _holds(candidate: _Candidate, wanted: Collection[str]) -> bool:
    """The other tables of an ETABS or SAP2000 export, such as its reactions, are not of members."""
    header = candidate.header()
    return recognise(header) is not None or not (candidate.quantities.isdisjoint(wanted) or has_csi_title(header))


def _choose_sheet(candidates: list[_Candidate], wanted: Collection[str]) -> list[_Candidate]:
    sheets = dict.fromkeys(one.grid.sheet for one in candidates if one.grid.sheet and _holds(one, wanted))
    if len(sheets) > 1:
        raise TableError(f"Several sheets hold forces: {listed(list(sheets), 50)}. Choose one with --sheet.")
    return [candidate for candidate in candidates if candidate.grid.sheet in sheets] or candidates


def find_header(data: bytes, sheet: str | None, flags: Flags, wanted: Collection[str]) -> tuple[Header, list[str]]:
    """The header that names the most forces, and the other sheets that may hold some."""
    everywhere = [
        candidate
        for grid in _grids(data, sheet)
        for place in range(min(len(grid.rows), _HEADER_WITHIN))
        if (candidate := _candidate(grid, place, flags))
    ]
    if not everywhere:
        raise TableError(_NO_FORCES)
    candidates = _choose_sheet(everywhere, wanted)
    best = max(candidates, key=lambda candidate: candidate.rank)
    header = best.header()
    if best.grid.open_quote:
        raise TableError(f"Row {best.grid.open_quote}: a quotation mark opens and never closes. Close or remove it.")
    for other in candidates:
        between = header.titles[other.place + 1 :]
        if other.grid is best.grid and other.quantities and _holds_numbers(between[:2], other.forces):
            rows = f"Rows {other.grid.rows[other.place].number} and {header.rows[0].number}"
            raise TableError(f"{rows} each head a table of forces. Put all loads under one header.")
    sheets = dict.fromkeys(candidate.grid.sheet for candidate in everywhere)
    return header, [name for name in sheets if name and name != best.grid.sheet]
