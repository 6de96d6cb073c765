"""What a check leaves out for the materials of a section, and how it reads the clauses for them."""

from domain.errors import Note
from domain.geometry.reinforcement import Tendon
from domain.section import Section

LOSSES = Note(
    "prestress_losses",
    "Losses are not worked out. Each tendon's stress is taken as that after them, with any γ_P, r_sup or r_inf in it.",
    "5.10",
)
TRANSMISSION = Note(
    "transmission_length",
    "The tendons are taken to be bonded, and fully anchored beyond the section. The transmission length and the "
    "anchorage zones are not checked.",
    "8.10",
)
STAGES = Note(
    "construction_stages",
    "The prestress and all loads act on the finished section. Transfer, earlier stages, the stresses that they leave "
    "and shrinkage between concretes are not checked.",
    "5.10.2",
)
JOINT = Note("joint_shear", "The concretes are taken not to slip. The shear at their joints is not checked.", "6.2.5")
DUCTS = Note("ducts", "A tendon has no diameter, so it is taken to lie in no duct that weakens the web.", "6.2.3(6)")
DUCTS_IN_TORSION = Note(
    "ducts",
    "The struts in torsion take the whole wall. What a duct in that wall takes from them is not checked.",
    "6.3.2(4)",
)
GROUP = Note(
    "tendon_group",
    "A tendon holds more steel than its diameter has room for, so it stands for several. Their cover, spacing and "
    "decompression are checked only as for one at their centre. Give each by itself.",
    "8.10.1",
)
WEAKEST = Note(
    "several_materials",
    "Resistances to N and M, and stresses, take each material as it is. A clause that knows one concrete or one steel "
    "takes the least favourable: the weakest, and for the least steel and links the strongest concrete.",
)
ANNEX_OF_BARS = Note(
    "annex_not_prestressed",
    "What is known of the annex is for reinforced members. Its rules that are listed in the basis, such as those on "
    "cover, cracks, least steel and shear, were applied to this prestressed one too. Check it for stricter ones.",
)
STEEL_OUT_OF_RANGE = Note(
    "steel_outside_rules",
    "The standard's rules are for f_yk from 400 to 600 MPa. They were applied to a steel outside that range.",
    "3.2.2(3)",
)


def steel_notes(section: Section, fywk: float | None) -> list[Note]:
    """`fywk` is that of the links, where they have their own."""
    steels = [item.steel or section.steel for item in section.reinforcement if not isinstance(item, Tendon)]
    strengths = [steel.fyk for steel in steels] + ([fywk] if fywk else [])
    return [] if all(400 <= fyk <= 600 for fyk in strengths) else [STEEL_OUT_OF_RANGE]


def left_out(section: Section) -> list[Note]:
    """Whatever the loads are."""
    notes = [LOSSES, TRANSMISSION] if section.has_tendons else []
    if section.has_tendon_group:
        notes.append(GROUP)
    if section.has_tendons or section.parts:
        notes.append(STAGES)
    return [*notes, JOINT] if section.parts else notes


def left_out_of_shear(section: Section, *, twisted: bool = False) -> list[Note]:
    notes = [DUCTS] if section.has_unsized_tendon else []
    return [*notes, DUCTS_IN_TORSION] if twisted and section.ducts else notes


def clause_notes(section: Section) -> list[Note]:
    """For a check that goes beyond the resistance to N and M."""
    several = section.parts or any(item.steel for item in section.reinforcement)
    return [WEAKEST] if several else []


def annex_notes(section: Section) -> list[Note]:
    return [ANNEX_OF_BARS] if section.has_tendons and section.code.annex != "recommended" else []
