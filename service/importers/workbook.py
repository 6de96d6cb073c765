"""The sheets of an xlsx workbook as rows of cells.

openpyxl's own rows are padded to their last formatted cell, and tell neither of hidden rows nor of formulas without a
value. So the rows are walked here, and it reads the workbook's parts and the unusual cells.
"""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, MERGE_TAG, ROW_TAG, VALUE_TAG, WorkSheetParser

from service.importers.archive import Archive
from service.importers.cells import NO_UNITS, UNSAVED, Cell, Grid, Row, TableError, Texts, listed, packed
from service.importers.limits import Meter, TooLargeError
from service.importers.units import parse_unit

_ROWS_OF_A_SHEET = 2**20
_TEXT_TAG = VALUE_TAG[:-1] + "t"


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return column_index_from_string(letters) - 1


def _awaits_calculation(archive: Archive) -> bool:
    """Libraries that write formulas store 0 for each, and ask the spreadsheet to calculate when it opens the file."""
    settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    return re.search(rb"fullCalcOnLoad=.(1|true)", settings) is not None


def _shown_units(book: Any) -> dict[int, str]:
    """By style: the unit that a number format such as `0.0 "kNm"` writes after the number."""
    own_formats = dict(enumerate(book._number_formats, BUILTIN_FORMATS_MAX_SIZE))
    units = {}
    for place, style in enumerate(book._cell_styles):
        literals = re.findall(r'"([^"]*)"|\\(.)', own_formats.get(style.numFmtId, "").split(";")[0][:200])
        if parse_unit(text := "".join(quoted or escaped for quoted, escaped in literals).strip()):
            units[place] = text
    return units


class _Workbook:
    def __init__(self, data: bytes, meter: Meter) -> None:
        reader: Any = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        self.archive = reader.archive = Archive(data, meter)
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        book = reader.wb
        apply_stylesheet(self.archive, book)
        self.sheets: dict[str, str] = {
            sheet.name: part.target for sheet, part in reader.parser.find_sheets() if "chartsheet" not in part.Type
        }
        self._strings, self._dates = [str(text).strip() for text in reader.shared_strings], book._date_formats
        self._parser = WorkSheetParser(io.BytesIO(), [], True, book.epoch, self._dates, book._timedelta_formats)
        self._shown_units, self._awaits_calculation = _shown_units(book), _awaits_calculation(self.archive)
        self._texts = Texts()

    def _value(self, cell: Element, style: int) -> Cell:
        kind, text = cell.get("t", "n"), cell.findtext(VALUE_TAG)
        if text and kind == "n" and style not in self._dates:
            return float(text)
        if text and kind == "s":
            return self._strings[int(text)]
        inline = cell.find(INLINE_STRING)
        if kind == "inlineStr" and inline is not None and len(inline) == 1 and inline[0].tag == _TEXT_TAG:
            return self._texts[inline[0].text or ""]
        value = self._parser.parse_cell(cell)["value"]
        if value is None:
            gave_empty_text = kind == "str" and text is not None
            return UNSAVED if cell.find(FORMULA_TAG) is not None and not gave_empty_text else ""
        return str(value).strip()

    def _row(self, element: Element, number: int) -> tuple[Row | None, list[int]]:
        """`None` for an empty one; and the columns of its formulas."""
        cells, units, formulas, column = dict[int, Cell](), dict[int, str](), [], -1
        for cell in element:
            place, style = cell.get("r"), int(cell.get("s") or 0)
            column = _column(place.rstrip("0123456789")) if place else column + 1
            if (value := self._value(cell, style)) != "":
                cells[column] = value
                if style in self._shown_units:
                    units[column] = self._shown_units[style]
                if cell.find(FORMULA_TAG) is not None:
                    formulas.append(column)
        if not cells:
            return None, []
        self.archive.meter.count_row(len(cells), max(cells))
        return Row(number, packed(cells), element.get("hidden") in ("1", "true"), units=units or NO_UNITS), formulas

    def _elements(self, sheet: str) -> Iterator[Element]:
        with self.archive.open(self.sheets[sheet]) as source:
            for _, element in iterparse(source):
                if element.tag in (ROW_TAG, MERGE_TAG):
                    yield element
                    element.clear()

    def grid(self, sheet: str) -> Grid:
        rows, merged, formulas, number = list[Row](), [], dict[int, list[int]](), 0
        for count, element in enumerate(self._elements(sheet)):
            if element.tag == MERGE_TAG:
                for left, top, right, _ in (range_boundaries(area.attrib["ref"]) for area in element):
                    if left and top and right:
                        merged.append((top, range(left - 1, right)))
                continue
            if count > _ROWS_OF_A_SHEET:
                raise ValueError("No spreadsheet has so many rows.")
            number = int(float(element.get("r") or number + 1))
            row, columns = self._row(element, number)
            if columns and self._awaits_calculation:
                formulas[len(rows)] = columns
            rows += filter(None, [row])
            self.archive.row_done()
        if all(rows[place].cell(column) in (0, UNSAVED) for place, columns in formulas.items() for column in columns):
            for place, columns in formulas.items():
                rows[place] = replace(rows[place], stored=rows[place].cells | dict.fromkeys(columns, UNSAVED))
        return Grid(rows, sheet=sheet, merged=merged)


def sheet_grids(data: bytes, wanted: str | None, meter: Meter) -> list[Grid]:
    """Every sheet, or the one that is wanted."""
    try:
        with warnings.catch_warnings(action="ignore"):
            book = _Workbook(data, meter)
            grids = [book.grid(sheet) for sheet in book.sheets if wanted in (None, sheet)]
    except (TooLargeError, MemoryError):
        raise
    except Exception:  # Damage surfaces from zip, zlib, XML and openpyxl as errors of any kind.
        meter.checkpoint()  # It may be the time limit that ended the reading.
        raise TableError("It is damaged, or is no xlsx workbook. Save it again as xlsx, or as CSV.") from None
    if not grids and wanted is not None:
        raise TableError(f"It has no sheet {wanted}. Its sheets are: {listed(list(book.sheets), 50)}.")
    return grids
