"""The steel that one load, or several at once, require."""

import math
from typing import NamedTuple

from domain.errors import NOT_CONVERGED, Note
from domain.ultimate.layouts import BeamLayout, Layout
from domain.ultimate.sizer import Sized
from domain.ultimate.state import UltimateState
from domain.ultimate.verification import CAP_GOVERNS

NO_SOLUTION = Note(
    "no_solution",
    "No steel in this layout carries the load. Enlarge the section, raise the concrete grade, or allow compression "
    "steel and a greater x/d.",
)
BRITTLE = Note(
    "brittle", "The tension steel does not yield before the concrete crushes: the failure is brittle.", "6.1"
)
XI_EXCEEDED = Note("max_xi_exceeded", "x/d is above the limit that was asked for.", "5.6.3")
NO_STEEL = Note("no_steel_required", "Strength requires no steel, so there is no ultimate state of the design.")


class RequiredSteel(NamedTuple):
    """Areas in mm², or `None` where none would do. A pattern is split into faces at the gross centroid."""

    bottom: float | None
    top: float | None
    state: UltimateState | None
    notes: list[Note]

    @property
    def total(self) -> float | None:
        return None if self.bottom is None or self.top is None else self.bottom + self.top


def required_steel(sized: Sized, layout: Layout, top_share: float) -> RequiredSteel:
    bottom, top = sized.bottom, sized.top
    if not bottom + top < math.inf:
        return RequiredSteel(None, None, None, [NOT_CONVERGED if math.isnan(bottom + top) else NO_SOLUTION])
    if not isinstance(layout, BeamLayout):
        bottom, top = bottom * (1 - top_share), bottom * top_share
    if bottom + top == 0:
        return RequiredSteel(0.0, 0.0, None, [NO_STEEL])
    state = sized.state
    notes = [CAP_GOVERNS, *state.notes] if sized.capped else state.notes
    if isinstance(layout, BeamLayout):
        if not state.ductile:
            notes.append(BRITTLE)
        if layout.max_xi and (state.field == 5 or (state.xi or 0) > layout.max_xi * (1 + 1e-6)):
            notes.append(XI_EXCEEDED)
    return RequiredSteel(bottom + 0.0, top + 0.0, state, notes)
