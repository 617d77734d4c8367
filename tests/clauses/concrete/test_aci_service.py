"""ACI 318-19, beams in service and slender members: 24.2, 24.3 and 6.2.5."""

from types import SimpleNamespace

import numpy as np
import pytest

from rotula.codes.concrete import beam_rules, torsion
from rotula.codes.concrete.aci318_19 import ACI318_19, columns, service
from rotula.codes.concrete.beams import ServiceState
from rotula.codes.concrete.columns import moment_magnifier
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
ACI = Member(ACI318_19, fy=420)


def state(total=0.5, dead=0.5):
    """A simple span with Icr = Ig/3. Uncracked, it deflects 6 mm under dead load and 4 mm under live load."""
    sections = (np.full((1, 6), own) for own in (6e-3, 2e-3, total, dead))
    ends, bending = np.zeros((2, 1, 2), dtype=bool), np.array([[6], [4]]) / 1000 * 25e9 * 6e-3
    return ServiceState(ACI.traced("Ec", 25_000), *sections, *ends, *bending)


@pytest.mark.parametrize(("moment", "inertia"), [(0, 3), (2 / 3, 3), (4 / 3, 1 / (1 - 1 / 4 * 2 / 3)), (1e9, 1)])
def test_effective_inertia(moment, inertia):  # 24.2.3.5
    assert service.effective_inertia(gross=3.0, cracked=1.0, over_cracking=moment) == close(inertia)


def test_deflection_under_live_load():  # 24.2.2. At Ma = 4/3·Mcr, Ie = 0.4·Ig, and the dead load sags more too.
    assert ACI.asks(service.live_deflection, span=at_least(360 * 4), state=state())
    assert ACI.asks(service.live_deflection, span=at_least(360 * (10 / 0.4 - 6)), state=state(total=4 / 3))


@pytest.mark.parametrize(("fragile", "divisor"), [(True, 480), (False, 240)])
def test_deflection_after_partitions(fragile, divisor):  # 24.2.2 and 24.2.4
    beam = ACI(state=state(4 / 3, 4 / 3), compression_ratio=0.005, sustained_share=0.25, fragile_partitions=fragile)
    assert beam.asks(service.later_deflection, span=at_least(divisor * (2 / 1.25 * (6 + 1) + 4) / 0.4))


@pytest.mark.parametrize(("fy", "cover", "pitch"), [(420, 50, 380 - 125), (420, 20, 300), (560, 50, 285 - 125)])
def test_bars_against_cracks(fy, cover, pitch):  # 24.3.2 and 9.7.2.3
    beam = ACI(fy=fy, cover_to_bars=cover, h=901, torsion=SimpleNamespace(counts=False))
    assert beam.asks(service.crack_control, bar_pitch=at_most(pitch))
    assert beam.asks(beam_rules.side_bars, side_spacing=at_most(pitch))
    assert beam.applies(beam_rules.side_bars, h=at_least(900))
    assert beam.applies(service.crack_control, Mu=at_least(1000))


def test_torsion_takes_the_phi_of_shear():  # 22.7.4
    beam = ACI(fc=25, bw=300, h=600, d=540, cover_to_hoop_axis=50, compatibility_torsion=False)
    assert beam.applies(torsion.section_size, torque=at_least(0.75 * 0.083 * 5 * 180_000**2 / 1800))


def test_second_order_moments():  # 6.2.5.3 and 6.6.4.5
    assert ACI.asks(columns.second_order_moments, delta_ns=at_most(1.4 / 1.25), delta_s=1.25)
    assert ACI.asks(columns.stability, Pu_by_combination=at_most(1e6), P_max=1e6)
    column = ACI(Pu=0.9e6, P_max=1e6, end_ratio=-1, least_Cm=ACI318_19.least_Cm)
    assert column.value(moment_magnifier) == close(0.2 / 0.1)
    assert ACI318_19.slender_in_sway
