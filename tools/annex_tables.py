"""Writes the manual's tables of national rules, from the answer of /v1/annexes."""

from collections.abc import Iterator
from pathlib import Path

from service.running.catalogue import OPERATIONS
from service.running.tasks import Task
from service.settings import NO_LIMITS
from service.wire.base import Json

_STANDINGS = {"applied": "Applied", "where_stricter": "Where stricter", "not_applied": "Not applied"}


def _names(rules: list[Json]) -> str:
    return ", ".join(dict.fromkeys(f"`{rule['name']}` {rule['clause']}" for rule in rules))


def _section(annex: Json) -> Iterator[str]:
    rules = annex["rules"]
    yield f"## {annex['country']}\n\n{annex['edition'].rstrip('.')}.\n"
    yield "| Clause | Rule | Value | Standing | Grade, sources |\n|---|---|---|---|---|"
    for rule in rules:
        if standing := _STANDINGS.get(rule["standing"]):
            evidence = f"{rule['grade']}: {', '.join(rule['sources'])}"
            yield f"| {rule['clause']} | `{rule['name']}` | {rule['rule']} | {standing} | {evidence} |"
    yield ""
    for grade in "ABC":
        if kept := [rule for rule in rules if rule["standing"] == "recommended" and rule["grade"] == grade]:
            yield f"- **As recommended, grade {grade}:** {_names(kept)}."
    yield f"- **Unsettled:** {_names([rule for rule in rules if rule['standing'] == 'unsettled'])}.\n"


def page(answer: Json) -> str:
    lines = ["# The rules of each annex\n"]
    lines.append("`make annexes` writes this page from `/v1/annexes`. [National annexes](annexes.md) explains it.\n")
    lines += [line for annex in answer["annexes"] for line in _section(annex)]
    lines.append("## Sources\n\n`owner/name` is a repository on GitHub.\n\n| Key | Source |\n|---|---|")
    lines += [f"| {key} | {source} |" for key, source in answer["sources"].items()]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path("docs/annex-rules.md").write_text(
        page(Task.of(OPERATIONS["annexes"], {}, NO_LIMITS).answer()), encoding="utf-8"
    )
