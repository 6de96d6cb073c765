"""A national rule that is a formula."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from domain.code.parameters import Code
from domain.code.usage import mark

P = ParamSpec("P")
R = TypeVar("R")

SET_ASIDE = "without "

RULES: dict[str, "Rule[..., Any]"] = {}
"""By name."""


def wording(formula: Callable[..., Any]) -> str:
    """A formula's docstring states it, for answers and for the manual."""
    return " ".join((formula.__doc__ or "").split())


@dataclass(frozen=True, slots=True, eq=False)
class Rule(Generic[P, R]):
    """Call it with a `Code`: it takes the formula of that code's annex, or else the recommended one."""

    name: str
    clause: str
    parameters: tuple[str, ...]
    """The numbers of `Code` that belong to this rule alone. Giving one sets an annex's firm formula aside."""
    recommended: Callable[Concatenate[Code, P], R]
    stricter: Callable[[R, R], R]
    """Of two values, the one on the safe side."""
    is_choice: bool
    """Whether the standard leaves it to each annex. Otherwise it holds wherever an annex is silent."""

    def __call__(self, code: Code, /, *args: P.args, **kwargs: P.kwargs) -> R:
        if own := code.formulas.get(self.name):
            value: R = own(code, *args, **kwargs)
            return value
        mark(self.name)
        return self.recommended(code, *args, **kwargs)

    def __reduce__(self) -> tuple[Callable[[str], "Rule[..., Any]"], tuple[str]]:
        return _named, (self.name,)

    def set_aside(self, code: Code) -> None:
        """Notes that the caller's own value stands in place of the annex's formula."""
        if self.is_replaced(code):
            mark(f"{SET_ASIDE}{self.name}")

    def is_replaced(self, code: Code) -> bool:
        return self.name in code.formulas

    def text(self, code: Code) -> str:
        return str(code.formulas[self.name]) if self.is_replaced(code) else wording(self.recommended)


def _named(name: str) -> Rule[..., Any]:
    return RULES[name]


def rule(
    clause: str, *parameters: str, stricter: Callable[[Any, Any], Any], is_choice: bool = True
) -> Callable[[Callable[Concatenate[Code, P], R]], Rule[P, R]]:
    """Makes a rule of its recommended formula."""

    def declare(formula: Callable[Concatenate[Code, P], R]) -> Rule[P, R]:
        RULES[formula.__name__] = declared = Rule(formula.__name__, clause, parameters, formula, stricter, is_choice)
        return declared

    return declare
