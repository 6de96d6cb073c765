"""One line of a calculation."""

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


def amount(value: float | None, unit: str = "", digits: int = 1) -> str:
    return "–" if value is None else f"{number(value, digits)} {unit}".rstrip()


def national(code: Code, rule: Rule[..., Any], step: Step) -> Step:
    """The step as it is, or with the annex's own formula where there is one."""
    if not rule.is_replaced(code):
        return step
    return step._replace(formula=rule.text(code), numbers="", clause=f"{rule.clause}, annex")
