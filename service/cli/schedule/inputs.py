"""The members and the force tables, from their files."""

import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from multiprocessing import get_context
from pathlib import Path

from service.importers.building import Building, read_files
from service.importers.cells import TableError
from service.importers.member_sheet import read_members
from service.importers.models import ModelError, members_of
from service.importers.options import TableOptions
from service.operations.schedule.given import over
from service.operations.schedule.request import ScheduleRequest
from service.running.reading import read_json
from service.running.tasks import validate
from service.settings import NO_LIMITS
from service.wire.base import Json
from service.wire.problem import ProblemError

_MODELS = (".ifc", ".ifczip", ".dxf")
_SHEETS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_LARGE_TABLE = 8 * 2**20


@dataclass(frozen=True, slots=True)
class Members:
    request: ScheduleRequest
    faults: dict[int, str] = field(default_factory=dict)
    """Of the rows of a sheet, by the member's index."""
    remarks: list[str] = field(default_factory=list)
    """What a model's reader skipped, or saw."""


def refusal(message: str) -> ProblemError:
    return ProblemError.of(400, "invalid_option", message)


def _json_object(path: Path) -> Json:
    try:
        found = read_json(sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes(), NO_LIMITS)
    except ProblemError as error:
        raise refusal(f"{path}: {error}") from None
    if not isinstance(found, dict):
        raise refusal(f"{path}: it must be a JSON object.")
    return found


def read_schedule(path: Path, defaults: Path | None, design: bool) -> Members:
    """The file's own defaults go over those of `defaults`."""
    faults, remarks, shared = dict[int, str](), list[str](), _json_object(defaults) if defaults else {}
    try:
        if path.suffix.lower() in _MODELS:
            request, remarks = members_of(path)
            if not request["members"]:
                raise ModelError("it has no prismatic concrete beam or column. `rc-sections import` says what it has.")
        elif path.suffix.lower() in _SHEETS:
            members, faults = read_members(path.read_bytes())
            request = {"members": members}
        else:
            request = _json_object(path)
    except (ModelError, TableError) as error:
        raise refusal(f"{path}: {error}") from None
    if isinstance(own := request.get("defaults") or {}, dict):
        request["defaults"] = over(shared, own)
    return Members(validate(ScheduleRequest, request | ({"design": True} if design else {})), faults, remarks)


def read_tables(paths: list[Path], options: TableOptions) -> Building:
    """A long table is read by a process of its own, which gives all its memory back before the checks start."""
    try:
        if sum(path.stat().st_size for path in paths) < _LARGE_TABLE:
            return read_files(paths, options)
        with ProcessPoolExecutor(1, get_context("spawn")) as reader:
            return reader.submit(read_files, paths, options).result()
    except TableError as error:
        raise refusal(str(error)) from None
