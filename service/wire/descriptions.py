"""The docstring under a request's field is its description.

It is read from the source only when a schema is asked for. pydantic would read it as each class is made, which is a
tenth of the time of a run.
"""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise

from pydantic import BaseModel


def _of_fields(definition: ast.ClassDef) -> dict[str, str]:
    found = {}
    for statements in pairwise(definition.body):
        match statements:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                found[name] = inspect.cleandoc(text)
    return found


@cache
def _of_classes(module: str) -> dict[str, dict[str, str]]:
    tree = ast.parse(inspect.getsource(sys.modules[module]))
    return {node.name: _of_fields(node) for node in tree.body if isinstance(node, ast.ClassDef)}


def description_of(model: type[BaseModel], name: str) -> str | None:
    """That of the class which declares the field, unless `Field` gives one."""
    owner = next(base for base in model.__mro__ if name in inspect.get_annotations(base))
    return model.model_fields[name].description or _of_classes(owner.__module__).get(owner.__name__, {}).get(name)
