"""The national rules that an answer rests on, with their evidence."""

from collections.abc import Callable
from typing import NotRequired

import domain
from domain.code.annex import Grade, Provision, Standing
from domain.code.annexes import ANNEXES
from domain.code.evidence import Origin, origin
from service.wire.base import Json
from service.wire.code import Code
from service.wire.remarks import Described, remarks


class NationalRule(Described):
    """A number or a formula, and what is known of it."""

    name: str
    """Of the rule. Several entries may share one."""
    clause: str
    """Of EN 1992-1-1."""
    rule: str
    """The value or the formula, in N, mm and MPa."""
    origin: Origin
    """Where the value that counts came from."""
    standing: Standing
    """`where_stricter` counts only where it is stricter than the recommended rule. `recommended` is confirmed as such.
    `not_applied` would ease a check. For `unsettled`, the recommended rule stands in."""
    grade: NotRequired[Grade]
    """A: the annex's own text. B: two independent secondary sources. C: one, so it is unconfirmed."""
    sources: list[str]
    """Their keys, which `/v1/annexes` explains."""


class AnnexUsed(Described):
    """A national annex."""

    country: str
    """Its ISO code."""
    edition: str
    """The document, and what of it was not seen."""
    rules: list[NationalRule]
    """In the order of their clauses. In a `basis`, just those that the request used."""


def rule_json(provision: Provision) -> NationalRule:
    result: NationalRule = {
        "name": provision.name,
        "clause": provision.clause,
        "rule": provision.text,
        "origin": origin(provision),
        "standing": provision.standing,
        "sources": list(provision.sources),
    }
    if provision.grade:
        result["grade"] = provision.grade
    return result


def with_evidence(code: Code | None, run: Callable[[], Json]) -> Json:
    """The answer of `run`; under an annex, with the rules that it used and the warnings on them."""
    if code is None or code.annex == "recommended":
        return run()
    with domain.rules_used(code.built) as used:
        answer = run()
    annex, rules = ANNEXES[code.built.annex], [rule_json(provision) for provision in used.provisions]
    answer["basis"]["annex"] = {"country": annex.country, "edition": annex.edition, "rules": rules}
    answer["warnings"] = [*answer["warnings"], *remarks(used.notes)]
    return answer
