"""Loads that lie outside the table's rows and columns: inside quotation marks, above the header, beside it, shifted."""

from itertools import pairwise

from service.importers.cells import Row, TableError
from service.importers.columns import Layout
from service.importers.header import Header, name_and_unit
from service.importers.names import FORCES, quantity_of
from service.importers.numbers import is_number


def _inside_quotes(header: Header, rows: list[Row], forces: list[int]) -> None:
    """Two ditto or inch marks make one cell of every row between them."""

    def is_load(line: str) -> bool:
        cells = [cell.strip() for cell in line.replace('"', "").split(header.grid.delimiter)]
        return len(cells) > max(forces) and sum(map(is_number, cells)) >= len(forces)

    loads = {row.number for row in rows}
    for number, lines in header.grid.wrapped.items():
        if sum(map(is_load, lines)) > (1 if number in loads else 0):
            raise TableError(
                f"Row {number}: a quotation mark opens, and closes only after further rows of loads. Remove the marks."
            )


def _numbered(row: Row) -> set[int]:
    return {column for column, cell in row.cells.items() if is_number(cell)}


def _above_header(header: Header, rows: list[Row], forces: list[int]) -> None:
    """Sorting can move the header down among the loads. Two cells are more likely a name and its value."""
    if not header.titles or (above := header.titles[-1]).number + 1 != header.rows[0].number:
        return
    counts_columns = all(above.text(column) == str(column + 1) for column in above.cells)
    alike = _numbered(above) >= set(forces) and any(_numbered(above) == _numbered(row) for row in rows)
    if alike and len(above.cells) > 2 and not counts_columns:
        raise TableError(
            f"Row {above.number}: it looks like a load, but stands above the header. Put the header first, or leave "
            "an empty row under a title."
        )


def _beside_table(header: Header) -> None:
    named = {column.index for column in header.columns}
    for row, below in pairwise(header.body):
        for column in sorted(row.cells.keys() - named):
            name, unit = name_and_unit(row.text(column))
            if unit and quantity_of(name, unit) in FORCES and is_number(below.cell(column)):
                raise TableError(
                    f"Rows {header.rows[0].number} and {row.number} each head a table of forces. Put all loads under "
                    "one header."
                )


def _shifted(header: Header, layout: Layout, rows: list[Row], forces: list[int]) -> None:
    """One delimiter too many, as in 10,5 or 1,200, pushes a force into a column that is often left empty."""
    remarks = header.with_role("remark") if header.grid.delimiter == "," else []
    suspects = [(column, rows) for column in remarks if column.index - 1 in forces]
    last = header.columns[-1]
    if not all(is_number(row.cell(last.index)) for row in rows):
        usual = max(min(row.width for row in rows), *(row.width for row in header.rows))
        suspects.append((last, [row for row in rows if row.width > usual]))
    for column, among in suspects:
        if column in layout.ignored or column in layout.labels.values():
            continue
        if row := next((row for row in among if is_number(row.cell(column.index))), None):
            raise TableError(
                f"{column.place(row.number)}: a delimiter inside a name or a number may have pushed this number here. "
                f'Quote cells that hold the delimiter. Only if it belongs here, give --ignore "{column.title}".'
            )


def refuse_strays(header: Header, layout: Layout, rows: list[Row]) -> None:
    """`rows` are those that are read as loads."""
    forces = [column.index for quantity, column in layout.forces.items() if quantity in FORCES]
    if forces:
        _inside_quotes(header, rows, forces)
        _above_header(header, rows, forces)
        _beside_table(header)
        _shifted(header, layout, rows, forces)
