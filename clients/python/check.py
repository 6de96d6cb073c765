import sys

from rc_sections_client import Client
from rc_sections_client import models as m
from rc_sections_client.api.v1 import check

request = m.CheckRequest(
    member=m.CheckRequestMember.BEAM,
    section=m.Section(
        shape=m.Rectangle(type_="rectangle", width_mm=300, height_mm=600),
        concrete=m.Concrete(grade="C30/37"),
        steel=m.Steel(grade="B500B"),
        cover_mm=35,
        reinforcement=[
            m.Row(type_="row", face=m.RowFace.BOTTOM, count=4, diameter_mm=20),
            m.Row(type_="row", face=m.RowFace.TOP, count=2, diameter_mm=16),
        ],
    ),
    links=m.MemberLinks(type_="given", diameter_mm=10, spacing_mm=150),
    loads=[m.MemberLoad(id="ULS", my_knm=180, vz_kn=120)],
)
answer = check.sync(client=Client(sys.argv[1]), body=request)
if isinstance(answer, m.Problem):
    sys.exit(answer.detail)
print("passed" if answer.passed else "failed", answer.governing.check, f"{answer.utilisation:.3f}")
