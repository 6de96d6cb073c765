"""How a table was read."""

from dataclasses import dataclass
from typing import Literal

from service.importers.cells import listed
from service.importers.forces import ForceTable
from service.importers.header import Column
from service.importers.numbers import is_number
from service.importers.uses import Use, holds_force

Reason = Literal["ignored", "zero", "no_bearing", "no_force"]


@dataclass(frozen=True, slots=True)
class UsedColumn:
    header: str
    field: str
    unit: str | None = None
    factor: float = 1.0
    """To kN or kNm."""
    sign: Literal["kept", "reversed", "by_end"] = "kept"


@dataclass(frozen=True, slots=True)
class LeftColumn:
    header: str
    reason: Reason


@dataclass(frozen=True, slots=True)
class Account:
    program: str | None
    sheet: str | None
    used: list[UsedColumn]
    left: list[LeftColumn]
    absent: list[str]
    """The fields that have no column, and are 0."""
    members: list[str]
    section: str | None
    hidden_rows: list[int]
    """They are checked like the others."""
    remarks: list[str]
    """Conventions and assumptions that the verdict rests on, as sentences."""


def _used(table: ForceTable, use: Use, force: str) -> UsedColumn:
    layout, (unit, spelling) = table.layout, table.units[force]
    header, field = layout.forces[force].title, use.field_of(force)
    if table.program and table.program.end_forces and force in layout.of_program:
        return UsedColumn(header, field, spelling, unit.factor, "by_end")
    return UsedColumn(header, field, spelling, unit.factor, "reversed" if force in layout.reversed else "kept")


def _reason(table: ForceTable, column: Column) -> Reason:
    if column in table.layout.ignored:
        return "ignored"
    if column not in table.layout.forces.values() and column not in table.layout.doubtful:
        return "no_force"
    if holds_force(table, column):
        return "no_bearing"
    return "zero" if column.unit or column in table.layout.forces.values() else "no_force"


def _program_remarks(table: ForceTable, taken: list[str], symmetric: bool | None) -> list[str]:
    if table.program is None:
        return []
    name, layout = table.program.name, table.layout
    remarks = [f"The headers are those of {name}: {table.program.conventions}. Local axes are taken as not rotated."]
    if foreign := [layout.forces[force].title for force in taken if force not in layout.of_program]:
        remarks.append(f"That does not hold for {listed(foreign)}: other names than {name}'s have our axes and signs.")
    if table.unproven_ends:
        remarks.append(
            f"The node that comes first is taken as the start of {listed(table.unproven_ends)}. If the rows were "
            "sorted, every sign may be wrong: export them again."
        )
    if layout.turned:
        remarks.append("--column turns the section by 90° against that: both moments and both shears change places.")
    if "my" in (layout.reversed - table.program.reversed) and "my" in taken:
        remarks.append("--flip my turns the section upside down against that.")
    if "mz" in taken and "mz" in layout.of_program and not symmetric and any(table.values["mz"]):
        which = (
            "so where a section is not symmetrical," if symmetric is None else "and the section is not symmetrical, so"
        )
        remarks.append(
            f"{name} leaves open which side Mz compresses, {which} both signs are checked. That is conservative."
            if table.mz_sign_open
            else "The sign of Mz is as the flags give it. Positive must compress the right: check that in the model."
        )
    return remarks


def _remarks(table: ForceTable, taken: list[str]) -> list[str]:
    remarks = []
    if table.envelopes:
        remarks.append(
            f"{2 * len(table.envelopes)} rows are the Max and Min of envelopes, whose forces do not act together. "
            "Every corner of each envelope is checked. That is conservative: the single combinations may pass."
        )
    if table.totals:
        numbers = listed([str(row.number) for row in table.totals])
        remarks.append(f"Rows that only sum up the others were left: {numbers}.")
    if any(table.units[force][0].per for force in taken):
        remarks.append("Forces per metre are taken as on a strip 1000 mm wide.")
    named = {column.index for column in table.header.columns}
    unnamed = {
        index for row in table.rows for index in row.source.cells.keys() - named if is_number(row.source.cell(index))
    }
    if unnamed:
        numbers = listed([str(index + 1) for index in sorted(unnamed)])
        remarks.append(f"Columns of numbers with no header were left: {numbers}.")
    if table.other_sheets:
        remarks.append(f"Sheets that may hold forces too, and were not read: {listed(table.other_sheets)}.")
    if table.header.grid.encoding == "cp1252":
        remarks.append("The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.")
    return remarks


def account_of(
    table: ForceTable,
    use: Use,
    taken: list[str],
    labels: dict[str, Column],
    section: str | None,
    symmetric: bool | None,
) -> Account:
    """`symmetric` is `None` for the table of many sections."""
    read = [*labels.values(), *(table.layout.forces[force] for force in taken)]
    used = [UsedColumn(column.title, label) for label, column in labels.items()]
    return Account(
        program=table.program.key if table.program else None,
        sheet=table.header.grid.sheet,
        used=used + [_used(table, use, force) for force in taken],
        left=[
            LeftColumn(column.title, _reason(table, column)) for column in table.header.columns if column not in read
        ],
        absent=[use.field_of(force) for force in use.takes if force not in taken],
        members=list(dict.fromkeys(row.member for row in table.rows if row.member)),
        section=section,
        hidden_rows=[row.source.number for row in table.rows if row.source.hidden],
        remarks=_program_remarks(table, taken, symmetric) + _remarks(table, taken),
    )
