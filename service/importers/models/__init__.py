"""The members file of a schedule, from an IFC model or a DXF drawing. Their libraries are loaded on first use."""

from collections.abc import Sequence
from importlib import import_module
from os import PathLike
from pathlib import Path

from service.importers.models.found import ModelError
from service.wire.base import Json

__all__ = ["ModelError", "members_of"]


def _require(library: str) -> None:
    try:
        import_module(library)
    except ImportError:
        raise ModelError(
            f"reading it needs {library}. Install the extra, in a clone of rc-sections: pip install '.[models]'"
        ) from None


def members_of(
    path: str | PathLike[str], *, unit: str | None = None, concrete: Sequence[str] = ()
) -> tuple[Json, list[str]]:
    """The request, and a line for each thing that was skipped or needs a look. Raises `ModelError`.

    `unit` is that of a drawing. `concrete` holds patterns for a model's own names of concrete.
    """
    file = Path(path)
    try:
        with file.open("rb"):
            pass
    except OSError as error:
        raise ModelError(f"it can't be read: {error.strerror}.") from None
    if file.suffix.lower() == ".dxf":
        if concrete:
            raise ModelError("--concrete is for IFC models. Leave it out.")
        _require("ezdxf")
        from service.importers.models.dxf import drawing_request

        return drawing_request(file, unit)
    if file.suffix.lower() not in (".ifc", ".ifczip"):
        raise ModelError("its name must end in .ifc, .ifczip or .dxf. Export it in one of those formats.")
    if unit:
        raise ModelError("--unit is for DXF drawings: an IFC model states its own. Leave it out.")
    _require("ifcopenshell")
    from service.importers.models.ifc import read_model
    from service.importers.models.members import model_request

    return model_request(read_model(file, concrete))
