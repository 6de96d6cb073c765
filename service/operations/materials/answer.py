"""Design values and laws."""

from collections.abc import Iterable

from service.wire.answer import Answer
from service.wire.basis import ConcreteValues, SteelValues, permille
from service.wire.remarks import Described


class LawPoint(Described):
    """A point of a stress-strain law. Tension is positive."""

    eps_permille: float
    """The strain."""
    sigma_mpa: float
    """The stress."""


class MaterialsResponse(Answer):
    """Design values and laws."""

    concrete: ConcreteValues
    """As in `basis`."""
    steel: SteelValues
    """As in `basis`."""
    xi_lim: float
    """x/d at the end of field 3."""
    xi_rupture: float
    """x/d at the end of field 2."""
    rho_bal: float
    """A_s/(b·d) of the balanced rectangle."""
    concrete_law: list[LawPoint]
    """From 0 to −ε_cu. The block is drawn as it stands at pivot B."""
    steel_law: list[LawPoint]
    """From 0 to ε_ud, or to ε_uk with no limit. Compression mirrors it."""


def law_json(strains: Iterable[float], stresses: Iterable[float]) -> list[LawPoint]:
    return [
        {"eps_permille": permille(float(eps)), "sigma_mpa": float(sigma)}
        for eps, sigma in zip(strains, stresses, strict=True)
    ]
