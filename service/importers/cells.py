"""Rows of cells, and how a CSV or TSV file becomes them."""

import codecs
import csv
import io
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain, islice
from types import MappingProxyType

from service.importers.limits import Meter

Cell = str | float

UNSAVED = "=…"
"""Stands for a formula that was saved without its value."""
NO_UNITS: Mapping[int, str] = MappingProxyType({})
_END = "end of the file"
_MOST_TEXTS = 50_000


class TableError(ValueError):
    """A table that can't be read without a guess. The message gives the place and the cure."""


def packed(cells: dict[int, Cell]) -> tuple[Cell, ...] | dict[int, Cell]:
    """A tuple takes a quarter of the memory of a dict, unless the cells lie far apart."""
    width = max(cells) + 1
    return tuple([cells.get(column, "") for column in range(width)]) if width <= 4 * len(cells) + 8 else cells


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet counts it."""
    stored: tuple[Cell, ...] | dict[int, Cell]
    """See `packed`."""
    hidden: bool = False
    width: int = 0
    """How many cells its line of text has, with the empty ones."""
    units: Mapping[int, str] = field(default_factory=lambda: NO_UNITS)
    """Those that a workbook's number formats show, by column."""

    @property
    def cells(self) -> dict[int, Cell]:
        """Those that are filled, by their column from 0."""
        if isinstance(self.stored, dict):
            return self.stored
        return {column: cell for column, cell in enumerate(self.stored) if cell != ""}

    @property
    def last_column(self) -> int:
        return max(self.stored) if isinstance(self.stored, dict) else len(self.stored) - 1

    def cell(self, column: int) -> Cell:
        if isinstance(self.stored, dict):
            return self.stored.get(column, "")
        return self.stored[column] if 0 <= column < len(self.stored) else ""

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


class Texts(dict[str, str]):
    """Strips a cell. Those that repeat, as names do down a long table, share one string."""

    def __missing__(self, cell: str) -> str:
        if len(self) > _MOST_TEXTS:
            self.clear()
        self[cell] = text = cell.strip()
        return text


@contextmanager
def in_sheet(sheet: str | None) -> Iterator[None]:
    """Names the sheet in a refusal."""
    try:
        yield
    except TableError as error:
        raise TableError(f'Sheet "{sheet[:60]}": {error}') if sheet else error from None


def listed(names: list[str], most: int = 12) -> str:
    """For a message, which stays short however long the table is."""
    shown = ", ".join(name[:60] for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most} more"


def _encoding(data: bytes) -> str:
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
            data.decode(encoding)
            return encoding
        except UnicodeDecodeError:
            continue
    raise TableError("It is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV in UTF-8, or as xlsx.")


def _lines(data: bytes, encoding: str) -> Iterator[str]:
    for line in io.TextIOWrapper(io.BytesIO(data), encoding, newline=""):
        yield line if line.endswith(("\n", "\r")) else line.rstrip("\x1a\0") + "\n"


def text_grid(data: bytes, delimiter: str, encoding: str, meter: Meter, most_rows: int | None = None) -> Grid:
    """Up to `most_rows` that are not empty."""
    source, texts = list[str](), Texts()

    def kept(lines: Iterator[str]) -> Iterator[str]:
        for count, line in enumerate(lines):
            if not count % 4096:
                meter.checkpoint()
            source.append(line)
            yield line

    # An open quote swallows all later rows. It shows by swallowing this last line too.
    lines = kept(chain(_lines(data, encoding), [_END]))
    wrapped, open_quote = {}, []

    def rows() -> Iterator[Row]:
        for number, line in enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t"), 1):
            if source[-1] is _END:
                open_quote.extend([number] if len(source) > 1 else [])
                return
            if len(source) > 1:
                wrapped[number] = source.copy()
            source.clear()
            filled = ((column, text) for column, cell in enumerate(line) if cell and (text := texts[cell]))
            if cells := dict[int, Cell](islice(filled, meter.limits.max_table_columns + 1)):
                meter.count_row(len(cells), next(reversed(cells)))
                yield Row(number, packed(cells), width=len(line))

    try:
        found = list(islice(rows(), most_rows))
    except csv.Error:
        raise TableError(
            "A cell is too long, or a quotation mark opens and never closes. Close or remove it."
        ) from None
    return Grid(found, delimiter, encoding, open_quote=next(iter(open_quote), None), wrapped=wrapped)


def text_heads(data: bytes, meter: Meter, rows: int) -> list[Grid]:
    """The first rows, split at each delimiter in turn."""
    encoding, grids = _encoding(data), []
    for delimiter in "\t;,":
        try:
            grids.append(text_grid(data, delimiter, encoding, meter.fresh(), rows))
        except TableError:
            continue
    return grids
