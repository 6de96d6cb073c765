"""Designs the rectangular and round columns of an IFC model in one batch.

    pip install '.[models]'    # in a clone of rc-sections
    python design_ifc_columns.py MODEL.ifc FORCES.json [URL]

FORCES.json maps each column's name to its loads. A profile's x is the service's y, and its y the service's z.
For beams, other shapes and a force table, see `rc-sections import`.
"""

import json
import sys
from pathlib import Path
from typing import Any

import httpx

from service.importers.models import ModelError
from service.importers.models.ifc import read_model

MATERIALS = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}, "cover_mm": 30, "link_diameter_mm": 8}


def section_of(shape: dict[str, Any]) -> dict[str, Any] | None:
    """`None` unless the shape is a rectangle or a solid circle."""
    if shape["type"] == "rectangle":
        bars = {"type": "perimeter", "count_y": 3, "count_z": 3, "diameter_mm": 16}
    elif shape["type"] == "circle" and "inner_diameter_mm" not in shape:
        bars = {"type": "ring", "count": 8, "diameter_mm": 16}
    else:
        return None
    return MATERIALS | {"shape": shape, "reinforcement": [bars]}


def main(model_path: str, forces_path: str, url: str = "http://127.0.0.1:8000") -> int:
    try:
        # Any material will do that is not known as something else than concrete.
        model = read_model(Path(model_path), concrete=["*"], profile_axes=True)
    except ModelError as error:
        print(f"{model_path}: {error}", file=sys.stderr)
        return 1
    forces = json.loads(Path(forces_path).read_bytes())
    columns, jobs, designed = [element for element in model.elements if element.kind != "beam"], [], 0
    for column in columns:
        section = section_of(column.shape) if column.shape else None
        if section is None or column.name not in forces:
            lack = "it has no forces" if section else "it has no solid rectangular or round profile"
            print(f"{column.name}: skipped, {column.skipped or lack}")
            continue
        for caution in column.cautions:
            print(f"{column.name}: {caution}", file=sys.stderr)
        request = {"section": section, "layout": {"type": "scaled"}, "loads": forces[column.name]}
        jobs.append({"id": column.name, "operation": "design", "request": request})
    answer = httpx.post(f"{url}/v1/batch", json={"jobs": jobs}, timeout=120).raise_for_status().json() if jobs else {}
    for entry in answer.get("results", []):
        result = entry.get("result")
        if result and result["proposals"]:
            designed += 1
            required = result["envelope"]["as_total_mm2"]
            print(f"{entry['id']}: {result['proposals'][0]['description']}, {required:.0f} mm² required")
        else:
            print(f"{entry['id']}: {result['warnings'][-1]['message'] if result else entry['problem']['detail']}")
    return 0 if designed == len(columns) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
