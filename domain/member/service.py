"""The loads in service on their own, section 7."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from typing import get_args

from numpy.typing import ArrayLike

from domain.code.cracks import Combination, Duration
from domain.errors import InputError
from domain.guards import list_of, require_flag, require_kind, require_loads, require_one_of, require_within
from domain.materials.creep import CREEP_COEFFICIENT
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.serviceability import service_check
from domain.serviceability.crack_control import COMBINATIONS, CrackControl
from domain.serviceability.elastic import MODULUS

_CASES = frozenset(product(COMBINATIONS, get_args(Duration)))


def _require_cases(cases: Sequence[tuple[Combination, Duration]], count: int) -> None:
    with suppress(TypeError):
        if len(cases) == count and _CASES.issuperset(cases):
            return
    if len(cases) != count or any(not isinstance(case, tuple | list) or len(case) != 2 for case in cases):
        message = f'Give cases one pair for each load, {count} in all, such as ("quasi_permanent", "long").'
        raise InputError("conflicting_fields", message, "cases")
    for i, (combination, duration) in enumerate(cases):
        require_one_of(combination, COMBINATIONS, "cases", i, "combination")
        require_one_of(duration, get_args(Duration), "cases", i, "duration")


def check_service(
    section: Section,
    loads: ArrayLike,
    cases: Sequence[tuple[Combination, Duration]],
    modulus: float | None = None,
    *,
    creep_coefficient: float = 0.0,
    control: CrackControl | None = None,
    assume_cracked: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> service_check.ServiceCheck:
    """Checks one or more rows of N, My and Mz, each with its combination and duration.

    E_c is `modulus` (E_cm by default) over 1 + `creep_coefficient`, (7.20). A check that can't be made does not pass.
    """
    section.require_materials_of_its_code()
    table, cases = section.read_loads(loads), list_of(cases, "cases")
    require_loads(table)
    _require_cases(cases, len(table))
    require_within(modulus, MODULUS, "modulus", optional=True)
    require_within(creep_coefficient, CREEP_COEFFICIENT, "creep_coefficient")
    require_kind(control, (CrackControl,), "control", optional=True)
    require_flag(assume_cracked, "assume_cracked")
    return service_check.check_service(
        section,
        table,
        cases,
        modulus,
        creep_coefficient=creep_coefficient,
        control=control,
        assume_cracked=assume_cracked,
        checkpoint=checkpoint,
    )
