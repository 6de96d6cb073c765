"""Sends a stored request, and holds its recorded answer against today's."""

import csv
import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from unittest.mock import patch

import httpx
from starlette.testclient import TestClient

from service.http.app import create_app
from tools.pinning.contract import JSON
from tools.pinning.values import Difference, Json, compare, recordable


@contextmanager
def only_settings(settings: Mapping[str, str]) -> Iterator[None]:
    """The environment with these RC_SECTIONS_ variables and no others."""
    others = {name: value for name, value in os.environ.items() if not name.startswith("RC_SECTIONS_")}
    with patch.dict(os.environ, others | dict(settings), clear=True):
        yield


def _send(client: Any, case: Json, accept: str) -> Json:
    method, path = case["route"].split()
    body = json.dumps(case["request"]) if "request" in case else case.get("body")
    headers = {"Accept": accept, "Content-Type": JSON} | case.get("headers", {})
    response = client.request(method, path, content=body, headers=headers)
    media_type = response.headers["content-type"]
    seen = {"status": response.status_code, "content_type": media_type}
    if "x-verdict" in response.headers:
        seen["verdict"] = response.headers["x-verdict"]
    if "ndjson" in media_type:
        seen["answer"] = [json.loads(line) for line in response.iter_lines()]
    elif "json" in media_type:
        seen["answer"] = response.json()
    elif "csv" in media_type:
        seen["columns"] = next(csv.reader(response.content.decode("utf-8-sig").splitlines()))
    return seen


def record(client: httpx.Client, case: Json) -> Any:
    """A case with `settings` goes to an application of its own, in this process."""
    if "settings" in case:
        with only_settings(case["settings"]):
            return recordable(_send(TestClient(create_app()), case, JSON))
    seen = _send(client, case, case.get("accept", JSON))
    return recordable(seen | {media: _send(client, case, media) for media in case.get("also_as", [])})


def _keeps_order(old: list[str], new: list[str]) -> bool:
    return [column for column in new if column in old] == old


def differences(subject: str, old: Json, new: Json) -> Iterator[Difference]:
    """A request that was refused may come to be taken, as a correction. One that was taken is never refused."""
    if old["status"] != new["status"]:
        if old["status"] == 200:
            yield Difference(subject, "status", 200, [new["status"], new.get("answer", {}).get("errors")])
        else:
            yield Difference(subject, "status", old["status"], new["status"], correctable=True)
        return
    before, after = (old.get("text/csv", {}).get("columns"), new.get("text/csv", {}).get("columns"))
    if before and after:
        if not _keeps_order(before, after):
            lost = [column for column in before if column not in after]
            yield Difference(subject, "text/csv.columns", lost or before, after)
        new = new | {"text/csv": new["text/csv"] | {"columns": before}}
    for found in compare(subject, old, new):
        is_envelope = found.path.endswith(("status", "content_type")) and not found.path.startswith("answer")
        yield Difference(subject, found.path, found.old, found.new) if is_envelope else found
