"""Finds the table in a file: its sheet or its delimiter, and its header."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from service.importers.cells import Grid, Row, TableError, listed, text_grid, text_heads
from service.importers.header import Header, header_at, name_and_unit
from service.importers.limits import Meter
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


def grids_of(data: bytes, sheet: str | None, meter: Meter, text_rows: int) -> list[Grid]:
    """The file's content decides, not its name. Of a text, only the first rows are read."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError("It is an old or encrypted workbook. Save it as xlsx with no password, or as CSV.")
    if not data.startswith(b"PK\x03\x04"):
        return text_heads(data, meter, text_rows)
    from service.importers.workbook import sheet_grids  # openpyxl is slow to import.

    return sheet_grids(data, sheet, meter)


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


def _header(candidates: list[_Candidate], data: bytes, meter: Meter) -> Header:
    """The one that names the most forces."""
    best = max(candidates, key=lambda candidate: candidate.rank)
    grid = best.grid
    if grid.delimiter and grid.encoding:
        grid = text_grid(data, grid.delimiter, grid.encoding, meter)
    header = replace(best, grid=grid).header()
    if grid.open_quote:
        raise TableError(f"Row {grid.open_quote}: a quotation mark opens and never closes. Close or remove it.")
    for other in candidates:
        between = header.titles[other.place + 1 :]
        if other.grid is best.grid and other.quantities and _holds_numbers(between[:2], other.forces):
            rows = f"Rows {other.grid.rows[other.place].number} and {header.rows[0].number}"
            raise TableError(f"{rows} each head a table of forces. Put all loads under one header.")
    return header


def find_headers(
    data: bytes, sheet: str | None, flags: Flags, wanted: Collection[str], meter: Meter, *, several: bool
) -> tuple[list[Header], list[str]]:
    """The header of the sheet that holds forces, or of `several`, and the other sheets that may hold some."""
    grids, everywhere = grids_of(data, sheet, meter, _HEADER_WITHIN), list[_Candidate]()
    for grid in [grid for grid in grids if grid.sheet == SAF_SHEET] or grids:
        for place in range(min(len(grid.rows), _HEADER_WITHIN)):
            meter.checkpoint()
            everywhere += filter(None, [_candidate(grid, place, flags)])
    if not everywhere:
        raise TableError(_NO_FORCES)
    sheets: dict[str, list[_Candidate]] = {}
    for candidate in everywhere:
        sheets.setdefault(candidate.grid.sheet or "", []).append(candidate)
    holding = []
    for name, own in sheets.items():
        meter.checkpoint()
        holding += [name] if name and any(_holds(one, wanted) for one in own) else []
    if len(holding) > 1 and not several:
        raise TableError(f"Several sheets hold forces: {listed(holding, 50)}. Choose one with --sheet.")
    headers = [_header(own, data, meter) for own in [sheets[name] for name in holding] or [everywhere]]
    read = {header.grid.sheet for header in headers}
    return headers, [name for name in sheets if name and name not in read]
