"""The sections that a table names."""

import re

from service.importers.cells import Row, TableError, listed
from service.importers.header import Column, Header
from service.importers.numbers import is_broken
from service.importers.units import squeeze

_PLACES = r"(left|right|end|inner|outer)?(support|span|end)|mid(span|dle)?|start|left|right|top|bottom|head|foot|[ij]"


def section_columns(header: Header, ignored: list[Column]) -> list[Column]:
    """A column in metres gives a place along the member or its height, not its section."""
    return [
        column
        for column in header.with_role("section", "dimension")
        if column not in ignored and squeeze(column.unit or "") not in ("m", "ft")
    ]


def section_name(row: Row, column: Column) -> str:
    text = row.text(column.index)
    if "|" in text:
        # RFEM 6 writes the member's type, its section, its material, its length and a comment in one cell.
        parts = [part.strip() for part in re.split(r"\|\s*L\s*:", text)[0].split("|")]
        return " | ".join([part for part in parts if re.match(r"\d+ - ", part)] or parts)
    return "" if re.fullmatch(_PLACES, squeeze(text)) else text


def one_section(rows: list[Row], columns: list[Column]) -> str | None:
    """The section that the rows name, if any. A request has one, so rows of several are refused."""
    named: list[str] = []
    for column in columns:
        names: dict[str, str] = {}
        for row in rows:
            if is_broken(row.cell(column.index)):
                raise TableError(f"{column.place(row.number)}: its formula gives no section. Mend it, and save again.")
            if name := section_name(row, column):
                names.setdefault("".join(name.casefold().replace("×", "x").split()), name)
        if len(names) > 1:
            hidden = " Rows that are hidden or filtered out count too." if any(row.hidden for row in rows) else ""
            raise TableError(
                f"{column.place()}: the rows are of several sections, {listed(list(names.values()))}, and the request "
                f"has one.{hidden} Give each section a table of its own. Only if all these names stand for the "
                f'request\'s section, give --ignore "{column.title}".'
            )
        named += names.values()
    return ", ".join(named) or None
