"""What all requests share: strict fields, bounded numbers, and the rule on `null`."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from domain.geometry.shapes import GREATEST_DIMENSION
from domain.guards import Range
from domain.prepared import Checkpoint
from domain.ultimate.layouts import MAX_XI
from service.settings import Limits
from service.wire.descriptions import description_of

KN, KNM, PERMILLE, PER_M = 1e3, 1e6, 1e-3, 1e-3
"""One of each, in the domain's N and mm."""

Json = dict[str, Any]


def _whole(value: object) -> object:
    """JSON has one kind of number, so 4.0 is a count too."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


WHOLE = BeforeValidator(_whole)


def within(allowed: Range) -> Any:
    """The bounds of a field, as the domain holds them."""
    return Field(ge=allowed[0], le=allowed[1])


Length = Annotated[float, Field(gt=0, le=GREATEST_DIMENSION)]
Gap = Annotated[float, Field(ge=0, le=1000)]
Diameter = Annotated[float, Field(gt=0, le=100)]
Coordinate = Annotated[float, Field(ge=-1e10, le=1e10)]
Point = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
Force = Annotated[float, Field(ge=-1e9, le=1e9)]
MaxXi = Annotated[float, within(MAX_XI)]
Direction = Annotated[float, Field(ge=-360, le=360)]
Id = Annotated[str, Field(max_length=200)] | Annotated[int, Field(ge=-(2**53), le=2**53), WHOLE]


def _describe(schema: Json, model: type[BaseModel]) -> None:
    for name, field in schema["properties"].items():
        if description := description_of(model, name):
            field["description"] = description


def _allow_null(schema: Json, model: type[BaseModel]) -> None:
    _describe(schema, model)
    for name, field in schema["properties"].items():
        if name not in schema.get("required", ()) and {"type": "null"} not in field.get("anyOf", ()):
            own = {key: field.pop(key) for key in list(field) if key not in ("description", "default", "title")}
            field["anyOf"] = [own, {"type": "null"}]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, json_schema_extra=_describe)


class Part(Strict):
    """An object in which `null` for an optional field means that it is left out."""

    model_config = ConfigDict(json_schema_extra=_allow_null)

    @model_validator(mode="before")
    @classmethod
    def _drop_nulls(cls, data: object) -> object:
        if not isinstance(data, dict) or None not in data.values():
            return data
        fields = cls.model_fields
        return {k: v for k, v in data.items() if v is not None or k not in fields or fields[k].is_required()}


@dataclass(frozen=True, slots=True)
class Size:
    """What a request's limits are held against."""

    work: float
    """An estimate, in about microseconds of one core."""
    vertices: int = 0
    bars: int = 0
    loads: int = 0
    points: int = 0
    members: int = 0


class Request(Part):
    title: Annotated[str, Field(max_length=200)] | None = None
    """Heads a report or a plot."""

    example: ClassVar[Json] = {}

    def admitted(self, limits: Limits, checkpoint: Checkpoint) -> Self:
        """A request whose parts are validated or read one by one takes the limits here, before `size` is asked."""
        return self

    def size(self) -> Size:
        return Size(work=300)
