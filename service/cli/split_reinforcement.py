"""Cages for more loads than a service takes: found for some, checked in parts under all, until none fails."""

from collections.abc import Callable, Sequence

from service.cli.split_check import companions, renumber
from service.wire.base import Json

_FORCES = ("n_kn", "my_knm", "mz_knm", "vy_kn", "vz_kn", "t_knm")


def _extremes(loads: Sequence[Json]) -> set[int]:
    chosen = set()
    for force in _FORCES:
        values = [load.get(force, 0.0) for load in loads]
        chosen |= {values.index(min(values)), values.index(max(values))}
    return chosen


def _as_check(request: Json, proposal: Json, shape: Json) -> Json:
    cage = {"shape": shape, "reinforcement": proposal["reinforcement"], "cover_mm": proposal["cover_mm"]}
    whole = {name: value for name, value in request.items() if name != "choices"}
    whole |= {name: proposal[name] for name in ("links", "horizontal_bars") if name in proposal}
    options = (request.get("options") or {}) | {"detail": "summary"}
    return whole | {"section": request["section"] | cage, "options": options}


def for_all_loads(request: Json, find: Callable[[Json], Json], check: Callable[[Json], Json]) -> Json:
    """`find` answers a short request for cages, and `check` a whole check of any length."""
    loads = request["loads"]
    chosen = _extremes(loads) | set(companions(request))
    while True:
        indices = sorted(chosen)
        answer = find(request | {"loads": [loads[i] for i in indices]})
        cages = [(proposal, request["section"]["shape"]) for proposal in answer["proposals"]]
        if least := answer.get("least_size"):
            cages.append((least["proposal"], least["shape"]))
        failed = []
        for proposal, shape in cages:
            whole = check(_as_check(request, proposal, shape))
            failed += [item.get("load_index") for item in whole["checks"] if not item["passed"]]
            proposal |= {"utilisation": whole["utilisation"], "governing": whole["governing"]}
            answer["not_checked"] = whole["not_checked"]
        if not failed:
            renumber([answer.get("obstacle", {})], indices, loads)
            return answer
        # A limit of the cage names no load. Then the chosen ones are doubled, evenly from the rest.
        rest = sorted(set(range(len(loads))) - chosen)
        chosen |= {index for index in failed if index is not None} - chosen or set(
            rest[:: len(rest) // len(chosen) + 1]
        )
        if len(chosen) == len(indices):
            return find(request)
