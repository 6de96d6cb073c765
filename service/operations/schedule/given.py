"""A member as a schedule gives it: any fields of a whole check, over the defaults and a named section."""

from difflib import get_close_matches
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, Field, PlainValidator, ValidationError, create_model

from service.operations.reinforcement.request import ReinforcementRequest
from service.wire.base import Id, Json, Part
from service.wire.descriptions import description_of
from service.wire.faults import schema_faults, shorten
from service.wire.placed_load import PlacedLoad
from service.wire.problem import ProblemError
from service.wire.section import Section

Model = TypeVar("Model", bound=BaseModel)
Name = Annotated[str, Field(max_length=200)]

_REPLACED_WHOLE = ("links", "creep")
"""Their fields are alternatives, which a mix would confuse."""
_ONLY_OF = {
    "span": ("beam", "slab"),
    "slenderness": ("column", "wall"),
    "column_zone": ("column", "wall"),
    "horizontal_bars": ("wall",),
}


def validated(model: type[Model], data: object) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise ProblemError(422, schema_faults(model, error)) from None


def unchecked(shown: Any) -> Any:
    """A value that the contract shows as that type, and that is validated later with its member."""
    return Annotated[Any, PlainValidator(lambda value: value, json_schema_input_type=shown)]


def _optional_fields(model: type[BaseModel], *without: str) -> dict[str, Any]:
    fields = {}
    for name, field in model.model_fields.items():
        shown = Annotated[(field.annotation, *field.metadata, Field(discriminator=field.discriminator))]  # type: ignore[name-defined]
        if name not in without:
            fields[name] = unchecked(shown), Field(None, description=description_of(model, name))
    return fields


SectionPart: Any = create_model(
    "SectionPart", __base__=Part, __doc__="Any fields of a section.", **_optional_fields(Section)
)
MemberDefaults: Any = create_model(
    "MemberDefaults",
    __base__=Part,
    __doc__="Any fields of a whole check but its loads. A member's own go over them, field by field.",
    section=(SectionPart | None, Field(None, description="Lies under each member's section.")),
    **_optional_fields(ReinforcementRequest, "section", "loads"),
)
ScheduleMember: Any = create_model(
    "ScheduleMember",
    __base__=Part,
    __doc__="A whole check with an id. Whatever is wrong with it is reported in its own result.",
    id=(Id, Field(description="Unique in the schedule. A force table may call the member by it.")),
    labels=(
        Annotated[list[Id], Field(max_length=1000, fail_fast=True)],
        Field([], description="Other names that a force table may call it by."),
    ),
    group=(Id | None, Field(None, description="Members of one group that are designed get one cage.")),
    section=(unchecked(Name | SectionPart), Field(None, description="Its section, or a name in `sections`.")),
    loads=(unchecked(list[PlacedLoad]), Field(None, description="Ultimate and in service, in any order.")),
    **_optional_fields(ReinforcementRequest, "section", "loads"),
)


def as_given(part: BaseModel) -> Json:
    values = {name: getattr(part, name) for name in part.model_fields_set}
    return {name: as_given(value) if isinstance(value, BaseModel) else value for name, value in values.items()}


def over(defaults: Json, own: Json) -> Json:
    """Objects are merged one level deep, so that a member's `code` or `span` need only hold what differs."""
    merged = defaults | own
    for name in defaults.keys() & own.keys():
        if isinstance(defaults[name], dict) and isinstance(own[name], dict) and name not in _REPLACED_WHOLE:
            merged[name] = defaults[name] | {key: value for key, value in own[name].items() if value is not None}
    return merged


def in_full(member: Json, defaults: Json, sections: dict[str, Json]) -> Json:
    """A default that its kind of member does not take, such as a column's span, is left out."""
    own = as_given(validated(ScheduleMember, member))
    if isinstance(name := own.get("section"), str):
        if name not in sections:
            close = get_close_matches(name[:60], list(sections)[:200], 1)
            hint = f' Did you mean "{shorten(close[0])}"?' if close else ""
            raise ProblemError.of(422, "unknown_value", f'`sections` has no "{shorten(name)}".{hint}', "/section")
        own["section"] = sections[name]
    kind = own.get("member", defaults.get("member"))
    return over({name: value for name, value in defaults.items() if kind in _ONLY_OF.get(name, (kind,))}, own)


def needs_cage(member: Json) -> bool:
    """Of a member in full. Tendons alone are no cage."""
    if not isinstance(member.get("section"), dict):
        return False
    items = member["section"].get("reinforcement") or []
    return isinstance(items, list) and all(isinstance(item, dict) and item.get("type") == "tendon" for item in items)
