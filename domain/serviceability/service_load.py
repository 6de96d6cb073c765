"""One load in service with all its figures, taken from the assessment of many."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np

from domain.errors import Note
from domain.serviceability.assessment import Assessment
from domain.serviceability.by_material import extremes
from domain.serviceability.crack import Crack
from domain.serviceability.crack_clauses import between, distribution_coefficient
from domain.serviceability.crack_steel import CrackSteel
from domain.serviceability.elastic import StressPlane
from domain.serviceability.over_loads import notes_at
from domain.serviceability.solved_loads import SolvedLoad
from domain.verdict import Check, Verdict, verdict


@dataclass(frozen=True, slots=True, kw_only=True)
class ServiceResult:
    load: SolvedLoad
    cracks: bool
    """State I passes the tensile strength."""
    cracked: bool
    """The result is that of state II."""
    plane: StressPlane | None
    sigma_c: float | None = None
    sigma_s: float | None = None
    sigma_p: float | None = None
    wk: float | None = None
    crack: Crack | None = None
    crack_steel: CrackSteel | None = None
    zeta: float | None = None
    mean_curvature: tuple[float, float] | None = None
    """About y and about z."""
    checks: Sequence[Check] = ()
    unmade: Sequence[Check] = ()
    """Those that apply, and could not be made."""
    notes: Sequence[Note] = ()

    @property
    def verdict(self) -> Verdict:
        return verdict([*self.unmade, *self.checks])


def _result(found: Assessment, place: int) -> ServiceResult:
    shared, load, tension = found.shared, found.loads.at(place), found.tension.item(place)
    cracks, cracked, notes = tension > shared.fct_eff, found.cracked.item(place), notes_at(found.remarks, place)
    unmade = [check.at(place) for check in found.unmade if check.asked[place]]
    first = load.stresses.uncracked
    plane = load.stresses.cracked if cracked else first
    if plane is None or not found.solved[place]:
        return ServiceResult(load=load, cracks=cracks, cracked=True, plane=None, unmade=unmade, notes=notes)
    wk, crack = found.wk.item(place), None
    if found.widths and found.opens[place] and not math.isnan(wk):
        crack = found.widths.at(int(np.count_nonzero(found.opens[:place])))
    # Both states are linear in the load, so σ_sr/σ_s is the share of this load that first cracks the section.
    zeta = distribution_coefficient(shared.fct_eff / tension, load.duration) if cracked and tension > 0 else 0.0
    sigma_c, _, sigma_s, sigma_p = extremes(shared.layout.section, plane, shared.ec)
    return ServiceResult(
        load=load,
        cracks=cracks,
        cracked=cracked,
        plane=plane,
        sigma_c=sigma_c,
        sigma_s=sigma_s,
        sigma_p=sigma_p,
        wk=None if math.isnan(wk) else wk,
        crack=crack,
        crack_steel=found.steel.at(place) if found.needs_steel[place] else None,
        zeta=zeta,
        mean_curvature=(between(first.ky, plane.ky, zeta) / shared.ec, between(first.kz, plane.kz, zeta) / shared.ec),
        checks=[check.at(place) for check in found.checks if check.asked[place]],
        unmade=unmade,
        notes=notes,
    )


@dataclass(frozen=True, slots=True, eq=False)
class ServiceResults(Sequence[ServiceResult]):
    """In the order of the loads. Each is put together when it is asked for."""

    parts: list[Assessment]
    """All but the last are equally long."""

    def __len__(self) -> int:
        return (len(self.parts) - 1) * len(self.parts[0].wk) + len(self.parts[-1].wk) if self.parts else 0

    @overload
    def __getitem__(self, index: int) -> ServiceResult: ...
    @overload
    def __getitem__(self, index: slice) -> list[ServiceResult]: ...
    def __getitem__(self, index: int | slice) -> ServiceResult | list[ServiceResult]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        part, place = divmod(range(len(self))[index], len(self.parts[0].wk))
        return _result(self.parts[part], place)
