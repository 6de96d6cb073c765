"""Checks the beams and columns of a small building in one batch, and prints each result as it arrives.

python check_building.py [URL]
"""

import json
import sys
from typing import Any

import httpx

MATERIALS = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}, "cover_mm": 30, "link_diameter_mm": 8}
BEAM = MATERIALS | {
    "shape": {"type": "rectangle", "width_mm": 300, "height_mm": 550},
    "reinforcement": [
        {"type": "row", "face": "bottom", "count": 3, "diameter_mm": 20},
        {"type": "row", "face": "top", "count": 4, "diameter_mm": 20},
    ],
}
COLUMN = MATERIALS | {
    "shape": {"type": "rectangle", "width_mm": 400, "height_mm": 400},
    "reinforcement": [{"type": "perimeter", "count_y": 3, "count_z": 3, "diameter_mm": 20}],
}
STOREYS = 4


def job(name: str, section: dict[str, Any], loads: list[dict[str, Any]]) -> dict[str, Any]:
    request = {"section": section, "loads": loads, "options": {"detail": "summary"}}
    return {"id": name, "operation": "verification", "request": request}


def jobs() -> list[dict[str, Any]]:
    """In a real pipeline the forces come from the analysis program."""
    result = []
    for storey in range(1, STOREYS + 1):
        above = STOREYS + 1 - storey
        beam = [{"id": "span", "my_knm": 150}, {"id": "support", "my_knm": -170 - 15 * above}]
        column = [
            {"id": "gravity", "n_kn": -650 * above, "my_knm": 30},
            {"id": "wind", "n_kn": -500 * above, "my_knm": 35 * above, "mz_knm": 25},
        ]
        result += [job(f"B{storey}", BEAM, beam), job(f"C{storey}", COLUMN, column)]
    return result


def main(url: str = "http://127.0.0.1:8000") -> int:
    batch, passed = jobs(), 0
    accept = {"Accept": "application/x-ndjson"}
    with httpx.stream("POST", f"{url}/v1/batch", json={"jobs": batch}, headers=accept, timeout=120) as response:
        response.raise_for_status()
        for entry in map(json.loads, response.iter_lines()):
            if "problem" in entry:
                print(f"{entry['id']}: {entry['problem']['detail']}")
                continue
            result = entry["result"]
            passed += result["passed"]
            verdict = "passed" if result["passed"] else "FAILED"
            print(f"{entry['id']}: {verdict}, {result['utilisation']:.2f} under {result['governing_load']}")
    print(f"{passed} of {len(batch)} members pass")
    return 0 if passed == len(batch) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
