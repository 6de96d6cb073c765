"""From a CSV, TSV or xlsx file to rows of cells."""

import codecs
import csv
import io
import warnings
import zipfile
from dataclasses import dataclass
from pathlib import Path

Cell = str | float
Row = tuple[int, list[Cell]]
"""Its number in the file, and its cells."""


class TableError(ValueError):
    """A table that can't be read without a guess. The message gives the place and the cure."""


@dataclass(frozen=True, slots=True)
class Grid:
    """One way to read the file. Empty rows are left out."""

    rows: list[Row]
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None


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


def _filled(rows: list[Row]) -> list[Row]:
    return [(number, cells) for number, cells in rows if any(cell != "" for cell in cells)]


def _text_grids(text: str, encoding: str) -> list[Grid]:
    grids = []
    for delimiter in "\t;,":
        try:
            reader = csv.reader(
                io.StringIO(text.rstrip("\x1a\0"), newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"
            )
            grids.append(
                Grid(
                    _filled([(i, [cell.strip() for cell in row]) for i, row in enumerate(reader, 1)]),
                    delimiter,
                    encoding,
                )
            )
        except csv.Error:
            continue
    return grids


def _sheet_cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    return "" if value is None else str(value).strip()


def _sheet_grids(data: bytes, wanted: str | None) -> list[Grid]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            grids = []
            for sheet in book.worksheets:
                if wanted in (None, sheet.title):
                    # Some programs record a wrong extent, which would cut the table short.
                    sheet.reset_dimensions()
                    rows = [
                        (i, [_sheet_cell(value) for value in row])
                        for i, row in enumerate(sheet.iter_rows(values_only=True), 1)
                    ]
                    grids.append(Grid(_filled(rows), sheet=sheet.title))
    except (zipfile.BadZipFile, KeyError, ValueError, OSError, SyntaxError):
        raise TableError("It is not a readable xlsx workbook. Save it again as xlsx, or as CSV.") from None
    if not grids:
        raise TableError(f"It has no sheet {wanted}. Its sheets are: {', '.join(book.sheetnames)}.")
    return grids


def read_grids(path: Path, sheet: str | None) -> list[Grid]:
    """A workbook's sheets, or a text file split at each delimiter in turn. The file's content decides, not its name."""
    data = path.read_bytes()
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError("It is an old or encrypted workbook. Save it as xlsx, or as CSV.")
    return _sheet_grids(data, sheet) if data.startswith(b"PK\x03\x04") else _text_grids(*_decode(data))
