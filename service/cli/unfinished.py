"""The jobs of a batch that a service did not get to: they are sent again, until each has had a fair turn."""

from collections.abc import Callable

from service.running.tasks import passed
from service.wire.base import Json
from service.wire.problem import ProblemError

_CUT_SHORT = {"time_limit", "too_much_work", "overloaded"}


def _is_cut_short(result: Json) -> bool:
    return "problem" in result and result["problem"]["errors"][0]["code"] in _CUT_SHORT


def finished(answer: Json, jobs: list[Json], post: Callable[[str, Json], Json]) -> Json:
    """Only a job that is cut short when it is sent alone keeps that problem."""
    results = list(answer["results"])
    left = [i for i, result in enumerate(results) if _is_cut_short(result)] if len(jobs) > 1 else []
    size = max(len(jobs) - len(left), 1)
    while left:
        part, left = left[:size], left[size:]
        try:
            again = post("batch", {"jobs": [jobs[i] for i in part]})["results"]
        except ProblemError as error:
            if error.problem["errors"][0]["code"] not in _CUT_SHORT:
                raise
            again = [results[i] for i in part]
        for i, result in zip(part, again, strict=True):
            results[i] = result
        undone = [i for i in part if _is_cut_short(results[i])] if len(part) > 1 else []
        left = undone + left
        # As many go next as the service has shown that it can do.
        size = max(len(part) - len(undone), 1) if undone else 2 * size
    all_passed = all("result" in result and passed(result["result"]) for result in results)
    return answer | {"passed": all_passed, "results": results}
