"""A section as a value, and what lives beside it: the prepared model, trial steel and the halt."""

import math
import pickle
from contextvars import copy_context
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest
from pytest import approx

from domain import Bar, BeamLayout, Polygon, Rectangle, Row, bending_resistance, design, elastic_stresses, verify
from domain.kernel.curvature import BENT
from domain.kernel.elastic import ELASTIC
from domain.kernel.sizing import SIZED
from domain.kernel.verify import RESISTANCE
from domain.prepared import HALT
from domain.serviceability.elastic import StressPlane
from domain.ultimate.moment_curvature import CurvePoint
from domain.ultimate.sizer import Sized
from domain.ultimate.state import UltimateState
from domain.ultimate.verification import verify_prepared
from tests.support import FYD, corner_bars, section

LOADS = np.array([(-500e3, 100e6, 20e6), (0, 0, 0), (-9000e3, 1e6, 0), (200e3, -30e6, 0)], float)


def test_sections_with_equal_arguments_are_equal_whatever_their_halt_or_use():
    used, fresh = section(bars=corner_bars()), section(bars=tuple(corner_bars()), halt=np.zeros(1))
    verify(used, LOADS)
    assert len({used, fresh}) == 1
    assert used != section(bars=corner_bars(25))
    assert used != section(bars=corner_bars(), deduct_bar_area=True)
    with pytest.raises(FrozenInstanceError):
        used.cover = 30


def test_a_section_keeps_its_own_copy_of_lists():
    points, hole = [[-150, -250], [150, -250], [150, 250], [-150, 250]], [[-9, -9], [9, -9], [0, 9]]
    bars, reference = corner_bars(), [0, 10]
    subject = section(Polygon(points, [hole]), bars, reference_point=reference)
    before, twin = hash(subject), pickle.loads(pickle.dumps(subject))
    points[0][0], hole[0][0], reference[1] = -900, -20, 99
    bars.pop()
    assert (hash(subject), subject) == (before, twin)
    assert bending_resistance(replace(subject), -1e5) == bending_resistance(twin, -1e5)


def test_a_used_section_survives_pickling():
    subject = section(bars=corner_bars())
    expected = bending_resistance(subject)
    assert bending_resistance(pickle.loads(pickle.dumps(subject))) == expected


def test_a_changed_section_is_placed_and_prepared_anew():
    beam = section(bars=[Row("bottom", 20, 3)], cover=30)
    before = bending_resistance(beam).m_rd
    deeper = section(Rectangle(300, 700), [Row("bottom", 20, 3)], cover=30)
    for changed in (replace(beam, shape=deeper.shape), beam.with_bars(beam.reinforcement, shape=deeper.shape)):
        assert (changed, changed.bars) == (deeper, deeper.bars)
        assert bending_resistance(changed).m_rd == approx(before + 200 * beam.steel_area * FYD)


def test_other_bars_share_the_outline_and_the_model_is_built_once():
    subject = section(bars=corner_bars())
    assert subject.with_bars([Bar(0, 0, 20)]).outline is subject.outline
    assert subject.prepared.arrays is subject.prepared.arrays


def test_the_section_of_a_design_holds_its_areas():
    designed = design(section(), BeamLayout(50, 50), [(0, 150e6, 0)])
    held = designed.holding(designed[0])
    assert [bar.area for bar in held.bars] == [designed[0].bottom, 0]
    assert held != designed.section
    assert bending_resistance(held).m_rd == approx(150e6)


def test_trial_steel_leaves_the_section_as_it_was():
    subject, pull = section(bars=corner_bars()), np.array([(400 * FYD, 0, 0)])
    assert verify_prepared(subject.prepared.with_areas(np.full(4, 100.0)), pull).utilisation == approx([1])
    assert verify(subject, pull).utilisation == approx([1 / math.pi])


def test_a_halt_holds_for_its_context_alone():
    subject = section(bars=corner_bars())

    def halted():
        HALT.set(np.ones(1))
        return verify(subject, LOADS[:1])

    stopped = copy_context().run(halted)
    assert not stopped.passed
    assert np.isnan([stopped.utilisation, stopped.m_rd, stopped.states.tension]).all()
    assert verify(subject, LOADS[:1]).passed


def test_a_halt_given_to_the_section_is_honoured():
    halt = np.zeros(1)
    subject = section(halt=halt).with_bars(corner_bars())
    assert verify(subject, LOADS[:1]).passed
    halt.fill(1)
    assert np.isnan(verify(subject, LOADS[:1]).utilisation).all()


def test_the_arrays_of_a_verification_hold_what_its_results_do():
    verified = verify(section(bars=corner_bars()), LOADS)
    resistances = [result.resistance for result in verified]
    assert verified.m_rd == approx([each.m_rd or math.nan for each in resistances], nan_ok=True)
    assert np.isnan(verified.m_rd).tolist() == [False, False, True, False]
    assert verified.states.concrete_my.tolist() == [each.state.concrete_my for each in resistances]
    with pytest.raises(ValueError, match="resistance=True"):
        _ = verify(section(bars=corner_bars()), LOADS, resistance=False).states


def test_no_loads_give_empty_arrays():
    subject = section(bars=corner_bars())
    assert (list(verify(subject, [])), len(verify(subject, []).m_rd)) == ([], 0)
    assert len(elastic_stresses(subject, []).sigma_s) == 0


def test_the_records_have_the_fields_of_the_results_that_are_read_from_them():
    assert RESISTANCE["state"].names == UltimateState._fields
    assert ELASTIC["cracked"].names == StressPlane._fields
    assert (BENT.names, SIZED.names) == (CurvePoint._fields, Sized._fields)
