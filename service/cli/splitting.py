"""A request that is too long for a service: cut into parts that it takes, and its answer put together again.

The results of single loads come from the parts. All that speaks of the whole (the verdict, detailing, an envelope,
proposals) comes from one more request, which holds the loads that decide it. Loads on which others' results depend are
found first, and go along with every part.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from service.cli import split_check, split_reinforcement
from service.wire.base import Json
from service.wire.problem import ProblemError
from service.wire.verdict import name_of

_TOO_LONG = {"body_too_large", "too_many_values", "too_many_loads", "too_many_jobs", "too_much_work", "time_limit"}
_OF_THE_WHOLE = {"detailing", "no_arrangement", "member_guessed", "crack_width_not_checked", "no_characteristic_load"}
"""Warnings that a part may give and the whole not."""


def too_long(error: ProblemError) -> bool:
    return error.problem["errors"][0]["code"] in _TOO_LONG


def _extremes(loads: Sequence[Json]) -> set[int]:
    """The greatest compression, and the loads that reach farthest toward stretching each face."""
    forces = [load.get("n_kn", 0.0) for load in loads]
    chosen = {forces.index(min(forces))}
    for moment in ("my_knm", "mz_knm"):
        turns = [math.atan2(load.get(moment, 0.0), 0.0 - load.get("n_kn", 0.0)) for load in loads]
        chosen |= {turns.index(min(turns)), turns.index(max(turns))}
    return chosen


def _deciding(answer: Json) -> list[int]:
    """The indices, in its own request, of some loads that decide an answer."""
    if "envelope" in answer:
        return list(answer["envelope"]["governing_indices"][:8])
    failed = [i for i, result in enumerate(answer["results"]) if not result["passed"]]
    governing = [answer["governing_index"]] if "governing_index" in answer else failed[:1]
    return governing + _deciding_chords(answer["results"])


def _neediest(answer: Json) -> list[int]:
    """Of a design for shear: the load whose links set the strut angle in every load's chord."""
    areas = [result.get("asw_required_mm2_per_m") or 0.0 for result in answer["results"]]
    return [areas.index(max(areas))]


def _deciding_chords(results: Sequence[Json]) -> list[int]:
    """Of a shear answer: the load that uses the tension chord most, and the first that fails it."""
    used = {i: result["chord_utilisation"] for i, result in enumerate(results) if result.get("chord_utilisation")}
    failed = [i for i, result in enumerate(results) if result.get("chord_passed") is False]
    return sorted(used, key=used.__getitem__, reverse=True)[:1] + failed[:1]


@dataclass(slots=True)
class Splitter:
    post: Callable[[str, Json], Json]
    advance: Callable[[int], None]
    """Told how many loads or jobs have been answered."""
    size: int = 0

    def _parts(
        self, operation: str, request: Json, key: str, always: Sequence[int] = ()
    ) -> Iterator[tuple[list[int], Json]]:
        """Each part's indices and answer. Every part begins with `always`. One that is too long is halved."""
        items, start = request[key], 0
        self.size = self.size or (len(items) + 1) // 2
        while start < len(items):
            indices = [*always, *range(start, min(start + self.size, len(items)))]
            try:
                answer = self.post(operation, request | {key: [items[i] for i in indices]})
            except ProblemError as error:
                if too_long(error) and self.size > 1:
                    self.size = (self.size + 1) // 2
                    continue
                for fault in error.problem["errors"]:
                    if place := re.fullmatch(rf"/{key}/(\d+)(.*)", fault["pointer"]):
                        fault["pointer"] = f"/{key}/{indices[int(place[1])]}{place[2]}"
                raise
            start += self.size
            yield indices, answer

    def _whole(self, operation: str, request: Json, chosen: set[int]) -> Json:
        """The answer for the chosen loads, which speaks of loads by their places in the whole request."""
        loads, indices = request["loads"], sorted(chosen)
        answer = self.post(operation, request | {"loads": [loads[i] for i in indices]})
        if "envelope" in answer:
            governing = [indices[i] for i in answer["envelope"]["governing_indices"]]
            answer["envelope"] |= {
                "governing_indices": governing,
                "governing_loads": [name_of(loads[i].get("id"), i) for i in governing],
            }
        elif "governing_index" in answer:
            index = indices[answer["governing_index"]]
            answer |= {"governing_index": index, "governing_load": name_of(loads[index].get("id"), index)}
        if "cracking_indices" in answer:
            answer["cracking_indices"] = [indices[i] for i in answer["cracking_indices"]]
        return answer

    def _companions(self, operation: str, request: Json) -> list[int]:
        """The loads on which the results of others depend: those that leave the cracks, or that need the most links."""
        options = request.get("options") or {}
        cracks = operation == "cracked-analysis" and options.get("assume_cracked") is False
        links = operation == "shear" and (request.get("links") or {"type": "design"}).get("type") == "design"
        brief, found = request | {"options": options | {"detail": "summary"}}, list[int]()
        # Each part takes along what the parts before it have found.
        for indices, answer in self._parts(operation, brief, "loads", found) if cracks or links else ():
            found[:] = [indices[i] for i in (answer.get("cracking_indices", ()) if cracks else _neediest(answer))]
        return found

    def _check(self, request: Json) -> Iterator[tuple[list[int], Json]]:
        always = split_check.companions(request)
        for indices, answer in self._parts("check", request, "loads", always):
            self.advance(len(indices) - len(always))
            yield indices, answer

    def _design(self, request: Json, chosen: set[int]) -> Json:
        """Takes in loads until the envelope of the chosen ones, and each proposal, carries all the rest."""
        brief = request | {"options": (request.get("options") or {}) | {"detail": "summary"}}
        while True:
            before = len(chosen)
            for indices, part in self._parts("design", brief | {"proposals": {"count": 0}}, "loads", sorted(chosen)):
                chosen |= {indices[i] for i in _deciding(part)}
            answer = self._whole("design", request, chosen)
            for proposal in answer["proposals"]:
                section = request["section"] | {"reinforcement": proposal["reinforcement"]}
                check = {
                    "section": section,
                    "code": request.get("code"),
                    "loads": request["loads"],
                    "options": brief["options"],
                }
                worst = max(self._parts("verification", check, "loads"), key=lambda pair: pair[1]["utilisation"] or 0.0)
                chosen.add(worst[0][worst[1]["governing_index"]])
            if len(chosen) == before:
                return answer

    def run(self, operation: str, request: Json) -> Json:
        if operation == "check":
            return split_check.merged(self._check(request), request["loads"])
        if operation == "reinforcement":
            find, check = partial(self.post, operation), partial(self.run, "check")
            return split_reinforcement.for_all_loads(request, find, check)
        key = "jobs" if operation == "batch" else "loads"
        results, warnings, chosen, passed = list[Json](), dict[str, Json](), set[int](), True
        always, assumed = self._companions(operation, request), dict[str, Json]()
        for indices, answer in self._parts(operation, request, key, always):
            results += answer["results"][len(always) :]
            warnings |= {warning["message"]: warning for warning in answer["warnings"]}
            assumed |= {note["code"]: note for note in answer["basis"].get("assumptions", ())}
            passed &= answer.get("passed", True)
            chosen |= {indices[i] for i in _deciding(answer)} if key == "loads" else set()
            self.advance(len(indices) - len(always))
        if key == "jobs":
            return answer | {"passed": passed, "results": results}
        chosen |= _extremes(request["loads"]) | set(always)
        # A load of each combination goes along, so that the whole does not warn of a check that a part has made.
        chosen |= set({load.get("combination"): i for i, load in enumerate(request["loads"])}.values())
        whole = self._design(request, chosen) if operation == "design" else self._whole(operation, request, chosen)
        warnings = {message: warning for message, warning in warnings.items() if warning["code"] not in _OF_THE_WHOLE}
        if assumed:
            whole["basis"]["assumptions"] = list(assumed.values())
        return whole | {
            "results": results,
            "warnings": list((warnings | {w["message"]: w for w in whole["warnings"]}).values()),
        }
