"""A national annex: the numbers and formulas in which it differs from the recommended ones."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Concatenate

from domain.code.parameters import Code, Formulas, Situation
from domain.code.rule import P, R, Rule


@dataclass(frozen=True, slots=True, eq=False)
class Annex:
    name: str
    numbers: dict[str, float] = field(default_factory=dict)
    """By their names in `Code`."""
    formulas: dict[Rule[..., Any], Callable[..., Any]] = field(default_factory=dict)

    def replaces(
        self, rule: Rule[P, R]
    ) -> Callable[[Callable[Concatenate[Code, P], R]], Callable[Concatenate[Code, P], R]]:
        """Marks a function as this annex's formula for a rule."""

        def register(formula: Callable[Concatenate[Code, P], R]) -> Callable[Concatenate[Code, P], R]:
            self.formulas[rule] = formula
            return formula

        return register

    def code(self, situation: Situation = "persistent", **given: Any) -> Code:
        """A parameter that is given goes before the annex's number, and before its formula."""
        formulas = {rule.name: own for rule, own in self.formulas.items() if given.keys().isdisjoint(rule.parameters)}
        return Code(**(self.numbers | given), formulas=Formulas(formulas)).in_situation(situation, given)
