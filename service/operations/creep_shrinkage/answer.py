"""The answer."""

from service.wire.answer import Answer


class CreepShrinkageResponse(Answer):
    """3.1.4 and Annex B, at 20 °C. Strains are magnitudes."""

    creep_coefficient: float
    """φ(t, t_0), (B.1)."""
    drying_shrinkage_permille: float
    """ε_cd(t), (3.9)."""
    autogenous_shrinkage_permille: float
    """ε_ca(t), (3.11)."""
    shrinkage_permille: float
    """Their sum, (3.8)."""
