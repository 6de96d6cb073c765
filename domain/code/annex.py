"""A national annex: the numbers and formulas in which it differs from the recommended ones, and the evidence."""

from collections.abc import Callable, Container
from dataclasses import dataclass, field
from typing import Any, Concatenate, Literal, TypeVar

from domain.code.parameters import CLAUSES, Code, Formulas, Situation
from domain.code.rule import RULES, P, R, Rule, wording
from domain.code.usage import mark, recording

Grade = Literal["A", "B", "C"]
"""A: the annex's own text. B: two independent secondary sources. C: one."""
Standing = Literal["applied", "where_stricter", "recommended", "not_applied", "unsettled"]
Subject = str | Rule[..., Any]
"""A number of `Code` by its name, or a rule."""
F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True, slots=True)
class Provision:
    """What is known of an annex on one number or rule."""

    name: str
    clause: str
    text: str
    standing: Standing
    grade: Grade | None = None
    sources: tuple[str, ...] = ()
    trigger: str = ""
    """The name that a calculation marks when this bears on it."""
    caution: bool = False
    """The answer warns of it."""


@dataclass(frozen=True, slots=True)
class _Layered:
    """An annex's formulas for one rule. Each gives `None` where it has nothing to say."""

    rule: Rule[..., Any]
    firm: Callable[..., Any] | None = None
    doubtful: tuple[Callable[..., Any], ...] = ()

    def __call__(self, code: Code, *args: Any, **kwargs: Any) -> Any:
        value, spoken = self.firm(code, *args, **kwargs) if self.firm else None, False
        if self.firm and value is not None:
            mark(_trigger(self.firm))
            spoken = True
        else:
            value = self.rule.recommended(code, *args, **kwargs)
        for formula in self.doubtful:
            if (own := formula(code, *args, **kwargs)) is not None:
                mark(_trigger(formula))
                value, spoken = self.rule.stricter(value, own), True
        if not spoken:
            mark(self.rule.name)
        return value

    def __str__(self) -> str:
        first = wording(self.firm or self.rule.recommended)
        return "; where stricter, ".join([first, *map(wording, self.doubtful)])


def _trigger(formula: Callable[..., Any]) -> str:
    return f"annex {formula.__name__}"


class _AnnexCode(Code):
    """It marks each number that is read, but not those that copying or comparing it reads."""

    __slots__ = ()

    def __getattribute__(self, name: str) -> Any:
        if name in CLAUSES:
            mark(name)
        return object.__getattribute__(self, name)

    def __eq__(self, other: object) -> bool:
        with recording():
            return self is other or Code.__eq__(self, other)

    def __hash__(self) -> int:
        with recording():
            return Code.__hash__(self)

    def in_situation(self, situation: Situation, given: Container[str] = ()) -> Code:
        with recording():
            code = Code.in_situation(self, situation, given)
        for name in ("gamma_c", "gamma_s") if situation == "accidental" else ():
            mark(name if name in given else f"{name}_accidental")
        return code


def _name(subject: Subject) -> str:
    return subject if isinstance(subject, str) else subject.name


@dataclass(frozen=True, slots=True, eq=False)
class Annex:
    """Each method that takes a grade also takes the keys of its sources, parted by spaces."""

    country: str
    edition: str
    numbers: dict[str, float] = field(default_factory=dict)
    """By their names in `Code`."""
    formulas: dict[str, _Layered] = field(default_factory=dict)
    provisions: list[Provision] = field(default_factory=list)

    def _add(
        self, subject: Subject, text: str, standing: Standing, grade: Grade | None, sources: str, **more: Any
    ) -> None:
        name = _name(subject)
        clause = CLAUSES[name] if isinstance(subject, str) else subject.clause
        more.setdefault("trigger", name)
        self.provisions.append(Provision(name, clause, text, standing, grade, tuple(sources.split()), **more))

    def sets(self, grade: Grade, sources: str, **numbers: float) -> None:
        """Of grade C, only numbers that are stricter than the recommended ones."""
        self.numbers.update(numbers)
        for name, value in numbers.items():
            self._add(name, f"{value:g}", "applied", grade, sources)

    def replaces(
        self, rule: Rule[P, R], grade: Literal["A", "B"], sources: str, *, caution: bool = False
    ) -> Callable[[Callable[Concatenate[Code, P], R | None]], Callable[Concatenate[Code, P], R | None]]:
        """Marks a function as the formula for a rule. Where it gives `None`, the recommended one stands in."""

        def register(formula: F) -> F:
            self.formulas[rule.name] = _Layered(rule, formula)
            self._add(rule, wording(formula), "applied", grade, sources, trigger=_trigger(formula), caution=caution)
            return formula

        return register

    def tightens(
        self, rule: Rule[P, R], sources: str = "", *, caution: bool = False
    ) -> Callable[[Callable[Concatenate[Code, P], R | None]], Callable[Concatenate[Code, P], R | None]]:
        """Marks a formula of grade C, which counts only where it is stricter. With no source, it is a precaution."""

        def register(formula: F) -> F:
            known = self.formulas.get(rule.name, _Layered(rule))
            self.formulas[rule.name] = _Layered(rule, known.firm, (*known.doubtful, formula))
            standing: Standing = "where_stricter" if sources else "unsettled"
            grade: Grade | None = "C" if sources else None
            self._add(rule, wording(formula), standing, grade, sources, trigger=_trigger(formula), caution=caution)
            return formula

        return register

    def keeps(self, grade: Grade, sources: str, *subjects: Subject) -> None:
        """The sources say that the recommended value holds."""
        for subject in subjects:
            self._add(subject, recommended_text(_name(subject)), "recommended", grade, sources)

    def follows_alpha_cc(self, grade: Grade, sources: str) -> None:
        """The sources say that the annex's α_cc holds in shear too."""
        self._add("alpha_cc_shear", "α_cc", "applied", grade, sources)

    def leaves_out(self, grade: Grade, sources: str, subject: Subject, text: str) -> None:
        """A rule that would ease a check, and is either unconfirmed or needs what a request does not say."""
        self._add(subject, text, "not_applied", grade, sources)

    def leaves_open(self, subject: Subject, text: str, *, caution: bool = False) -> None:
        """A doubt that needs words. Any choice that an annex's file does not name is unsettled without this."""
        self._add(subject, text, "unsettled", None, "", caution=caution)

    def superseded(self, code: Code) -> set[str]:
        """The numbers that stand unused, since a formula of this annex takes their place."""
        rules = [own.rule for own in self.formulas.values() if own.firm and own in code.formulas.values()]
        return {name for rule in rules for name in rule.parameters} - self.numbers.keys()

    def code(self, situation: Situation = "persistent", **given: Any) -> Code:
        """A parameter that is given goes before the annex's number and its formula. What only tightens a rule stays."""
        own = Formulas()
        for name, formula in self.formulas.items():
            if given.keys().isdisjoint(formula.rule.parameters):
                own[name] = formula
            elif formula.doubtful:
                own[name] = _Layered(formula.rule, None, formula.doubtful)
        numbers: dict[str, Any] = self.numbers | given
        with recording():
            code = _AnnexCode(**numbers, annex=self.country, given=frozenset(given), formulas=own)
        code.require_in_range()
        return code.in_situation(situation, given)


def recommended_text(name: str) -> str:
    return wording(RULES[name].recommended) if name in RULES else f"{getattr(Code(), name):g}"
