"""Designs the rectangular and round columns of an IFC model in one batch.

    pip install ifcopenshell httpx
    python design_ifc_columns.py MODEL.ifc FORCES.json [URL]

FORCES.json maps each column's name to its loads. A profile's x is the service's y, and its y the service's z.
"""

import json
import sys
from pathlib import Path
from typing import Any

import httpx
import ifcopenshell
import ifcopenshell.util.unit

MATERIALS = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}, "cover_mm": 30, "link_diameter_mm": 8}


def section_of(model: Any, column: Any) -> dict[str, Any] | None:
    """`None` unless the column is one extrusion of a solid rectangle or circle."""
    millimetres = 1000 * ifcopenshell.util.unit.calculate_unit_scale(model)
    entities = model.traverse(column.Representation) if column.Representation else []
    profiles = [entity.SweptArea for entity in entities if entity.is_a("IfcExtrudedAreaSolid")]
    # The exact class is asked for: hollow and rounded profiles are subclasses of these two.
    kind = profiles[0].is_a() if len(profiles) == 1 else None
    if kind == "IfcRectangleProfileDef":
        width, height = profiles[0].XDim * millimetres, profiles[0].YDim * millimetres
        shape = {"type": "rectangle", "width_mm": width, "height_mm": height}
        bars = {"type": "perimeter", "count_y": 3, "count_z": 3, "diameter_mm": 16}
    elif kind == "IfcCircleProfileDef":
        shape = {"type": "circle", "diameter_mm": 2 * profiles[0].Radius * millimetres}
        bars = {"type": "ring", "count": 8, "diameter_mm": 16}
    else:
        return None
    return MATERIALS | {"shape": shape, "reinforcement": [bars]}


def main(model_path: str, forces_path: str, url: str = "http://127.0.0.1:8000") -> int:
    model, forces = ifcopenshell.open(model_path), json.loads(Path(forces_path).read_bytes())
    columns, jobs, designed = model.by_type("IfcColumn"), [], 0
    for column in columns:
        section = section_of(model, column)
        if section is None or column.Name not in forces:
            print(f"{column.Name}: skipped, it has no {'forces' if section else 'solid rectangular or round profile'}")
            continue
        request = {"section": section, "layout": {"type": "scaled"}, "loads": forces[column.Name]}
        jobs.append({"id": column.Name, "operation": "design", "request": request})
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
