import json
import re

import pytest

import domain
from service.http.contract import contract
from service.http.nswag import for_nswag
from tests.support import ROOT


def test_the_committed_contract_is_current(client):
    committed = json.loads((ROOT / "openapi/v1.json").read_text(encoding="utf-8"))
    assert committed == client.get("/openapi.json").json(), "Run `make openapi`"


@pytest.mark.parametrize("path", [path for path, methods in contract()["paths"].items() if "post" in methods])
def test_the_example_of_each_operation_is_answered(client, path):
    body = contract()["paths"][path]["post"]["requestBody"]["content"]["application/json"]["example"]
    answer = client.post(path, json=body)
    assert answer.status_code == 200, answer.text


def test_every_field_is_described():
    schemas = contract()["components"]["schemas"]
    bare = [
        f"{name}.{field}"
        for name, schema in schemas.items()
        for field, values in schema.get("properties", {}).items()
        if "description" not in values and "const" not in values
    ]
    assert (bare, len(schemas) > 50) == ([], True)


def test_no_field_has_a_default_that_a_generator_would_require():
    schemas = contract()["components"]["schemas"]
    assert [
        field for each in schemas.values() for field in each.get("properties", {}).values() if "default" in field
    ] == []
    assert schemas["Section"]["properties"]["aggregate_mm"]["description"].endswith("Default: `16.0`.")


def test_the_document_for_nswag_is_current_and_keeps_to_what_it_reads():
    text = (ROOT / "openapi/v1-nswag.json").read_text(encoding="utf-8")
    document = json.loads(text)
    assert document == for_nswag(contract()), "Run `make openapi`"
    assert re.findall(r'"anyOf":|"const":|"type": "null"|"operationId": "\w*_', text) == []
    assert set(re.findall(r'"#/components/schemas/(\w+)"', text)) <= set(document["components"]["schemas"])
    assert list(document["paths"]) == list(contract()["paths"])


@pytest.mark.parametrize("name", ["python/check.py", "typescript/check.ts", "csharp/Check.cs"])
def test_the_manual_shows_the_clients_that_are_run(name):
    example, manual = (path.read_text(encoding="utf-8") for path in (ROOT / "clients" / name, ROOT / "docs/clients.md"))
    assert example in manual


def test_the_domain_keeps_what_it_exports():
    promised = """Bar BeamLayout Circle Code Concrete IShape InputError Layer NotConvergedError Perimeter Polygon
    Rectangle Ring Row ScaledLayout Section Side Steel SymmetricLayout Tee bending_resistance design elastic_stresses
    interaction_contour interaction_curve interaction_surface moment_curvature verify
    Check CrackControl LinkDesign Links WebOverrides check_bending check_detailing check_service check_shear
    Climate Durability HorizontalBars MemberCheck MemberData MemberLoad Slenderness Span check_member
    creep_and_shrinkage required_cover national_code rules_used
    CageChoices CageDesign CageProposal design_cage Part PrestressingSteel Tendon"""
    assert set(promised.split()) == {name for name in domain.__all__ if hasattr(domain, name)}
