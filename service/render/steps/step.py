"""One line of a calculation."""

import re
from typing import Any, NamedTuple

from domain.code.parameters import Code
from domain.code.rule import Rule
from service.render.text import number


class Step(NamedTuple):
    symbol: str
    formula: str
    numbers: str
    result: str
    clause: str = ""

    @property
    def joint(self) -> str:
        """Between the formula and its numbers. Only a bare formula equals them."""
        if not self.formula:
            return ""
        return ": " if re.search(r"[≤≥;=]|[a-z]{2} [a-z]{2}|, \(6", self.formula + self.numbers) else " = "


def amount(value: float | None, unit: str = "", digits: int = 1) -> str:
    return "–" if value is None else f"{number(value, digits)} {unit}".rstrip()


def national(code: Code, rule: Rule[..., Any], step: Step, values: str = "") -> Step:
    """The step as it is, or with the annex's own formula where there is one."""
    if not rule.is_replaced(code):
        return step
    return step._replace(formula=rule.text(code), numbers=values, clause=f"{rule.clause}, annex")
