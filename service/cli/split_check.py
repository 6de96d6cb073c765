"""A whole check that was sent in parts, put together again: of each check, the worst of any part."""

from collections.abc import Iterable, Sequence

from service.wire.base import Json
from service.wire.verdict import name_of, severity

_IN_SERVICE = ("characteristic", "frequent", "quasi_permanent")


def companions(request: Json) -> list[int]:
    """The loads that every part needs: one of each combination, and those on which the results of others depend."""
    kinds = [load.get("combination") or "ultimate" for load in request["loads"]]
    needed = {"quasi_permanent"} if request.get("slenderness") else set()
    if (request.get("options") or {}).get("assume_cracked") is False:
        needed.update(_IN_SERVICE)
    return sorted({*(kinds.index(kind) for kind in set(kinds)), *(i for i, kind in enumerate(kinds) if kind in needed)})


def renumber(items: Iterable[Json], indices: Sequence[int], loads: Sequence[Json]) -> None:
    for item in items:
        if item.get("load_index") is not None:
            item["load_index"] = index = indices[item["load_index"]]
            if "load" in item:
                item["load"] = name_of(loads[index].get("id"), index)


def _worse(check: Json, than: Json) -> bool:
    """Of equals, the one of the earlier load counts."""
    return (severity(check), -check.get("load_index", 0)) > (severity(than), -than.get("load_index", 0))


def add_rules_used(basis: Json, part: Json) -> None:
    """An annex's rule may bear on the loads of one part alone."""
    if "annex" in basis:
        rules = basis["annex"]["rules"]
        rules += [rule for rule in part["basis"]["annex"]["rules"] if rule not in rules]


def merged(parts: Iterable[tuple[list[int], Json]], loads: Sequence[Json]) -> Json:
    """From each part's indices and answer."""
    checks, unmade, warnings = dict[tuple[str, str], Json](), dict[str, Json](), dict[str, Json]()
    results, cases, whole, leading = dict[int, Json](), dict[int, Json](), Json(), Json()
    for indices, part in parts:
        in_full = [*part["results"], *(case["result"] for case in part["governing_cases"])]
        own = [check for result in in_full for check in result.get("checks", ())]
        renumber([*own, *part["checks"], *part["governing_cases"], part["governing"]], indices, loads)
        results |= dict(zip(indices, part["results"], strict=True))
        cases |= {case["load_index"]: case for case in part["governing_cases"]}
        unmade |= {item["reason"] + item["name"]: item for item in part["not_checked"]}
        warnings |= {warning["message"]: warning for warning in part["warnings"]}
        whole = part | whole
        add_rules_used(whole["basis"], part)
        for check in part["checks"]:
            key = check["name"], check.get("face", "")
            if key not in checks or _worse(check, checks[key]):
                checks[key] = check
                if check["name"] == "span_depth" and "span_depth" in part:
                    whole["span_depth"] = part["span_depth"]
        governing = next(check for check in part["checks"] if check["name"] == part["governing"]["check"])
        if not leading or _worse(governing, leading):
            leading = governing
            whole |= {"governing": part["governing"], "utilisation": part["utilisation"]}
    not_checked = [item for item in unmade.values() if item["name"] != "span_depth" or ("span_depth", "") not in checks]
    named = sorted({check["load_index"] for check in checks.values() if "load_index" in check})
    return whole | {
        "passed": all(check["passed"] for check in checks.values()),
        "complete": not not_checked,
        "not_checked": not_checked,
        "checks": list(checks.values()),
        "governing_cases": [cases[index] for index in named],
        "results": [results[index] for index in range(len(loads))],
        "warnings": list(warnings.values()),
    }
