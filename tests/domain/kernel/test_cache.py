"""Compiled code is loaded without Numba's compiler, and in Numba's own way wherever that is in doubt."""

import os
import subprocess
import sys
from importlib import import_module

import numba
import numpy as np
import pytest
from numba.core.cpu import CPUContext

from domain.kernel import cache

SOURCE = """
import numpy as np

def first(values):
    return values[0] + 1.0

def copied(values):
    return np.ones(len(values)) + values
"""


@pytest.fixture(scope="module")
def compile_anew(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    (folder / "two_functions.py").write_text(SOURCE)

    def compiled(name):
        function = numba.njit(_nrt=name == "copied")(getattr(import_module("two_functions"), name))
        cache.keep(function)
        return function

    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        patch.setattr(cache, "_CACHED", [])
        for name in ("first", "copied"):
            compiled(name)(np.zeros(1))
        yield compiled


@pytest.mark.parametrize(
    ("name", "known", "prepares"),
    [
        ("first", numba.__version__, False),
        ("copied", numba.__version__, True),
        ("first", "another", True),
    ],
)
def test_the_compiler_is_prepared_only_where_it_may_be_needed(compile_anew, monkeypatch, name, known, prepares):
    refreshed = []
    monkeypatch.setattr(CPUContext, "refresh", lambda context: refreshed.append(context))
    monkeypatch.setattr(cache, "KNOWN_NUMBAS", (known,))
    function = compile_anew(name)
    assert function(np.array([2.0])) == 3.0
    assert (sum(function.stats.cache_hits.values()), bool(refreshed)) == (1, prepares)


def test_code_that_is_stored_in_another_form_is_left_to_numba(compile_anew, monkeypatch):
    function = compile_anew("first")
    load, forms = function._cache._cache_file.load, [("another", "form")]
    monkeypatch.setattr(function._cache._cache_file, "load", lambda key: forms.pop() if forms else load(key))
    assert (function(np.array([2.0])), sum(function.stats.cache_hits.values())) == (3.0, 1)


def test_an_unknown_numba_compiles_in_its_own_way(tmp_path):
    script = """
import sys, numba, numpy
numba.__version__ = "9.0.0"
from domain.kernel.cache import cache_is_cold
from domain.kernel.outline import width
triangle = numpy.array([(0, 0, 300, 0), (300, 0, 0, 400), (0, 400, 0, 0)], float)
print(width(triangle, 1.0, 0.0, 100.0), cache_is_cold(), "domain.kernel.linking" in sys.modules)
"""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    printed = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True).stdout
    assert printed.split() == ["225.0", "True", "False"]
