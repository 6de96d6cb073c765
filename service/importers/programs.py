"""The tables of analysis programs: how each is known, and its axes and signs."""

from dataclasses import dataclass, replace

from service.importers.cells import TableError, listed
from service.importers.header import Column, Header
from service.importers.units import squeeze

SAF_SHEET = "ResultInternalForce1D"


@dataclass(frozen=True, slots=True)
class Program:
    """No convention says from which end a section is seen, so each leaves the sign of our Mz open."""

    key: str
    name: str
    forces: dict[str, str]
    """From its squeezed headers to our forces."""
    conventions: str
    reversed: frozenset[str] = frozenset()
    """The forces whose sign is the opposite of ours."""
    end_forces: bool = False
    """Whether rows hold the forces on a member's two ends, so that the far end's have every sign reversed."""
    upright: bool = False
    """Whether the table itself settles which face is the top."""


_CSI = {"p": "n", "v2": "vz", "v3": "vy", "t": "t", "m3": "my", "m2": "mz"}
_CSI_WORDS = (
    "tension is positive; M3 is My, and compresses the local +2 face, taken as the top; V2 is the shear with it"
)
_STAAD = {"fx": "n", "fy": "vz", "fz": "vy", "mx": "t", "mz": "my", "my": "mz"}
_BY_AXIS = {"n": "n", "vy": "vy", "vz": "vz", "my": "my", "mz": "mz"}

ETABS = Program("etabs", "ETABS", _CSI, _CSI_WORDS)
SAP2000 = Program("sap2000", "SAP2000", _CSI, _CSI_WORDS)
ROBOT = Program(
    "robot",
    "Robot",
    {"fx": "n", "fy": "vy", "fz": "vz", "mx": "t", "my": "my", "mz": "mz"},
    "compression is positive, so FX is reversed; MY sags if local z is up, which is assumed",
    reversed=frozenset({"n"}),
)
STAAD = Program(
    "staad",
    "STAAD",
    _STAAD | {"axialforce": "n", "sheary": "vz", "shearz": "vy", "torsion": "t", "momentz": "my", "momenty": "mz"},
    "its Mz is our My, with local y up; Fx and Mz are reversed at a member's start, and the other forces at its end",
    reversed=frozenset({"n", "my"}),
    end_forces=True,
)
RFEM = Program(
    "rfem", "RFEM", _BY_AXIS | {"mt": "t"}, "tension is positive; My sags if local z is down, which is assumed"
)
SAF = Program("saf", "SAF", _BY_AXIS | {"mx": "t"}, "tension is positive; My sags if local z is up, which is assumed")
PROGRAMS = {program.key: program for program in (ETABS, SAP2000, ROBOT, STAAD, RFEM, SAF)}


def robot_key(header: Header) -> Column | None:
    """The column that holds member, node and case in one cell, in any language."""
    for column in header.columns:
        known = column.name.startswith(("bar", "member")) and "case" in column.name
        if column.title.count("/") >= 2 and (known or "fx" in header.names):
            return column
    return None


def has_csi_title(header: Header) -> bool:
    return any(row.text(0).startswith("TABLE:") for row in header.titles)


def _csi(header: Header) -> Program | None:
    names = header.names
    if names.isdisjoint({"m2", "m3", "v2", "v3"}) or not names.isdisjoint({"m1", "f1"}):
        return None
    strong = names & {"outputcase", "loadcasecombo", "uniquename", "frame"}
    if has_csi_title(header):
        strong.add("title")
    marks = strong | (names & {"story", "station", "casetype", "steptype"})
    if not strong or (len(marks) < 2 and not names >= _CSI.keys()):
        return None
    if "frame" in names:
        return SAP2000
    return replace(ETABS, upright=True) if "beam" in names else ETABS


def _is_staad(header: Header) -> bool:
    names = header.names
    if names >= {"beam", "node", *_STAAD}:
        return True
    if "lc" not in names or not names.isdisjoint({"vy", "vz"}) or ("n" in names and "fx" not in names):
        return False
    marks = names & {"beam", "node", "fx"}
    slashed = any(column.name == "lc" and "/" in column.title for column in header.columns)
    return len(marks) >= (2 if slashed else 3)


def _is_rfem(header: Header) -> bool:
    grouped = any(column.name in _BY_AXIS and column.group_units for column in header.columns)
    numbered = not header.names.isdisjoint({"memberno", "stabnr", "barren"})
    marks = [mark for mark in (grouped, numbered, "mt" in header.names) if mark]
    return "x" in header.names and len(marks) >= 2


def _is_saf(header: Header) -> bool:
    named = squeeze(header.grid.sheet or "") == squeeze(SAF_SHEET)
    return "sectionat" in header.names and (named or not header.names.isdisjoint({"resulton", "resultfor"}))


def recognise(header: Header) -> Program | None:
    """Only where the header leaves no doubt. Force names alone never do, since people reuse them with other signs."""
    if robot_key(header) or header.names >= {"bar", "node", "case", "fx"}:
        return ROBOT
    if _is_staad(header):
        return STAAD
    if _is_saf(header):
        return SAF
    if _is_rfem(header):
        return RFEM
    return _csi(header)


def program_of(header: Header, named: str | None) -> Program | None:
    """`--program` settles a table whose headers leave a doubt. It never overrules them."""
    known = recognise(header)
    if named is None:
        return known
    if (program := PROGRAMS.get(named.lower())) is None:
        raise TableError(f"--program takes one of {', '.join(PROGRAMS)}.")
    if known and known.forces is not program.forces:
        raise TableError(f"Its headers are those of {known.name}, not of {program.name}. Leave --program out.")
    if header.names.isdisjoint(program.forces):
        raise TableError(
            f"No column has a name that {program.name} gives a force: {listed([*map(str.upper, program.forces)], 6)}. "
            "Leave --program out."
        )
    return known or (replace(program, upright=True) if program is ETABS and "beam" in header.names else program)
