"""Concrete is told from other materials by name, since that is all that most models give."""

import re
import unicodedata
from collections.abc import Sequence
from fnmatch import fnmatchcase

from domain.materials.concrete import CONCRETE_GRADES
from service.importers.models.found import SkipError, plain
from service.wire.base import Json

# C30 alone is no proof: it is a class of timber too, and a cube strength in some countries.
_GRADE = re.compile(r"(?<![a-z])c ?(\d{1,3}) ?[/_-] ?(\d{2,3})(?!\d)")
_GRADES: dict[str, Json] = {name: {"grade": name} for name in CONCRETE_GRADES} | {
    "C28/35": {"fck_mpa": 28},
    "C32/40": {"fck_mpa": 32},
}
_CONCRETE = re.compile(r"concret|beton|betao|hormigon|calcestruzzo|cemento armato|zelbet|бетон|混凝土|コンクリート")
_STEEL_IN_CONCRETE = re.compile(r"(stahl|staal|stal)(?=beton)|steel[ -]?(fib|reinf)|stahlfaser|staalvezel")
_OTHER = re.compile(
    r"steel|stahl|staal|acier|acero|acciaio|\b(stal|aco|ocel|otel|teras)\b|сталь|metal|alumin|\bs ?(235|275|355|460)"
    r"|timber|wood|lumber|glulam|holz|hout|\b(bois|clt|lvl|bsh|kvh|gl ?\d\d[hc]?)\b|madera|madeira|legno|drewno"
    r"|masonry|brick|mauerwerk|metselwerk"
)
_STEEL_PROFILE = re.compile(r"\b(ipe|ipn|upn|upe|he[abm]|[rsc]hs|hss|pfc) ?\d|\d(uk?[bc]|pfc)|\buk?[bc] ?\d+x")
_LIGHT = re.compile(r"light ?-?weight|aerated|leichtbeton|porenbeton|gasbeton|cellenbeton|\blc ?\d\d ?/")
_BARS = re.compile(r"rebar|reinforc(ing|ement)|bewehrung|betonstahl|betonstaal|wapening|\bb ?[456][05]0 ?[abc]?\b")
_PLACEHOLDER = re.compile(r"\W*(|default|unnamed|undefined|not ?defined|unknown|generic|none|by category)\W*")


def _folded(text: str) -> str:
    """In lower case, and without the accents of Latin letters."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return unicodedata.normalize("NFC", bare)


def _grades(text: str) -> set[str]:
    return {f"C{cylinder}/{cube}" for cylinder, cube in _GRADE.findall(_folded(text))}


def _kind(text: str) -> str:
    """concrete, light, bars, other or unknown."""
    words = _STEEL_IN_CONCRETE.sub("", _folded(text)).replace("_", " ")
    concrete = _CONCRETE.search(_BARS.sub("", words)) or _grades(text) & _GRADES.keys()
    if not concrete and _BARS.search(words):
        return "bars"
    if _OTHER.search(words):
        return "other"
    return "light" if _LIGHT.search(words) else "concrete" if concrete else "unknown"


def require_concrete(materials: Sequence[tuple[str, str]], names: str, patterns: Sequence[str]) -> bool:
    """Whether the model says that it is concrete; false if it says nothing. Materials are (name, category)."""
    named = [(name, category) for name, category in materials if not _PLACEHOLDER.fullmatch(_folded(name + category))]
    if not named:
        if _kind(names) in ("other", "light") or _STEEL_PROFILE.search(_folded(names)):
            raise SkipError("it has no material, and its names point to another than normal-weight concrete")
        return False
    kinds = [_kind(f"{name} ; {category}") for name, category in named]
    for (name, category), kind in zip(named, kinds, strict=True):
        said = f'its material, "{plain(name or category)}",'
        if kind == "light":
            raise SkipError(f"{said} is lightweight concrete, which has rules of its own")
        if kind == "other" or set(kinds) == {"bars"}:
            raise SkipError(f"{said} is not concrete")
        if kind == "unknown" and not any(
            name == pattern or fnmatchcase(name.casefold(), pattern.casefold()) for pattern in patterns
        ):
            raise SkipError(f"{said} is not known as concrete. If it is concrete, give its name with --concrete")
    return True


def concrete_of(texts: Sequence[str]) -> Json | None:
    """The grade, if the texts name exactly one. Two are a fault of the model that no default may hide."""
    if any(_LIGHT.search(_folded(text)) for text in texts):
        raise SkipError("it is of lightweight concrete, which has rules of its own")
    grades = {grade for text in texts for grade in _grades(text)}
    if len(grades) > 1:
        raise SkipError(f"the model gives it the grades {' and '.join(sorted(grades))}")
    known = _GRADES.get(grades.pop()) if grades else None
    return dict(known) if known else None
