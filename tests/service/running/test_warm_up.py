import subprocess
import sys

from tests.support import ROOT

PROGRAM = """
from domain.kernel import cache
from service.running.tasks import warm_up

warm_up()
print(cache.cache_is_cold(), *(function.__name__ for function in cache._CACHED if not function.signatures))
"""


def test_the_warm_up_leaves_no_function_for_a_request_to_compile():
    result = subprocess.run([sys.executable, "-c", PROGRAM], cwd=ROOT, capture_output=True, check=True, text=True)
    assert result.stdout.split() == ["False"]
