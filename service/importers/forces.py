"""A force table in our axes, signs and units, whatever it will be used for."""

import math
from array import array
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from service.importers.cells import Cell, Row, TableError, in_sheet
from service.importers.columns import Layout, lay_out
from service.importers.ends import unproven_ends
from service.importers.envelopes import Envelope, find_envelopes
from service.importers.header import Column, Header
from service.importers.limits import Meter
from service.importers.names import FORCES, MEMBER_MOMENTS, flag_name, is_moment
from service.importers.notes import hold_unit, notes_of, units_named
from service.importers.numbers import Notation, is_number
from service.importers.options import Flags, TableOptions
from service.importers.programs import Program, program_of
from service.importers.rows import Site, load_rows, sites_of, station_column
from service.importers.search import find_headers
from service.importers.signs import hold_signs
from service.importers.strays import refuse_strays
from service.importers.units import METRES, Unit, parse_unit, settle_unit, squeeze


@dataclass(frozen=True, slots=True)
class ForceRow:
    source: Row
    member: str | None
    station_mm: float | None
    case: str | None
    point: str
    """The station or the node, as the table writes it."""
    place: int
    values: dict[str, Sequence[float]]
    """The table's."""

    @property
    def forces(self) -> dict[str, float]:
        """A force with no column, with a fault, or with an empty cell where that is allowed, is absent."""
        return {name: value for name, column in self.values.items() if not math.isnan(value := column[self.place])}


@dataclass(frozen=True, slots=True)
class ForceTable:
    header: Header
    layout: Layout
    program: Program | None
    rows: list[ForceRow]
    values: dict[str, Sequence[float]]
    """Of each row, in kN and kNm, by the names of `QUANTITIES`. NaN stands for an empty cell."""
    units: dict[str, tuple[Unit, str]]
    """Of each force that was read: its unit in the table, and how that is spelled."""
    faults: dict[str, str]
    """Why a force's column can't be read. That stops only a check on which the force bears."""
    envelopes: list[Envelope]
    totals: list[Row]
    """Rows that sum up the others, and are no loads."""
    other_sheets: list[str]
    mz_sign_open: bool
    """Whether there is an Mz whose sign neither the program nor a flag settles."""
    unproven_ends: list[str]
    """Members whose start is known only by the order of rows that may have been sorted."""


def _unit(quantity: str, column: Column, header: Header, flags: Flags, notes: list[str]) -> tuple[Unit, str]:
    moment = is_moment(quantity)
    grouped = [text for text in column.group_units if (unit := parse_unit(text)) is None or unit.is_moment == moment]
    stated = list(column.units) or grouped
    flag = flags.units.get(quantity)
    if not stated and flag is None:
        flag = flags.units.get(MEMBER_MOMENTS.get(quantity, quantity))
    return settle_unit(flag_name(quantity), moment, stated, flag, units_named(header, notes) if flag else [])


@contextmanager
def _at(column: Column) -> Iterator[None]:
    """Names the column in a refusal."""
    try:
        yield
    except TableError as error:
        raise TableError(f"{column.place()}: {error}") from None


def _value(row: Row, column: Column, notation: Notation, factor: float) -> float:
    try:
        value = notation.read(row.cell(column.index)) * factor
        if not math.isfinite(value):
            raise TableError("the number is too large.")
    except TableError as error:
        raise TableError(f"{column.place(row.number)}: {error}") from None
    return (value if abs(factor) == 1 else float(f"{value:.15g}")) + 0.0


def _hold_totals(totals: list[Row], column: Column, notation: Notation, factor: float, values: Sequence[float]) -> None:
    """A total may be left only because the rows that it comes from are checked."""
    given = [value for value in values if not math.isnan(value)] if totals else []
    least, greatest = min(given, default=0.0), max(given, default=0.0)
    for row in totals:
        if is_number(row.cell(column.index)) and not least <= _value(row, column, notation, factor) <= greatest:
            raise TableError(
                f"{column.place(row.number)}: this total lies beyond every row of forces, so rows are missing. "
                "Export the table with its extremes."
            )


def _stations_mm(sites: list[Site], column: Column | None, notation: Notation) -> Iterator[float | None]:
    metres = METRES.get(squeeze(column.unit or "")) if column else None
    known: dict[Cell, float | None] = {}
    for site in sites:
        cell = site.row.cell(column.index) if column and metres else ""
        if cell not in known:
            known[cell] = None
            with suppress(TableError):
                station = round(notation.read(cell) * (metres or 0.0) * 1000, 6)
                known[cell] = station if abs(station) < 1e9 else None
        yield known[cell]


def _forces_under(header: Header, other_sheets: list[str], options: TableOptions, meter: Meter) -> ForceTable:
    flags = Flags.of(options)
    program = program_of(header, options.program)
    layout = lay_out(header, program, flags)
    rows, totals = load_rows(header, layout, program)
    refuse_strays(header, layout, rows)
    meter.checkpoint()
    sites = sites_of(header, layout, rows, program)
    notes = notes_of(header, rows + totals)
    end_forces = program is not None and program.end_forces
    cells = (row.cell(column.index) for row in rows for column in layout.forces.values())
    notation = Notation.of(cells, header.grid.delimiter, flags.decimal_mark)

    units, values, faults = {}, dict[str, Sequence[float]](), {}
    for quantity, column in layout.forces.items():
        meter.checkpoint()
        try:
            with _at(column):
                unit, spelling = _unit(quantity, column, header, flags, notes)
                hold_unit(unit, spelling, column.index, rows, notes)
            factor = -unit.factor if quantity in layout.reversed else unit.factor
            far_factor, needed = -factor if quantity in layout.of_program else factor, quantity in FORCES
            read = array(
                "d",
                (
                    _value(site.row, column, notation, far_factor if site.far_end else factor)
                    if needed or site.row.cell(column.index) != ""
                    else math.nan
                    for site in sites
                ),
            )
            _hold_totals(totals, column, notation, factor, read)
            if needed and not end_forces:
                with _at(column):
                    hold_signs(header, layout, notes, quantity, rows, array("d", (value / factor for value in read)))
            units[quantity], values[quantity] = (unit, spelling), read
        except TableError as error:
            faults[quantity] = str(error)

    stated = "mz" in flags.mapped or "mz" in flags.flips
    sign_open = "mz" in layout.of_program and not stated and any(values.get("mz", ()))
    envelopes = find_envelopes(header, sites, program, layout.ignored)
    unproven = unproven_ends(header, layout, sites, values) if end_forces else []
    meter.checkpoint()
    stations = _stations_mm(sites, station_column(header, layout), notation)
    force_rows = [
        ForceRow(site.row, site.member or None, station, site.case or None, site.point, place, values)
        for place, (site, station) in enumerate(zip(sites, stations, strict=True))
    ]
    return ForceTable(
        header, layout, program, force_rows, values, units, faults, envelopes, totals, other_sheets, sign_open, unproven
    )


def read_forces(data: bytes, options: TableOptions, wanted: Collection[str] = FORCES) -> ForceTable:
    """From the bytes of a CSV, TSV or xlsx file. A workbook's sheet is the one that holds some of `wanted`."""
    meter = Meter()
    [header], other_sheets = find_headers(data, options.sheet, Flags.of(options), wanted, meter, several=False)
    return _forces_under(header, other_sheets, options, meter)


def read_all_forces(data: bytes, options: TableOptions, meter: Meter) -> Iterator[ForceTable]:
    """A table for each sheet that holds forces, as ETABS has one for beams and one for columns."""
    headers, other_sheets = find_headers(data, options.sheet, Flags.of(options), FORCES, meter, several=True)
    while headers:
        with in_sheet(headers[0].grid.sheet):
            table = _forces_under(headers.pop(0), other_sheets, options, meter)
        yield table
        other_sheets = []
