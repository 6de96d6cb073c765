"""The least steel that strength requires, for each load and for all of them at once."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from domain.errors import InputError
from domain.guards import require_loads
from domain.kernel.records import Array, RecordArray, as_rows
from domain.prepared import Checkpoint, carry_on
from domain.section import Section
from domain.ultimate.depth_limit import HeldDepth, promised_xi, promised_yield
from domain.ultimate.envelope import Envelope, envelope_of
from domain.ultimate.layouts import (
    BeamLayout,
    Layout,
    ScaledLayout,
    SymmetricLayout,
    in_the_corners,
    with_areas,
    with_places,
)
from domain.ultimate.required_steel import RequiredSteel, required_steel
from domain.ultimate.sizer import Sized, Sizer


@dataclass(frozen=True, slots=True, eq=False)
class Design:
    """Iterating over it gives the `RequiredSteel` of each load."""

    section: Section
    """With the places of the steel."""
    layout: Layout
    sized: RecordArray
    """The fields of `Sized`, for each load."""
    envelope: Envelope
    top_share: float
    held_depths: list[HeldDepth]
    """What real bars must keep of a beam's x/d."""
    covers_weak_axis: bool
    """A symmetric layout carries e_0 about z too."""

    @property
    def rows(self) -> Array:
        """The fields of `sized` as columns."""
        return as_rows(self.sized)

    def __getitem__(self, index: int) -> RequiredSteel:
        return required_steel(Sized.at(self.sized, index), self.layout, self.top_share)

    def holding(self, steel: RequiredSteel) -> Section:
        return with_areas(self.section, self.layout, steel.bottom or 0.0, steel.top or 0.0)

    def __iter__(self) -> Iterator[RequiredSteel]:
        return (self[i] for i in range(len(self.sized)))


def _top_share(section: Section, layout: Layout) -> float:
    """Of a pattern's total. Bars level with the centroid count half."""
    if not isinstance(layout, ScaledLayout):
        return 0.5
    _, z, area, _ = section.without_tendons().table.T
    return float(area @ (1 + np.sign(z.round(6))) / (2 * area.sum()))


def _raise_for_weak_axis(corners: Sizer, rows: RecordArray) -> bool:
    """Writes into `rows` the designs that e_0 about z makes heavier, 6.1(4), and says whether there are any."""
    n, gross = corners.loads[:, 0], corners.prepared.outline.gross
    plain_cap = replace(corners, loads=corners.loads[:1]).verified(1e-8 * gross.area * corners.shares).compression_cap
    past_plain = np.flatnonzero(n < (plain_cap or 0.0))
    if not len(past_plain):
        return False
    weak = replace(corners, loads=corners.loads[past_plain]).pattern_for_each()
    heavier = ~(weak["bottom"] <= rows["bottom"][past_plain] * (1 + 1e-7))
    rows[past_plain[heavier]] = weak[heavier]
    return bool(heavier.any())


def design(
    section: Section,
    layout: Layout,
    loads: ArrayLike,
    *,
    minimum_eccentricity: bool = True,
    checkpoint: Checkpoint = carry_on,
) -> Design:
    """Sizes the steel for rows of N, My and Mz. The beam and symmetric layouts ignore the section's own bars.

    Its tendons stay as they are, and the steel is what they need beside them.
    """
    section = with_places(section, layout)
    if section.is_compound and isinstance(layout, BeamLayout) and layout.max_xi:
        message = "A limit on x/d takes one concrete and no tendon. Leave it out, and read x/d from the state."
        raise InputError("not_covered", message, "layout", "max_xi")
    table = section.read_loads(loads)
    require_loads(table)
    sizer = Sizer(section.prepared, table, minimum_eccentricity, checkpoint)
    promises, covers_weak_axis = [], False
    if isinstance(layout, BeamLayout):
        rows = sizer.beam_for_each(layout.compression_steel, layout.max_xi)
        if layout.max_xi:
            promises = promised_xi(rows, sizer.loads, layout.max_xi)
    else:
        rows = sizer.pattern_for_each()
    if isinstance(layout, SymmetricLayout) and minimum_eccentricity and not section.restrained:
        covers_weak_axis, corners = True, replace(sizer, prepared=in_the_corners(section, layout))
        if _raise_for_weak_axis(corners, rows):
            sizer = corners
    share = _top_share(section, layout)
    envelope = envelope_of(sizer, layout, rows, share, promises)
    if isinstance(layout, BeamLayout) and layout.compression_steel and not (layout.max_xi or section.is_compound):
        promises = promised_yield(rows, sizer.loads, envelope.governing[:8])
    return Design(section, layout, rows, envelope, share, promises, covers_weak_axis)
