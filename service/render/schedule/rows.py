"""A row for each member, which the terminal, CSV, the workbook and the report share."""

import re
from collections import Counter
from typing import Any

from service.operations.schedule.answer import standing
from service.render.tables import csv_of
from service.wire.base import Json

NOT_CHECKED, FAILED, PARTLY, PASSED = "NOT CHECKED", "FAILED", "passed, not complete", "passed"
_GLOBAL_ID = re.compile(r"[0-3][\w$]{21}")
COLUMNS = (
    *("id", "title", "group", "member", "result", "passed", "complete", "utilisation"),
    *("check", "clause", "load", "fails", "not_checked", "cage", "mass_kg_per_m", "load_count", "problem"),
)


def worst_first(members: list[Json]) -> list[int]:
    """Those that were not checked, then those that fail, then the others by their utilisation."""
    return sorted(range(len(members)), key=lambda i: standing(members[i]).severity, reverse=True)


def result_of(member: Json) -> str:
    if "problem" in member:
        return NOT_CHECKED
    return FAILED if not member["passed"] else PASSED if member["complete"] else PARTLY


def verdict_of(answer: Json) -> str:
    """A schedule in which nothing fails still has no verdict while a member or some rows were left out."""
    results = {result_of(member) for member in answer["members"]}
    word = "PASSED" if answer["passed"] else "FAILED" if FAILED in results else "NO VERDICT"
    return word if answer["complete"] else f"{word}, not complete"


def count_in_words(answer: Json) -> str:
    counts, total = Counter(map(result_of, answer["members"])), len(answer["members"])
    words = f"{total:,} member{'s' * (total != 1)}: {counts[PASSED] + counts[PARTLY]:,} passed"
    words += f" ({counts[PARTLY]:,} of them not complete)" if counts[PARTLY] else ""
    return f"{words}, {counts[FAILED]:,} failed, {counts[NOT_CHECKED]:,} not checked"


def name_of(member: Json, index: int) -> str:
    """For people, to whom a model's GlobalId says nothing."""
    if member["id"] is None or _GLOBAL_ID.fullmatch(str(member["id"])):
        return str(member.get("title") or member["id"] or f"member {index + 1}")
    return str(member["id"])


def governing_check(member: Json) -> Json | None:
    name = member.get("governing", {}).get("check")
    own = [check for check in member.get("checks", ()) if check["name"] == name]
    return next((check for check in own if check["utilisation"] == member["utilisation"]), own[0] if own else None)


def row_of(member: Json) -> Json:
    governing = governing_check(member) or {}
    cage = member.get("cage")
    return {name: member.get(name) for name in COLUMNS} | {
        "result": result_of(member),
        "check": governing.get("name"),
        "clause": governing.get("clause"),
        "load": governing.get("load"),
        "fails": " ".join(dict.fromkeys(check["name"] for check in member.get("checks", ()) if not check["passed"])),
        "not_checked": " ".join(dict.fromkeys(item["name"] for item in member.get("not_checked", ()))),
        "cage": cage["description"] if cage else "none passes" if "cage" in member else None,
        "problem": member["problem"]["detail"] if "problem" in member else None,
    }


def extra_row(rows: Json) -> Json:
    problem = f"The table's {rows['rows']:,} rows under this name belong to no member."
    return {"id": rows["member"], "result": NOT_CHECKED, "passed": False, "complete": False, "problem": problem}


def table(request: Any, answer: Json) -> str:
    """CSV in the order of the request, and then a row for each name in the table that is no member's."""
    return csv_of([*map(row_of, answer["members"]), *map(extra_row, answer.get("extra_rows", ()))], COLUMNS)
