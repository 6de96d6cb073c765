"""From a model's elements to the members file, and to the lines that say what was left out."""

import json
from collections import Counter, defaultdict

from service.importers.models.found import Element, Model, plain
from service.importers.models.outlines import size_of
from service.wire.base import Json

_LONGEST_TITLE = 200


def _called(element: Element) -> str:
    return f'{element.kind} "{plain(element.name)}" ({element.id})' if element.name else f"{element.kind} {element.id}"


def _title(element: Element) -> str:
    """The cautions are kept whole, since the title is all that carries them into a report."""
    cautions = f" ({'; '.join(element.cautions)})" if element.cautions else ""
    place = ", ".join(filter(None, (plain(element.name), element.storey)))
    return plain(plain(place, max(10, _LONGEST_TITLE - len(cautions))) + cautions, _LONGEST_TITLE)


def _sections(elements: list[Element]) -> tuple[Json, list[str]]:
    """The sections by name, and each element's. Beams and columns share none, as a group gets one cage."""
    sections: Json = {}
    names: dict[str, str] = {}
    stems: Counter[str] = Counter()
    own = []
    for element in elements:
        section: Json = {"shape": element.shape} | ({"concrete": element.concrete} if element.concrete else {})
        # Where the grade is unknown, two materials may well be two grades.
        key = json.dumps([element.kind, section, element.concrete or element.materials])
        if key not in names:
            grade = "".join(f" {v}" if k == "grade" else f" C{v}" for k, v in (element.concrete or {}).items())
            stem = f"{element.kind} {size_of(section['shape'])}{grade}"
            stems[stem] += 1
            names[key] = stem if stems[stem] == 1 else f"{stem} ({stems[stem]})"
            sections[names[key]] = section
        own.append(names[key])
    return sections, own


def _gaps(elements: list[Element], names: list[str]) -> list[str]:
    """What the user has yet to give."""
    ungraded: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for element, name in zip(elements, names, strict=True):
        if not element.concrete:
            ungraded[", ".join(f'"{plain(material)}"' for material in element.materials)][name] = None
    lines = [
        f"{f'The material {material} names' if material else 'With no material there is'} no grade such as C30/37. "
        f"Give one in the defaults, or in these sections: {plain(', '.join(sections), 300)}."
        for material, sections in ungraded.items()
    ]
    if count := sum(not element.labels for element in elements):
        lines.append(
            f"No Name or Tag is unique for {count} of the {len(elements)} members. "
            "A force table must call those by their GlobalId, or by labels that you add."
        )
    return lines


def model_request(model: Model) -> tuple[Json, list[str]]:
    taken = [element for element in model.elements if element.shape]
    sections, names = _sections(taken)
    members = []
    for element, name in zip(taken, names, strict=True):
        title = {"title": _title(element)} if _title(element) else {}
        members.append(
            {
                "id": element.id,
                "labels": element.labels,
                "group": name,
                **title,
                "member": element.kind,
                "section": name,
            }
        )
    lines = [f"Skipped {_called(element)}: {element.skipped}." for element in model.elements if element.skipped]
    lines += [f"Note on {_called(element)}: {note}." for element in taken for note in element.cautions + element.notes]
    lines += [f"Note: {note}" for note in model.notes + _gaps(taken, names)]
    return ({"title": model.title} if model.title else {}) | {"sections": sections, "members": members}, lines
