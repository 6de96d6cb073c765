"""The national annexes. Each file holds only what is known of one, with the grade and the sources of each rule."""

from typing import Any

from domain.code.annex import Annex
from domain.code.annexes import de, dk, es, fr, gb, it, nl, no
from domain.code.parameters import RECOMMENDED, Code, Situation, given_parameters
from domain.errors import InputError

ANNEXES: dict[str, Annex] = {module.ANNEX.country: module.ANNEX for module in (de, dk, es, fr, gb, it, nl, no)}
ALIASES = {"UK": "GB"}
OTHER_ANNEXES = "For any other annex, leave this out and give its values as single parameters, such as alpha_cc."


def national_code(annex: str, situation: Situation = "persistent", **parameters: Any) -> Code:
    """For an ISO country code, or "recommended". A parameter of `Code` that is given goes before the annex's rule."""
    if (annex, situation, parameters) == ("recommended", "persistent", {}):
        return RECOMMENDED
    if annex == "recommended":
        return Code.for_situation(situation, **parameters)
    if (known := ANNEXES.get(ALIASES.get(annex, annex))) is None:
        raise InputError("unknown_value", f"Give one of: {', '.join(ANNEXES)}. {OTHER_ANNEXES}", "code", "annex")
    return known.code(situation, **given_parameters(parameters))
