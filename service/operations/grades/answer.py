"""The known grades."""

from domain.materials.steel import Ductility
from service.wire.answer import Answer
from service.wire.remarks import Described


class ConcreteGrade(Described):
    """A strength class of Table 3.1."""

    grade: str
    """Its name."""
    fck_mpa: float
    """f_ck."""


class SteelGrade(Described):
    """A usual steel."""

    grade: str
    """Its name."""
    fyk_mpa: float
    """f_yk."""
    ductility: Ductility
    """Its class."""
    es_mpa: float
    """E_s."""


class PrestressingGrade(Described):
    """A seven-wire strand."""

    grade: str
    """Its name."""
    fpk_mpa: float
    """f_pk."""
    fp01k_mpa: float
    """f_p0.1k."""


class GradesResponse(Answer):
    """The known grades."""

    concrete: list[ConcreteGrade]
    """All of Table 3.1."""
    steel: list[SteelGrade]
    """Any other strength from B400 to B600 is accepted too."""
    prestressing_steel: list[PrestressingGrade]
    """Any other is given by its strengths."""
