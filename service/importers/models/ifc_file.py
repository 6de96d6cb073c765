"""Opens an IFC file, and refuses one that is damaged: its parser would read on, and lose members in silence."""

import re
import zipfile
import zlib
from pathlib import Path
from typing import Any

import ifcopenshell

from service.importers.models.found import ModelError, plain

_MOST_UNPACKED = 2**30
_AGAIN = "Export the model again."


def _bytes(path: Path) -> bytes:
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    try:
        with zipfile.ZipFile(path) as archive:
            models = [entry for entry in archive.infolist() if entry.filename.lower().endswith(".ifc")]
            if len(models) != 1:
                raise ModelError(f"the archive holds {len(models)} .ifc files. Unpack the one to read.")
            if models[0].file_size > _MOST_UNPACKED:
                raise ModelError("the archive unpacks to more than 1 GiB. Unpack it first.")
            return archive.read(models[0])
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise ModelError(f"the archive is damaged or has a password. {_AGAIN}") from None


def _text(data: bytes, notes: list[str]) -> str:
    """The format is ASCII, with escapes for other letters. Editors and some programs write them raw."""
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        notes.append("The file is neither ASCII nor UTF-8. Its names were read as Windows-1252.")
    return re.sub(r"[^\x00-\x7f]", lambda found: _escaped(ord(found[0])), text)


def _escaped(code: int) -> str:
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


def _faults(log: str) -> tuple[list[str], set[int]]:
    """The parser's complaints, and the entities that they are about. Raises where the harm has no such bounds."""
    faults, damaged = [], set()
    for level, fault in re.findall(r"^\[(error|warning)\](?: \[[^]]*\])* (.*)", log, re.IGNORECASE | re.MULTILINE):
        if about := re.search(r"(?:used by|for) instance #(\d+)", fault):
            damaged.add(int(about[1]))
        elif "enumeration literal" in fault and not re.search("Unit|Prefix|Boolean|Logical", fault):
            pass
        elif level.lower() == "error" or "Overwriting" in fault:
            raise ModelError(f"it is damaged: {plain(fault, 160)}. {_AGAIN}")
        else:
            continue
        faults.append(plain(fault, 160))
    return faults, damaged


def open_model(path: Path) -> tuple[Any, set[int], list[str]]:
    """The model, the numbers of its damaged entities, and notes on how it was read."""
    notes: list[str] = []
    text = _text(_bytes(path), notes).strip()
    if not text:
        raise ModelError(f"it is empty. {_AGAIN}")
    if "ISO-10303-21;" not in text[:4096].replace("END-ISO", ""):
        raise ModelError("it does not begin as an IFC file does, with ISO-10303-21. Export it as IFC, not as ifcXML.")
    if "END-ISO-10303-21" not in text[-4096:]:
        raise ModelError(f"it is cut short: its last line, END-ISO-10303-21, is missing. {_AGAIN}")
    schema = re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", text)
    if not schema or not re.fullmatch(r"IFC(2X3|4|4X[123](_\w+)?)", schema[1].upper()):
        named = f'its schema is "{plain(schema[1])}"' if schema else "it names no schema"
        raise ModelError(f"{named}. Export it as IFC 2x3, 4 or 4x3.")
    if schema[1].upper().startswith("IFC4X3"):
        # The editions of 4x3 agree in all that is read here, and IfcOpenShell is built with the last.
        text = text.replace(schema[0], "FILE_SCHEMA(('IFC4X3_ADD2'", 1)
    ifcopenshell.get_log()
    try:
        model = ifcopenshell.file.from_string(text)
        read = bool(model.good())
    except (ifcopenshell.Error, RuntimeError):
        read = False
    faults, damaged = _faults(ifcopenshell.get_log())
    if not read:
        raise ModelError(f"it is damaged: its text is not IFC. {_AGAIN}")
    if faults:
        notes.append(f"The file has faults, {len(faults)} in all, so members may be missing. The first: {faults[0]}.")
    projects = model.by_type("IfcProject")
    units = [unit for project in projects if project.UnitsInContext for unit in project.UnitsInContext.Units]
    if len(projects) != 1 or [getattr(unit, "UnitType", None) for unit in units].count("LENGTHUNIT") != 1:
        raise ModelError(f"it does not have one project with one unit of length. {_AGAIN}")
    if any(part.id() in damaged for part in model.traverse(projects[0].UnitsInContext)):
        raise ModelError(f"its units are damaged. {_AGAIN}")
    return model, damaged, notes
