"""A national rule that is a formula."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Concatenate, Generic, ParamSpec, TypeVar

from domain.code.parameters import Code

P = ParamSpec("P")
R = TypeVar("R")


@dataclass(frozen=True, slots=True, eq=False)
class Rule(Generic[P, R]):
    """Call it with a `Code`: it takes the formula of that code's annex, or else the recommended one."""

    name: str
    clause: str
    parameters: tuple[str, ...]
    """The numbers of `Code` that belong to this rule alone. Giving one brings the recommended formula back."""
    recommended: Callable[Concatenate[Code, P], R]

    def __call__(self, code: Code, /, *args: P.args, **kwargs: P.kwargs) -> R:
        formula: Callable[Concatenate[Code, P], R] = code.formulas.get(self.name, self.recommended)
        return formula(code, *args, **kwargs)

    def is_replaced(self, code: Code) -> bool:
        return self.name in code.formulas

    def text(self, code: Code) -> str:
        """The formula that holds under that code, as its docstring words it."""
        return " ".join((code.formulas.get(self.name, self.recommended).__doc__ or "").split())


def rule(clause: str, *parameters: str) -> Callable[[Callable[Concatenate[Code, P], R]], Rule[P, R]]:
    """Makes a rule of its recommended formula."""

    def declare(formula: Callable[Concatenate[Code, P], R]) -> Rule[P, R]:
        return Rule(formula.__name__, clause, parameters, formula)

    return declare
