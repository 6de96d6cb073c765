"""What an operator relies on: settings, metrics and the chart's values."""

import json
from pathlib import Path
from typing import Any

import httpx
import yaml  # type: ignore[import-untyped]
from prometheus_client.parser import text_string_to_metric_families
from pydantic import SecretStr

from service.http.settings import Settings
from tools.pinning.answers import only_settings
from tools.pinning.schemas import without_prose
from tools.pinning.values import Json

_CHART = Path(__file__).parents[2] / "helm" / "rc-sections"


def _read(name: str, variables: dict[str, str]) -> Any:
    with only_settings(variables):
        value = getattr(Settings(), name)
    if isinstance(value, list):
        return [item.get_secret_value() if isinstance(item, SecretStr) else item for item in value]
    return value


def settings() -> Json:
    """Each variable's default, and what is read when it is set to something else."""
    described = {}
    for name, field in Settings.model_json_schema()["properties"].items():
        variable = f"RC_SECTIONS_{name.upper()}"
        samples = field.get("enum") or {"array": ["a, b"], "integer": ["7"], "number": ["7.5"]}.get(field.get("type"))
        described[variable] = {
            "default": _read(name, {}),
            "reads": {sample: _read(name, {variable: sample}) for sample in samples or []},
        }
    return described


def metrics(client: httpx.Client) -> Json:
    """Each series with its labels, of a service that has answered requests."""
    return {
        sample.name: {"type": family.type, "labels": dict.fromkeys(sample.labels, True)}
        for family in text_string_to_metric_families(client.get("/metrics").text)
        for sample in family.samples
        if not sample.name.endswith("_created")
    }


def chart_values() -> Any:
    return yaml.safe_load((_CHART / "values.yaml").read_text(encoding="utf-8"))


def chart_schema() -> Any:
    return without_prose(json.loads((_CHART / "values.schema.json").read_text(encoding="utf-8")))
