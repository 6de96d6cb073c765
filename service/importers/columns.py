"""Which column holds which force, and with which sign: from the flags, then the program, then the plain names."""

import re
from dataclasses import dataclass

from service.importers.cells import TableError, listed
from service.importers.header import Column, Header
from service.importers.names import (
    AXIAL,
    BENDING,
    MEMBER_MOMENTS,
    QUANTITIES,
    SHEARS,
    flag_name,
    in_latin,
    may_hold,
    quantity_of,
    role_of,
)
from service.importers.numbers import is_nothing, is_number
from service.importers.options import Flags
from service.importers.programs import Program
from service.importers.units import squeeze

_TURNED = {"my": "mz", "mz": "my", "vy": "vz", "vz": "vy"}


@dataclass(frozen=True, slots=True)
class Layout:
    forces: dict[str, Column]
    reversed: frozenset[str]
    of_program: frozenset[str]
    """The forces that stand in the program's own columns."""
    turned: bool
    """Whether the flags turn the section by 90° against the program's axes."""
    labels: dict[str, Column]
    """Those that a flag maps."""
    ignored: list[Column]
    doubtful: dict[Column, frozenset[str]]
    """The other columns that may hold a force, and which."""


def _named(header: Header, title: str) -> list[Column]:
    exact = [column for column in header.columns if column.title.casefold() == title.casefold()]
    found = exact or [column for column in header.columns if squeeze(title) in column.spellings]
    if not found:
        titles = listed([column.title for column in header.columns], 30)
        raise TableError(f'Row {header.columns[0].row} has no column "{title}". It has: {titles}.')
    return found


def _mapped(header: Header, flags: Flags, ignored: list[Column]) -> dict[str, Column]:
    mapped: dict[str, Column] = {}
    for quantity, title in flags.mapped.items():
        column, *others = _named(header, title)
        if others and quantity != "id":
            raise TableError(f"{others[0].place()}: column {column.index + 1} has the same name. Rename one.")
        if column in ignored or column in mapped.values():
            raise TableError(f"{column.place()}: two flags name it. Keep one.")
        mapped[quantity] = column
    return mapped


def _program_names(program: Program, mapped: dict[str, Column]) -> tuple[dict[str, str], bool]:
    """A flag may repeat what the program means, or turn the whole section by taking the minor moment as My."""
    turned = "my" in mapped and program.forces.get(mapped["my"].name) == "mz" and not program.end_forces
    names = {name: _TURNED.get(force, force) if turned else force for name, force in program.forces.items()}
    for quantity, column in mapped.items():
        if (meant := names.get(column.name, quantity)) != quantity:
            raise TableError(
                f"{column.place()}: in {program.name} this is our {meant.capitalize()}, but --column makes it "
                f"{flag_name(quantity)}. Leave out --column and --flip: the program's axes and signs are applied."
            )
    return names, turned


def _reversed(program: Program | None, of_program: frozenset[str], turned: bool, flags: Flags) -> frozenset[str]:
    """`--flip` is against the table's own sign. Where the program is reversed anyway, it is not reversed twice."""
    if program is None:
        return flags.flips
    settled = {"n", "my"} if program.upright and not turned else {"n"}
    if wrong := (flags.flips & of_program & settled) - program.reversed:
        force = min(wrong)
        raise TableError(
            f"{program.name} gives {force.capitalize()} with our sign, so --flip {force} would misread it. Leave that "
            "flag out. If its sign was changed by hand, give the column another name and map it with --column."
        )
    return flags.flips | (program.reversed & of_program)


def _place(forces: dict[str, Column], claims: dict[Column, str | None]) -> None:
    """A force that two columns claim gets neither."""
    for quantity in QUANTITIES:
        columns = [column for column, claim in claims.items() if claim == quantity and column not in forces.values()]
        if len(columns) == 1 and quantity not in forces:
            forces[quantity] = columns[0]


def _doubt(column: Column, header: Header, forces: dict[str, Column]) -> frozenset[str]:
    if above := column.under:
        held = [quantity for quantity, own in forces.items() if own == above]
        return frozenset(held) or _doubt(above, header, forces)
    if column.name == "load" and not column.unit and "n" not in forces:
        # It numbers the cases, unless another column names them already.
        numeric = all(is_number(row.cell(column.index)) for row in header.body if column.index in row.cells)
        return AXIAL if numeric and header.with_role("id")[0] != column else frozenset()
    grouped = column.group_units[0] if column.group_units and not role_of(column.name) else None
    if column.title in ("nu", "mu") and not (column.unit or grouped):
        return frozenset()  # The ratios ν and μ, where Nu and Mu are forces.
    possible = may_hold(in_latin(column.name, column.title), column.unit or grouped)
    if "n" in forces and possible == AXIAL | SHEARS and re.fullmatch(r"f[yz23]|[qt][yz]?(ed|d)?", column.name):
        return SHEARS
    return possible


def _is_torsion(column: Column, header: Header, forces: dict[str, Column]) -> bool:
    """Mx is torsion beside My and Mz. Without one of them, or beside Vx, x may be an axis of the section."""
    return column.name in ("mx", "mxed", "m1") and forces.keys() >= BENDING and "vx" not in header.names


def _crosses_axes(header: Header, forces: dict[str, Column], mapped: dict[str, Column]) -> bool:
    """Whether a flag takes Vy as the shear along the height. Its moment is then the table's Mz, if there is one."""
    if "vz" not in mapped or quantity_of(mapped["vz"].name) != "vy" or "my" in mapped or "mz" not in forces:
        return False
    cells = (row.cell(forces["mz"].index) for row in header.body)
    return "mz" not in mapped and not all(map(is_nothing, cells))


def lay_out(header: Header, program: Program | None, flags: Flags) -> Layout:
    ignored = [column for title in flags.ignored for column in _named(header, title)]
    mapped = _mapped(header, flags, ignored)
    forces = {quantity: column for quantity, column in mapped.items() if quantity in QUANTITIES}
    labels = {label: column for label, column in mapped.items() if label not in QUANTITIES}
    free = [column for column in header.columns if column not in ignored and column not in mapped.values()]

    names, turned = _program_names(program, forces) if program else ({}, False)
    _place(forces, {column: names.get(column.name) for column in free})
    of_program = frozenset(quantity for quantity, column in forces.items() if column.name in names)
    if not turned and not (program and program.end_forces):
        _place(forces, {column: quantity_of(column.name, column.unit) for column in free if column.name not in names})
        _place(forces, {column: "t" for column in free if _is_torsion(column, header, forces)})
    if program is None and _crosses_axes(header, forces, mapped):
        forces = {quantity: column for quantity, column in forces.items() if quantity not in BENDING}

    if missing := (flags.units.keys() | flags.flips) - forces.keys():
        name = flag_name(min(missing))
        raise TableError(f"A flag names {name}, but no one column holds it. Choose one with --column {name}=HEADER.")
    signs = _reversed(program, of_program, turned, flags)
    signs |= {moment for moment, base in MEMBER_MOMENTS.items() if base in signs}
    doubts = {column: _doubt(column, header, forces) for column in free if column not in forces.values()}
    doubtful = {column: possible for column, possible in doubts.items() if possible}
    return Layout(forces, signs, of_program, turned, labels, ignored, doubtful)
