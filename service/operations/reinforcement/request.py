"""The request."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from pydantic import Field

import domain
from domain.member.cage.choices import MOST_ROWS
from domain.member.cage.examiner import FEW_LOADS
from service.operations.check.request import CheckRequest
from service.wire.base import WHOLE, Diameter, Json, Length, Part, Size
from service.wire.links import NoLinks
from service.wire.member import MemberLinks
from service.wire.reinforcement import with_its_steel

Diameters = Annotated[list[Diameter], Field(min_length=1, max_length=12)]
Spacings = Annotated[list[Length], Field(min_length=1, max_length=24)]

_TRIED, _PROPOSED = 40, 4
"""About so many cages are checked under the deciding loads, and so many under all."""
_USUAL_BARS = 20


class Choices(Part):
    """What a cage may be made of."""

    bar_diameters_mm: Diameters | None = None
    """By default 12, 14, 16, 20, 25, 28 and 32; in a slab or a wall also 8 and 10."""
    link_diameters_mm: Diameters | None = None
    """By default 8, 10, 12, 14 and 16."""
    bar_spacings_mm: Spacings | None = None
    """Of bars in slabs, walls and flanges. By default 100 to 300 in steps of 25."""
    link_spacings_mm: Spacings | None = None
    """By default 75 to 400 in steps of 25."""
    max_rows: Annotated[int, Field(ge=1, le=MOST_ROWS), WHOLE] = 3
    """At the top or the bottom of a beam, or of a slab for which one row is too little."""
    horizontal_bars: bool = False
    """Whether a wall's horizontal bars are found too. They lie outside the vertical ones, and count in the mass."""


class ReinforcementRequest(CheckRequest):
    """A whole check with no cage. Bars or links that it gives are kept, and the rest is found beside any tendons."""

    links: Annotated[MemberLinks | NoLinks, Field(discriminator="type")] = Field(
        default_factory=lambda: NoLinks(type="none")
    )
    """Found, if left out. `none` keeps them out of a slab or a wall."""
    choices: Choices = Field(default_factory=Choices)
    """The stock, the spacings and the most rows."""

    example: ClassVar[Json] = {
        "member": "beam",
        "section": {
            "shape": {"type": "rectangle", "width_mm": 300, "height_mm": 600},
            "concrete": {"grade": "C30/37"},
            "steel": {"grade": "B500B"},
        },
        "durability": {"exposure": ["XC3"]},
        "loads": [{"id": "ULS", "my_knm": 220, "vz_kn": 150}],
    }

    def size(self) -> Size:
        whole = super().size()
        deciding = self.model_copy(update={"loads": self.loads[:FEW_LOADS]})
        more_bars = 1 + (
            0
            if any(item.type != "tendon" for item in self.section.reinforcement)
            else _USUAL_BARS / (5 + whole.vertices)
        )
        work = _TRIED * CheckRequest.size(deciding).work + _PROPOSED * whole.work
        return replace(whole, work=more_bars * work / 2)

    @property
    def forbids_links(self) -> bool:
        says_none = "links" in self.model_fields_set and self.links.type == "none"
        return says_none or ("link_diameter_mm" in self.section.model_fields_set and not self.section.link_diameter_mm)

    def plain_section(self) -> domain.Section:
        """Given bars can't be placed before the cover is found. Tendons can."""
        tendons = [item for item in self.section.reinforcement if item.type == "tendon"]
        bare = self.model_copy(update={"section": self.section.model_copy(update={"reinforcement": tendons})})
        with self.pointing(tendons_first=True):
            return bare.build(self.options)

    @contextmanager
    def pointing(self, *, tendons_first: bool = False) -> Iterator[None]:
        """A cage has its tendons last. This turns an error's index of an item back into that of the request."""
        items = self.section.reinforcement
        order = sorted(range(len(items)), key=lambda i: (items[i].type == "tendon") != tendons_first)
        try:
            yield
        except domain.InputError as error:
            if error.path[:1] != ("reinforcement",) or len(error.path) < 2 or not isinstance(error.path[1], int):
                raise
            at_fault = (order[error.path[1]], *error.path[2:]) if error.path[1] < len(order) else ()
            raise domain.InputError(error.code, error.message, "reinforcement", *at_fault) from None

    def _link_choice(self) -> domain.Links | Literal["any", "none"]:
        if self.member in ("slab", "wall") or self.links.type == "given":
            return self.links.build() or ("none" if self.forbids_links else "any")
        if "link_diameter_mm" in self.section.model_fields_set and not self.section.link_diameter_mm:
            message = f"A {self.member} needs links. Leave this out, or give the diameter that they are to have."
            raise domain.InputError("conflicting_fields", message, "section", "link_diameter")
        return "any"

    def cage_choices(self) -> domain.CageChoices:
        given = {name.removesuffix("_mm"): value for name, value in self.choices if value is not None}
        items = enumerate(self.section.reinforcement)
        bars = [with_its_steel(item, i, self.code.built) for i, item in items if item.type != "tendon"]
        return domain.CageChoices(**given, bars=bars, links=self._link_choice())

    def as_check(self, proposal: Json, shape: Json | None = None) -> CheckRequest:
        """With the proposal put into it."""
        cage = {"reinforcement": proposal["reinforcement"], "cover_mm": proposal["cover_mm"]}
        section = self.section.model_dump(exclude_unset=True) | cage | ({"shape": shape} if shape else {})
        given = {name: getattr(self, name) for name in self.model_fields_set - {"choices"}}
        found = {name: proposal[name] for name in ("links", "horizontal_bars") if name in proposal}
        return CheckRequest.model_validate(given | found | {"section": section})
