"""Runs a release's stored input on today's code, and finds how the outcome differs from the record."""

from collections.abc import Iterator
from pathlib import Path

import httpx

from tools.pinning import answers, command, contract, library, operating
from tools.pinning.schemas import SchemaComparison
from tools.pinning.store import read_lines, read_record, read_requests
from tools.pinning.values import Difference, Json, compare


def observe(folder: Path, client: httpx.Client) -> dict[str, Json]:
    cases = read_requests(folder)
    requests = {case["id"]: case.get("request") for case in cases}
    signatures, calls = library.record(folder / "program.py")
    record = contract.record(client.get("/openapi.json").json()) | {"signatures": signatures, "calls": calls}
    record["answers"] = {case["id"]: answers.record(client, case) for case in cases}
    record["runs"] = {
        run["id"]: command.run(run, requests[run["request"]] if "request" in run else None, str(client.base_url))
        for run in read_lines(folder / "runs.jsonl")
    }
    return record | {
        "flags": command.flags(),
        "settings": operating.settings(),
        "metrics": operating.metrics(client),
        "chart-values": operating.chart_values(),
        "chart-schema": operating.chart_schema(),
    }


def answered(cases: list[Json], record: dict[str, Json]) -> list[Json]:
    """The stored requests to the contract's routes that got a 200."""
    return [
        case
        for case in cases
        if case["route"] in record["operations"] and record["answers"][case["id"]]["status"] == 200
    ]


def between(cases: list[Json], old: dict[str, Json], new: dict[str, Json]) -> Iterator[Difference]:
    yield from contract.differences(old, new)
    for name, answer in old["answers"].items():
        yield from answers.differences(name, answer, new["answers"][name])
    for case in answered(cases, old):
        today = new["answers"][case["id"]]
        if today["status"] == 200 and "answer" in today:
            yield from contract.misfits(old, case["route"], case["id"], today["answer"])
    yield from command.flag_differences(old["flags"], new["flags"])
    for name, run in old["runs"].items():
        yield from compare(name, run, new["runs"][name])
    yield from library.signature_differences(old["signatures"], new["signatures"])
    for name, call in old["calls"].items():
        if "raises" in new["calls"][name]:
            yield Difference(name, "value", call["value"], new["calls"][name]["raises"])
        else:
            yield from compare(name, call, new["calls"][name])
    for part in ("settings", "metrics", "chart-values"):
        yield from compare(part, old[part], new[part])
    yield from SchemaComparison("chart-schema", is_input=True).differences(old["chart-schema"], new["chart-schema"])


def differences(folder: Path, today: dict[str, Json]) -> list[Difference]:
    """`today` is what `observe` gives for that folder."""
    return list(between(read_requests(folder), read_record(folder), today))
