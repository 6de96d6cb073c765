"""The sheets of an xlsx workbook as rows of cells.

openpyxl's own rows are padded to their last formatted cell, and tell neither of hidden rows nor of formulas without a
value. So its sheet parser is driven from here.
"""

import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl
from openpyxl.styles.numbers import BUILTIN_FORMATS_MAX_SIZE
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from service.importers.cells import UNSAVED, Cell, Grid, Row, TableError, listed
from service.importers.units import parse_unit


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        cell["formula"] = element.find(FORMULA_TAG) is not None
        gave_empty_text = element.get("t") == "str" and element.find(VALUE_TAG) is not None
        if cell["formula"] and cell["value"] is None and not gave_empty_text:
            cell["value"] = UNSAVED
        return cell


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()


def _awaits_calculation(data: bytes) -> bool:
    """Libraries that write formulas store 0 for each, and ask the spreadsheet to calculate when it opens the file."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    return re.search(rb"fullCalcOnLoad=.(1|true)", settings) is not None


def _shown_units(book: Any) -> dict[int, str]:
    """By style: the unit that a number format such as `0.0 "kNm"` writes after the number."""
    own_formats = dict(enumerate(book._number_formats, BUILTIN_FORMATS_MAX_SIZE))
    units = {}
    for place, style in enumerate(book._cell_styles):
        literals = re.findall(r'"([^"]*)"|\\(.)', own_formats.get(style.numFmtId, "").split(";")[0])
        if parse_unit(text := "".join(quoted or escaped for quoted, escaped in literals).strip()):
            units[place] = text
    return units


def _grid(book: Any, sheet: Any, awaits_calculation: bool) -> Grid:
    rows, formulas, shown_units = [], [], _shown_units(book)
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        for number, parsed in parser.parse():
            hidden = parser.row_dimensions.pop(str(number), {}).get("hidden") in ("1", "true")
            row = Row(number, {}, hidden)
            for cell in parsed:
                if (value := _cell(cell["value"])) != "":
                    row.cells[cell["column"] - 1] = value
                    if cell["style_id"] in shown_units:
                        row.units[cell["column"] - 1] = shown_units[cell["style_id"]]
                    if cell["formula"]:
                        formulas.append((row, cell["column"] - 1))
            if row.cells:
                rows.append(row)
    if awaits_calculation and all(row.cells[column] in (0, UNSAVED) for row, column in formulas):
        for row, column in formulas:
            row.cells[column] = UNSAVED
    areas = parser.merged_cells.mergeCell if parser.merged_cells else []
    return Grid(
        rows, sheet=sheet.title, merged=[(area.min_row, range(area.min_col - 1, area.max_col)) for area in areas]
    )


def sheet_grids(data: bytes, wanted: str | None) -> list[Grid]:
    """Every sheet, or the one that is wanted."""
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            awaits_calculation = _awaits_calculation(data)
            grids = [
                _grid(book, sheet, awaits_calculation) for sheet in book.worksheets if wanted in (None, sheet.title)
            ]
    except Exception:  # Damage surfaces from zip, zlib, XML and openpyxl as errors of any kind.
        raise TableError("It is damaged, or is no xlsx workbook. Save it again as xlsx, or as CSV.") from None
    if not grids and wanted is not None:
        raise TableError(f"It has no sheet {wanted}. Its sheets are: {listed(book.sheetnames, 50)}.")
    return grids
