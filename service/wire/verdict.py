"""The verdict in an answer."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from domain import verdict as domain_verdict
from service.wire.remarks import Described, EchoedId


class Verdict(Described):
    passed: bool
    """Whether every load passes."""
    utilisation: float | None
    """The greatest of any load. `null` if that load has none."""
    governing_load: EchoedId
    """The id of that load, or its index if it has no id."""
    governing_index: int | None
    """Its index in `loads`."""


class HasId(Protocol):
    @property
    def id(self) -> EchoedId: ...


def name_of(load_id: EchoedId, index: int) -> EchoedId:
    return index if load_id is None else load_id


def severity(result: Mapping[str, Any]) -> tuple[bool, float]:
    """Orders results and checks from the safest up. One that has no utilisation comes last."""
    return not result["passed"], math.inf if result["utilisation"] is None else result["utilisation"]


def verdict_json(outcome: domain_verdict.Verdict, loads: Sequence[HasId]) -> Verdict:
    index = outcome.governing.load if outcome.governing else None
    return {
        "passed": outcome.passed,
        "utilisation": outcome.utilisation,
        "governing_load": None if index is None else name_of(loads[index].id, index),
        "governing_index": index,
    }
