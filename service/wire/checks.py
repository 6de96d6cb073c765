"""A check in an answer."""

from typing import Literal, NotRequired

from domain import verdict
from domain.geometry.reinforcement import Face
from service.wire.remarks import Described


class Check(Described):
    """A value held against a limit."""

    name: str
    """What is checked."""
    face: NotRequired[Face]
    """Where the check is of one face."""
    value: float
    """In `unit`."""
    limit: float
    """In `unit`."""
    bound: Literal["max", "min"]
    """Whether the limit is the greatest or the least value allowed."""
    unit: str
    """`mm`, `mm2`, `mm2/m`, `MPa` or `1`."""
    utilisation: float | None
    """value/limit, or limit/value for a least value. `null` where that value is 0."""
    passed: bool
    """Whether the limit holds."""
    clause: str
    """Of EN 1992-1-1."""


def check_json(check: verdict.Check) -> Check:
    result: Check = {
        "name": check.name,
        "value": check.value,
        "limit": check.limit,
        "bound": check.bound,
        "unit": check.unit,
        "utilisation": check.utilisation,
        "passed": check.passed,
        "clause": check.clause,
    }
    if check.face:
        result["face"] = check.face
    return result
