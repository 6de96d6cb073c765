"""The national rules for materials, as recommended. In mm and MPa."""

from domain.code.parameters import Code
from domain.code.rule import rule


@rule("3.1.2(2)", stricter=min, is_choice=False)
def concrete_admitted(code: Code, fck: float) -> bool:
    """Any class up to C90/105"""
    return True


@rule("2.4.2.4(1)", stricter=min, is_choice=False)
def thickness_admitted(code: Code, thickness: float) -> bool:
    """γ_c holds at any thickness"""
    return True


@rule("3.1.6(2)", stricter=max, is_choice=False)
def gamma_c_in_tension(code: Code) -> float:
    """γ_c"""
    return code.gamma_c


@rule("3.2.2(3)", stricter=min, is_choice=False)
def yield_strength(code: Code, fyk: float) -> float:
    """f_yk as given"""
    return fyk


@rule("3.2.2(3)", stricter=min, is_choice=False)
def bar_sizes(code: Code, ductility: str) -> tuple[float, float] | None:
    """Bars of any size"""
    return None


@rule("3.2.7(2)", "eps_ud_factor", stricter=min)
def eps_ud(code: Code, eps_uk: float) -> float:
    """0.9·ε_uk"""
    return code.eps_ud_factor * eps_uk


@rule("3.2.7(2)", stricter=min, is_choice=False)
def top_branch_may_rise(code: Code) -> bool:
    """The top branch may be inclined"""
    return True
