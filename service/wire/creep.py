"""Creep in a request."""

import math
from typing import Annotated

from pydantic import Field

import domain
from domain.geometry.shapes import LEAST_DIMENSION, require_millimetres
from domain.materials.creep import CREEP_COEFFICIENT, DAYS, CementClass
from service.wire.base import Length, Part, within

Days = Annotated[float, within(DAYS)]


class Creep(Part):
    """The creep coefficient itself, or the climate that it follows from by Annex B, at 20 °C."""

    coefficient: Annotated[float, within(CREEP_COEFFICIENT)] | None = None
    """φ, in place of all else."""
    relative_humidity_percent: Annotated[float, Field(ge=20, le=100)] | None = None
    """RH."""
    age_at_loading_days: Days | None = None
    """t_0."""
    cement_class: CementClass = "N"
    """Of 3.1.2(6)."""
    age_days: Days | None = None
    """t. Infinite by default."""
    drying_from_days: Annotated[float, Field(ge=0, le=1e6)] = 7.0
    """t_s, the end of curing."""
    notional_size_mm: Length | None = None
    """h_0. In a check, by default 2·A_c/u, or the thickness of a slab or a wall."""

    def build(self) -> domain.Climate | float:
        if self.coefficient is None:
            return self.climate()
        if others := sorted(self.model_fields_set - {"coefficient"}):
            message = f"Give either the coefficient or the climate that it follows from, not also {others[0]}."
            raise domain.InputError("conflicting_fields", message, "creep", "coefficient")
        return self.coefficient

    def climate(self) -> domain.Climate:
        if self.coefficient is not None:
            message = "The coefficient is what is to be found. Give the climate in its place."
            raise domain.InputError("conflicting_fields", message, "creep", "coefficient")
        if self.relative_humidity_percent is None or self.age_at_loading_days is None:
            name = "age_at_loading" if self.relative_humidity_percent else "relative_humidity"
            message = "Give both the relative humidity and the age at loading."
            raise domain.InputError("missing_field", message, "creep", name)
        if self.notional_size_mm:
            require_millimetres(self.notional_size_mm, LEAST_DIMENSION, "creep", "notional_size")
        return domain.Climate(
            relative_humidity=self.relative_humidity_percent,
            age_at_loading=self.age_at_loading_days,
            cement_class=self.cement_class,
            age=self.age_days or math.inf,
            drying_from=self.drying_from_days,
            notional_size=self.notional_size_mm,
        )
