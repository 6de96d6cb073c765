"""Which check stands in the way, where no cage passes."""

from dataclasses import dataclass

from domain.member.cage.knapsack import Condition
from domain.member.cage.search import Effort, Passed, Search
from domain.verdict import Check, severity, unmade

_RESISTANCE = (
    *("span_depth", "crack_width", "steel_stress", "concrete_stress"),
    *("combined_actions", "chord_tension", "shear", "torsion", "bending", "struts"),
)
"""The later a check stands, the sooner it is blamed. Any other goes before all of them."""
_NO_ROOM = unmade("clear_distance", "8.2(2)", "No bars of these sizes fit inside the cover and the links.")
_TRIES = 6


@dataclass(frozen=True, slots=True)
class Obstacle:
    check: Check
    """As it fails on a cage that comes near to passing."""
    case: int
    """The index of the case that it belongs to."""


def _rank(name: str) -> tuple[int, str]:
    return _RESISTANCE.index(name) if name in _RESISTANCE else -1, name


def _eased(search: Search, names: list[str], slack: float) -> list[Condition]:
    return [condition.eased(slack) if condition.name in names else condition for condition in search.conditions]


def _in_the_way(search: Search, effort: Effort) -> list[str]:
    """Checks without which there would be a cage, and of which none can be spared."""
    names = sorted({condition.name for condition in search.conditions} - {""}, key=_rank)
    for name in list(names):
        others = [other for other in names if other != name]
        if len(
            search.candidates([condition for condition in search.conditions if condition.name not in others], effort)
        ):
            names = others
    return names


def _least_slack(search: Search, names: list[str], effort: Effort) -> float:
    low, high = 0.01, 100.0
    for _ in range(7):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if len(search.candidates(_eased(search, names, middle), effort)) else (middle, high)
    return high


def find_obstacle(search: Search, effort: Effort) -> Obstacle | Passed:
    """The cages that the lessons rule out most narrowly get the whole check, which one of them may yet pass."""
    names: list[str] = []
    for _ in range(_TRIES):
        names, before = _in_the_way(search, effort) or names, len(search.failures)
        pool = search.candidates(_eased(search, names, _least_slack(search, names, effort)), effort)
        if not len(pool):
            break
        if passed := search.attempt(pool[0], effort, screened=False):
            return passed
        failed = [check.name for _, checks in search.failures[before:] for check in checks]
        if failed and all(name in _RESISTANCE or name in names for name in failed):
            break
    failures = [Obstacle(check, case) for case, checks in reversed(search.failures) for check in checks]
    for name in reversed(names):
        if own := [each for each in failures if each.check.name == name]:
            return min(own, key=lambda each: severity(each.check))
    return failures[0] if failures else Obstacle(_NO_ROOM, 0)
