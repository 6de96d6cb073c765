"""A header of up to five rows, put together into one name and one unit for each column."""

import re
from dataclasses import dataclass

from service.importers.cells import Grid, Row
from service.importers.names import may_hold, quantity_of, role_of, split_header, states_unit
from service.importers.numbers import is_number
from service.importers.units import is_plain_unit, parse_unit, squeeze

_MOST_ROWS_BESIDE = 2


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    row: int
    title: str
    """As the table writes it."""
    name: str
    """Squeezed, and without its unit."""
    spellings: frozenset[str]
    """By which a flag can name it."""
    units: tuple[str, ...]
    """Those in its own cells."""
    group_units: tuple[str, ...]
    """Those of a heading over several columns, such as `Forces [kN]`."""
    under: "Column | None" = None
    """If it has no header: the force to its left, whose header may reach over it."""

    @property
    def unit(self) -> str | None:
        return self.units[0] if self.units else None

    def place(self, row: int | None = None) -> str:
        return f'Row {row or self.row}, column {self.index + 1} ("{self.title[:60]}")'


@dataclass(frozen=True, slots=True)
class Header:
    grid: Grid
    columns: list[Column]
    titles: list[Row]
    """The rows above it."""
    rows: list[Row]
    body: list[Row]

    @property
    def names(self) -> set[str]:
        return {column.name for column in self.columns}

    def with_role(self, *roles: str) -> list[Column]:
        return [
            column
            for column in self.columns
            if role_of(column.name) in roles and not may_hold(column.name, column.unit)
        ]


def name_and_unit(cell: str) -> tuple[str, str | None]:
    name, unit = split_header(cell)
    return squeeze(name), unit


def _is_units_row(row: Row, names: Row, forces: list[int]) -> bool:
    cells = [row.text(column) for column in forces]
    if any(quantity_of(squeeze(cell)) and len(squeeze(cell)) > 1 for cell in cells):
        return False
    if any(is_plain_unit(cell) or re.fullmatch(r"[\[(]\D.*[\])]|N/mm?", cell) for cell in cells):
        return True
    # A lone N is a unit under a symbol such as P, and a symbol under a word such as Axial.
    return any(parse_unit(row.text(column)) and len(name_and_unit(names.text(column))[0]) <= 3 for column in forces)


def _continues_names(row: Row, names: Row, forces: list[int]) -> bool:
    if any(is_number(cell) for cell in row.cells.values()):
        return False
    for column in forces:
        upper, lower = name_and_unit(names.text(column))[0], name_and_unit(row.text(column))[0]
        if lower and (quantity_of(lower) or quantity_of(upper + lower) or (may_hold(lower, None) and len(upper) > 3)):
            return True
    return False


def _heads(row: Row, below: Row) -> bool:
    """Whether a row is the upper part of a header rather than a title."""
    if row.number + 1 != below.number or any(is_number(cell) for cell in row.cells.values()):
        return False
    return len(row.cells) > 1 or any(_heading_units(str(cell)) for cell in row.cells.values())


def _heading_units(cell: str) -> tuple[str, ...]:
    name, unit = name_and_unit(cell)
    if is_plain_unit(cell):
        return (cell,)
    if unit is None or not states_unit(unit):
        return ()
    parts = tuple(part.strip() for part in re.split(r"[,;]", unit))
    known = all(map(is_plain_unit, parts))
    if re.fullmatch(r"(internal)?(forces?|moment[se]?|kräfte)", name):
        return parts if known or "[" in cell else ()
    # A title that ends in "50 kN" says nothing of the columns.
    return parts if known and cell.endswith(("]", ")")) else ()


def _group_units(index: int, upper_rows: list[Row]) -> tuple[str, ...]:
    """A heading reaches to the next one, as a merged cell does."""
    for row in reversed(upper_rows):
        start = max((column for column in row.cells if column <= index), default=index)
        if units := _heading_units(row.text(start)):
            return units
    return ()


def _column(index: int, name_rows: list[Row], units_row: Row | None) -> Column:
    cells = [row.text(index) for row in name_rows[:-1] if not is_plain_unit(row.text(index))]
    cells = [cell for cell in (*cells, name_rows[-1].text(index)) if cell]
    whole = " ".join(" ".join(cells).split())
    lowest = " ".join(cells[-1].split()) if cells else ""
    joined = "".join(name_and_unit(cell)[0] for cell in cells)
    name, unit = name_and_unit(lowest)
    title = lowest
    if quantity_of(joined) or role_of(joined) or not (quantity_of(name) or role_of(name) or may_hold(name, None)):
        title, name = whole, joined
    title = title or f"column {index + 1}"
    stated = [unit, units_row.text(index) if units_row else None]
    spellings = {name, squeeze(whole), squeeze(lowest), name_and_unit(lowest)[0]}
    units = tuple(text for text in stated if text and states_unit(text))
    return Column(
        index, name_rows[-1].number, title, name, frozenset(spellings), units, _group_units(index, name_rows[:-1])
    )


def _spills(grid: Grid, columns: list[Column], own_rows: list[Row], body: list[Row]) -> list[Column]:
    """Columns of numbers under a force's merged header. Saved as text, that leaves a gap in the header."""
    named, numbers = {column.index for column in columns}, {row.number for row in own_rows}
    merged = [span for number, span in grid.merged if number in numbers]
    spills = []
    for column in columns:
        if not (quantity_of(column.name, column.unit) or may_hold(column.name, column.unit)):
            continue
        gap_end = min((index for index in named if index > column.index), default=0)
        end = gap_end or max((span.stop for span in merged if span.start == column.index), default=0)
        for index in range(column.index + 1, end):
            if any(is_number(row.cell(index)) for row in body):
                spills.append(Column(index, column.row, f"column {index + 1}", "", frozenset(), (), (), column))
    return spills


def header_at(grid: Grid, place: int, forces: list[int]) -> Header:
    """From the row at `place`, which names forces in those columns, and the rows that belong with it."""
    rows, first, last, units_row = grid.rows, place, place, None
    while first > max(0, place - _MOST_ROWS_BESIDE) and _heads(rows[first - 1], rows[first]):
        first -= 1
    for row in rows[place + 1 : place + 1 + _MOST_ROWS_BESIDE]:
        if _is_units_row(row, rows[last], forces):
            units_row = row
            break
        if not _continues_names(row, rows[last], forces):
            break
        last += 1
    name_rows = rows[first : last + 1]
    own_rows = [*name_rows, units_row] if units_row else name_rows
    indices = sorted({index for row in own_rows for index in row.cells})
    columns = [_column(index, name_rows, units_row) for index in indices]
    body = rows[first + len(own_rows) :]
    columns = sorted(columns + _spills(grid, columns, own_rows, body), key=lambda column: column.index)
    return Header(grid, columns, rows[:first], own_rows, body)
