"""The national rules that one calculation used, where each came from, and how firm it is."""

from collections.abc import Iterable, Iterator, Set
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Literal

from domain.code.annex import Annex, Provision, recommended_text
from domain.code.annexes import ANNEXES
from domain.code.parameters import CLAUSES, Code
from domain.code.rule import RULES, SET_ASIDE
from domain.code.usage import recording
from domain.errors import Note
from domain.guards import require_kind

Origin = Literal["request", "annex", "recommended"]


def _choices() -> dict[str, str]:
    """Each national choice with its clause. A number that belongs to a rule goes by that rule."""
    rules = {name: rule.clause for name, rule in RULES.items() if rule.is_choice}
    owned = {name for rule in RULES.values() if rule.is_choice for name in rule.parameters}
    return {name: clause for name, clause in CLAUSES.items() if name not in owned} | rules


def _family(name: str) -> set[str]:
    return {name, *RULES[name].parameters} if name in RULES and RULES[name].is_choice else {name}


def _stand_ins(names: Iterable[str], spoken_of: Set[str]) -> list[Provision]:
    choices = _choices()
    silent = [name for name in names if name in choices and spoken_of.isdisjoint(_family(name))]
    return [Provision(name, choices[name], recommended_text(name), "unsettled") for name in silent]


def _by_clause(provisions: Iterable[Provision]) -> list[Provision]:
    def place(provision: Provision) -> tuple[list[int], str]:
        number, _, paragraph = provision.clause.rstrip(")").partition("(")
        return [*map(int, number.split(".")), 0, int(paragraph or 0)], provision.name

    return sorted(provisions, key=place)


def all_provisions(annex: Annex) -> list[Provision]:
    """With an unsettled one for each choice of which nothing is known."""
    return _by_clause(annex.provisions + _stand_ins(_choices(), {provision.name for provision in annex.provisions}))


def origin(provision: Provision) -> Origin:
    if provision.trigger == "request":
        return "request"
    return "annex" if provision.standing in ("applied", "where_stricter") else "recommended"


def _listed(provisions: Iterable[Provision]) -> str:
    return ", ".join(dict.fromkeys(provision.clause for provision in provisions))


@dataclass(slots=True)
class RulesUsed:
    """It is filled as its `with` block ends, and stays empty under the recommended values."""

    provisions: list[Provision] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def _provisions(annex: Annex, code: Code, used: Set[str]) -> list[Provision]:
    given = sorted(code.given & used & CLAUSES.keys())
    own = [Provision(name, CLAUSES[name], f"{getattr(code, name):g}", "applied", trigger="request") for name in given]
    spoken = [provision for provision in annex.provisions if provision.trigger in used]
    names = used | {provision.name for provision in spoken}
    asides = [
        one for one in annex.provisions if one.standing in ("not_applied", "unsettled") and one.trigger == one.name
    ]
    spoken += [provision for provision in asides if provision.name in names and provision not in spoken]
    spoken = [
        provision
        for provision in spoken
        if provision.caution or provision.trigger != provision.name or code.given.isdisjoint(_family(provision.name))
    ]
    settled = {
        provision.name for provision in spoken if provision.trigger == provision.name and provision not in asides
    }
    return _by_clause(own + spoken + _stand_ins(sorted(used), settled | code.given))


def _notes(annex: Annex, code: Code, provisions: list[Provision], used: Set[str]) -> list[Note]:
    notes = [Note("annex_caution", provision.text, provision.clause) for provision in provisions if provision.caution]
    if doubtful := [provision for provision in provisions if provision.grade == "C"]:
        message = f"One second-hand source is all that supports what {annex.country} says on {_listed(doubtful)}."
        notes.append(Note("annex_unconfirmed", f"{message} Only what is stricter was applied. Check it in the annex."))
    if unsettled := [
        provision for provision in provisions if provision.standing == "unsettled" and not provision.caution
    ]:
        message = (
            f"What {annex.country} says on {_listed(unsettled)} is not settled, so the recommended rule stands in."
        )
        notes.append(Note("annex_unsettled", f"{message} Check it in the annex."))
    given = code.given & used
    replaced = [f"{name} = {value:g}" for name, value in annex.numbers.items() if name in given]
    for name, own in annex.formulas.items():
        if f"{SET_ASIDE}{name}" in used or (own.firm and not given.isdisjoint(own.rule.parameters)):
            replaced.append(f"its {name} ({own})")
    if replaced:
        message = f"The request's own values went before these of {annex.country}: {'; '.join(replaced)}."
        notes.append(Note("annex_overridden", message))
    return notes


@contextmanager
def rules_used(code: Code) -> Iterator[RulesUsed]:
    """Build the materials and the section inside it too, since they take the partial factors."""
    require_kind(code, (Code,), "code")
    found = RulesUsed()
    with recording() as used:
        yield found
    if annex := ANNEXES.get(code.annex):
        if code.situation == "accidental":
            used = {f"{name}_accidental" if name in {"gamma_c", "gamma_s"} - code.given else name for name in used}
        with recording():
            found.provisions = _provisions(annex, code, used)
        found.notes = _notes(annex, code, found.provisions, used)
