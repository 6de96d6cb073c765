"""Where a table says that a row is a load in service, other than in the column of combinations that is read."""

from collections.abc import Collection, Iterator

from service.importers.cells import TableError
from service.importers.combinations import KIND_WORDS, KINDS, speaks_of_service
from service.importers.forces import ForceRow, ForceTable
from service.importers.header import Column
from service.importers.rows import member_columns
from service.importers.units import squeeze


def service_heading(table: ForceTable) -> str | None:
    """The sheet's name, a title or a force's header, if it speaks of service. It then does so for every row."""
    header = table.header
    lines = [header.grid.sheet or "", *(row.text(i) for row in header.titles for i in row.cells)]
    lines += [row.text(column.index) for row in header.rows for column in table.layout.forces.values()]
    return next(filter(speaks_of_service, lines), None)


def service_cells(table: ForceTable, read: Collection[Column | None] = ()) -> Iterator[tuple[ForceRow, Column]]:
    """The cells that speak of service, such as those under `Limit state`, outside the columns that are `read`."""
    header, layout = table.header, table.layout
    others = {*read, *layout.forces.values(), *layout.ignored, *member_columns(header, layout)}
    others |= set(header.with_role("member", "storey", "node", "station", "section"))
    for column in header.columns:
        if column not in others:
            texts = {cell for row in table.rows if isinstance(cell := row.source.cell(column.index), str)}
            if marks := set(filter(speaks_of_service, texts)):
                yield from ((row, column) for row in table.rows if row.source.cell(column.index) in marks)


def is_kind(row: ForceRow, column: Column) -> bool:
    return squeeze(row.source.text(column.index)) in KIND_WORDS


def unread_kind(row: ForceRow, column: Column) -> TableError:
    cure = f'Read it with --column "combination={column.title}".'
    if not is_kind(row, column):
        cure = f"Give each row one of {', '.join(KINDS)} in a column Combination."
    return TableError(
        f'{column.place(row.source.number)}: "{row.source.text(column.index)[:40]}" speaks of service, but the load '
        f'would be taken as ultimate. {cure} If it means something else, give --ignore "{column.title}".'
    )


def empty_kind(row: ForceRow, column: Column) -> TableError:
    return TableError(
        f"{column.place(row.source.number)}: the cell is empty, where other rows name their combination. Fill it in: "
        "a merged cell counts only for its first row."
    )


def require_kinds(table: ForceTable, column: Column | None) -> None:
    """Of a check that takes a load with no combination as ultimate. `column` is the one that gives them."""
    empty = [row for row in table.rows if column is None or not row.source.text(column.index)]
    if column and 0 < len(empty) < len(table.rows):
        raise empty_kind(empty[0], column)
    if not empty:
        return
    if cell := next(service_cells(table), None):
        raise unread_kind(*cell)
    if heading := service_heading(table):
        raise TableError(
            f'"{heading[:60]}" speaks of service, but every load would be taken as ultimate. Give each row one of '
            f"{', '.join(KINDS)} in a column Combination."
        )
