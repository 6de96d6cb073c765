"""The limits on cracks in a request."""

from dataclasses import replace
from typing import Annotated

from pydantic import Discriminator, Field, Tag

from domain.code.cracks import Combination
from domain.serviceability import crack_control
from domain.serviceability.crack_control import CRACK_RANGES, Exposure
from domain.serviceability.face_crack import WideSpacing
from service.wire.base import Part, within
from service.wire.materials import TensileStrength

WidthLimit = Annotated[float, within(CRACK_RANGES["w_max"])]

Exposures = Annotated[
    Annotated[Exposure, Tag("one")] | Annotated[list[Exposure], Field(min_length=1, max_length=18), Tag("list")],
    Discriminator(lambda value: "list" if isinstance(value, list) else "one"),
]


class CrackLimits(Part):
    """What cracks are held against, beside the exposure."""

    w_max_mm: WidthLimit | None = None
    """The limit itself. It goes before the class's. With no load of `combination`, the section does not pass."""
    combination: Combination = "quasi_permanent"
    """The rarest loads whose crack width is checked. If it is stated with an exposure, such a load must be there.
    Left out, it is the annex's."""
    fct_eff_mpa: TensileStrength | None = None
    """The tensile strength when cracks first form. f_ctm by default."""
    sigma_s_mpa: Annotated[float, within(CRACK_RANGES["sigma_s"])] | None = None
    """σ_s of (7.1), as from Table 7.2N for cracks by restraint. At most f_yk, which is the default."""
    wide_spacing: WideSpacing = "clause"
    """Past 5·(c + Ø/2): `clause` takes (7.14); `greater` takes (7.11) beside the bars where that is wider."""

    def build(self) -> crack_control.CrackControl:
        return crack_control.CrackControl(
            w_max=self.w_max_mm,
            combination=self.combination if "combination" in self.model_fields_set else None,
            fct_eff=self.fct_eff_mpa,
            sigma_s=self.sigma_s_mpa,
            wide_spacing=self.wide_spacing,
        )


class CrackControl(CrackLimits):
    """What cracks are held against. With neither an exposure class nor a limit, widths are given but not checked."""

    exposure: Exposures | None = None
    """One class or several. They give the least w_max of Table 7.1N, and decide whether 7.2(2) applies."""

    def build(self) -> crack_control.CrackControl:
        exposure = [self.exposure] if isinstance(self.exposure, str) else self.exposure or []
        return replace(super().build(), exposure=exposure)
