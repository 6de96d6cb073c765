"""`domain` imports a name when it is asked for. No answer may depend on what has been imported by then."""

import ast
import json
import subprocess
import sys
from pathlib import Path

import pytest

import domain
from domain.code.rule import RULES
from tests.support import ROOT


def test_type_checkers_and_python_find_each_name_in_one_module():
    imports = [
        node for node in ast.walk(ast.parse(Path(domain.__file__).read_text())) if isinstance(node, ast.ImportFrom)
    ]
    typed = {name.name: node.module for node in imports if node.module.startswith("domain.") for name in node.names}
    assert typed == {name: getattr(domain, name).__module__ for name in domain.__all__}
    assert set(domain.__all__) <= set(dir(domain))


def test_an_unknown_name_is_refused():
    with pytest.raises(ImportError, match="Beam"):
        from domain import Beam  # noqa: F401


def test_every_rule_is_known_as_soon_as_one_is():
    program = "import json; from domain.code.rule import RULES; print(json.dumps(list(RULES)))"
    alone = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, check=True).stdout
    declared = sum(path.read_text().count("\n@rule(") for path in (ROOT / "domain").rglob("*.py"))
    assert (set(json.loads(alone)), len(RULES)) == (set(RULES), declared)
