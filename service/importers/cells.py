"""Rows of cells, and how a CSV or TSV file becomes them."""

import codecs
import csv
import io
from dataclasses import dataclass, field

Cell = str | float

UNSAVED = "=…"
"""Stands for a formula that was saved without its value."""
_END = "end of the file"


class TableError(ValueError):
    """A table that can't be read without a guess. The message gives the place and the cure."""


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet counts it."""
    cells: dict[int, Cell]
    """Those that are filled, by their column from 0."""
    hidden: bool = False
    width: int = 0
    """How many cells its line of text has, with the empty ones."""
    units: dict[int, str] = field(default_factory=dict)
    """Those that a workbook's number formats show, by column."""

    def cell(self, column: int) -> Cell:
        return self.cells.get(column, "")

    def text(self, column: int) -> str:
        cell = self.cell(column)
        if cell == UNSAVED:
            return ""
        return cell if isinstance(cell, str) else f"{cell:.15g}"


@dataclass(frozen=True, slots=True)
class Grid:
    """One way to read the file. Empty rows are left out."""

    rows: list[Row]
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    open_quote: int | None = None
    """The row in which a quotation mark opens and never closes."""
    wrapped: dict[int, list[str]] = field(default_factory=dict)
    """The lines of each row that quotation marks spread over several."""
    merged: list[tuple[int, range]] = field(default_factory=list)
    """The first row and the columns of each merged cell."""


def listed(names: list[str], most: int = 12) -> str:
    """For a message, which stays short however long the table is."""
    shown = ", ".join(name[:60] for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most} more"


def _decode(data: bytes) -> tuple[str, str]:
    """The text, and its encoding."""
    marks = (
        (codecs.BOM_UTF32_LE, "utf-32"),
        (codecs.BOM_UTF32_BE, "utf-32"),
        (codecs.BOM_UTF16_LE, "utf-16"),
        (codecs.BOM_UTF16_BE, "utf-16"),
    )
    encodings = [name for mark, name in marks if data.startswith(mark)][:1]
    if not encodings and data[:200].count(0) > len(data[:200]) / 4:
        encodings = ["utf-16-le" if data[1:200:2].count(0) > data[0:200:2].count(0) else "utf-16-be"]
    for encoding in encodings or ("utf-8-sig", "cp1252"):
        try:
            return data.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    raise TableError("It is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV in UTF-8, or as xlsx.")


def _split(text: str, delimiter: str, encoding: str) -> Grid:
    # An open quote swallows all later rows. It shows by swallowing this last line too.
    source = io.StringIO(f"{text}\n{_END}", newline="").readlines()
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=delimiter != "\t")
    *lines, (last, _) = [(line, reader.line_num) for line in reader]
    rows, wrapped, start = [], {}, 0
    for number, (line, end) in enumerate(lines, 1):
        if cells := {column: cell.strip() for column, cell in enumerate(line) if cell.strip()}:
            rows.append(Row(number, dict(cells), width=len(line)))
        if end - start > 1:
            wrapped[number] = source[start:end]
        start = end
    return Grid(rows, delimiter, encoding, open_quote=None if last == [_END] else len(lines) + 1, wrapped=wrapped)


def text_grids(data: bytes) -> list[Grid]:
    """The text split at each delimiter in turn."""
    text, encoding = _decode(data)
    grids = []
    for delimiter in "\t;,":
        try:
            grids.append(_split(text.rstrip("\x1a\0"), delimiter, encoding))
        except csv.Error:
            continue
    return grids
