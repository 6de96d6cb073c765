"""POST /v1/load-table: the command's reader, within the service's limits."""

from domain.prepared import Checkpoint
from service.importers.building import Building, Reading, read_building
from service.importers.cells import TableError
from service.importers.limits import Meter, TooLargeError
from service.importers.member_rows import loads_of
from service.importers.options import TableOptions
from service.operations.load_table.answer import LoadTableResponse, TableReading
from service.operations.load_table.request import LoadTableRequest
from service.running.reading import over_limit
from service.wire.base import Json
from service.wire.basis import bare_basis
from service.wire.code import RECOMMENDED
from service.wire.problem import ProblemError
from service.wire.remarks import Remark

_GREATEST_FORCE = 1e9


def _remarks(building: Building) -> list[Remark]:
    """The conventions and the choices that the loads rest on."""
    tables = dict.fromkeys(remark for reading in building.readings for remark in reading.account.remarks)
    found: list[Remark] = [{"code": "table_reading", "message": message} for message in tables]
    return found + [{"code": "combinations", "message": message} for message in building.combinations.remarks()]


def _reading_json(reading: Reading) -> TableReading:
    account = reading.account
    return {
        "sheet": account.sheet,
        "program": account.program,
        "rows": reading.rows,
        "used": [
            {"header": one.header, "field": one.field, "unit": one.unit, "factor": one.factor, "sign": one.sign}
            for one in account.used
        ],
        "left": [{"header": one.header, "reason": one.reason} for one in account.left],
        "absent": account.absent,
        "hidden_rows": account.hidden_rows,
    }


def _loads(building: Building, symmetric: bool, meter: Meter) -> list[Json]:
    loads: list[Json] = []
    for member, own in building.members.items():
        for rows in own:
            if rows.fault:
                raise TableError(rows.fault)
            if (beyond := (abs(rows.forces) > _GREATEST_FORCE).any(axis=1)).any():
                raise TableError(f"Row {rows.numbers[beyond.argmax()]}: a force is over 10⁹ kN or kNm. Check its unit.")
        for load, _, row in loads_of(own, symmetric=symmetric):
            loads.append(({"member": member} if member else {}) | load | {"row": row})
            if len(loads) > meter.limits.max_table_rows:
                raise TooLargeError(
                    "The corners of its envelopes and the signs of Mz make too many loads", "max_table_rows"
                )
            meter.checkpoint()
    return loads


def load_table(request: LoadTableRequest, checkpoint: Checkpoint) -> LoadTableResponse:
    options = TableOptions(
        columns=request.column,
        units=request.unit,
        flips=request.flip,
        decimal=request.decimal,
        sheet=request.sheet,
        ignored=request.ignore,
        program=request.program,
        combinations=request.combination,
    )
    meter = Meter(request.limits, checkpoint)
    try:
        building = read_building([("", request.content)], options, meter, need_members=False)
        loads = _loads(building, request.symmetric, meter)
    except TableError as error:
        raise ProblemError.of(422, "unreadable_table", str(error).encode(errors="replace").decode()) from None
    except TooLargeError as error:
        limit, cure = getattr(request.limits, error.setting), "Split the table, or read it with the command."
        raise over_limit("table_too_large", error.what, error.setting, limit, cure) from None
    return {
        "loads": loads,
        "tables": [_reading_json(reading) for reading in building.readings],
        "combinations": {kind: list(names) for kind, names in building.combinations.found.items()},
        "warnings": _remarks(building),
        "basis": bare_basis(RECOMMENDED) | {"parameters": {}},
    }
