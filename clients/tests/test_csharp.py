"""NSwag, with its default options. It needs Mono (Debian's mono-devel) and npm."""

import json
import re
from pathlib import Path

import pytest

from service.running.catalogue import OPERATIONS

REFERENCES = "Newtonsoft.Json.dll,System.Net.Http,System.Runtime.Serialization,System.ComponentModel.DataAnnotations"


@pytest.fixture(scope="module")
def generated(follow):
    return follow("csharp")


def test_the_example_makes_a_whole_check(generated, expected):
    assert generated[1] == expected


def plain(value):
    """As far as C# keeps it: a null and an absent field are one, and a number that is an id is text."""
    if isinstance(value, dict):
        return {name: plain(each) for name, each in value.items() if each is not None}
    if isinstance(value, list):
        return [plain(each) for each in value]
    return float(value) if isinstance(value, str) and value.isdigit() else value


def test_every_operation_gives_c_sharp_its_whole_answer(generated, server, shell):
    folder, posted = generated[0], [each for each in OPERATIONS.values() if each.method == "POST"]
    names = {each.name: each.name.title().replace("-", "") for each in posted}
    for each in posted:
        text = re.sub(r'"exposure": ("\w+")', r'"exposure": [\1]', json.dumps(each.request.example))
        (folder / f"{names[each.name]}.request").write_text(text)
    source = Path(__file__).with_name("RoundTrip.cs")
    printed = shell(f"mcs -r:{REFERENCES} -out:trip.exe Client.cs '{source}'; mono trip.exe {server.url}", folder)
    assert printed.splitlines()[-1] == "unknown_grade"
    for each in posted:
        received = json.loads((folder / f"{names[each.name]}.answer").read_text(encoding="utf-8"))
        assert plain(received) == plain(server.client.post(f"/v1/{each.name}", json=each.request.example).json())
