"""E.060, beams in service: 9.6 and 9.9."""

from types import SimpleNamespace

import numpy as np
import pytest

from rotula.codes.concrete import beam_rules
from rotula.codes.concrete.beams import ServiceState
from rotula.codes.concrete.e060_2009 import E060_KGF, E060_SI, service
from support.concrete_clauses import Member, at_least, at_most, close

pytestmark = pytest.mark.clauses
SI, KGF = Member(E060_SI), Member(E060_KGF)
GROSS, CRACKED = 6e-3, (2e-3, 9, 3e-3, 9, 4e-3, 9)  # m⁴, at the six places


def state(*, dead=0, live=0, cracked=False, continuous=(True, True), free=(False, False)):
    """A beam that deflects so many millimetres with its gross section."""
    bending = np.array([[dead], [live]]) / 1000 * 25e9 * GROSS
    inertias = np.full((1, 6), GROSS), np.array([CRACKED]), np.full((1, 6), 1.001 if cracked else 1), np.zeros((1, 6))
    return ServiceState(SI.traced("Ec", 25_000), *inertias, np.array([continuous]), np.array([free]), *bending)


@pytest.mark.parametrize(
    ("facts", "inertia"),
    [
        ({}, (2e-3 + 3e-3 + 2 * 4e-3) / 4),
        ({"continuous": (True, False)}, (2e-3 + 2 * 4e-3) / 3),
        ({"continuous": (False, False)}, 4e-3),
        ({"continuous": (False, True), "free": (True, False)}, 3e-3),
    ],
)
def test_effective_inertia(facts, inertia):  # 9.6.2
    assert service.effective_inertia(state(cracked=True, **facts)) == close([inertia])
    assert service.effective_inertia(state(**facts)) == close([GROSS])


def test_deflection_under_live_load():  # Table 9.2
    assert SI.asks(service.live_deflection, span=at_least(360 * 10), state=state(live=10))


@pytest.mark.parametrize(("fragile", "divisor"), [(True, 480), (False, 240)])
def test_deflection_after_partitions(fragile, divisor):  # 9.6.2.5 and Table 9.2
    beam = SI(state=state(dead=6, live=4), compression_ratio=0.005, sustained_share=0.25, fragile_partitions=fragile)
    deflection = 2.0 / (1 + 50 * 0.005) * (6 + 0.25 * 4) + 4
    assert beam.asks(service.later_deflection, span=at_least(divisor * deflection))


@pytest.mark.parametrize(("code", "scale"), [(SI, 10), (KGF, 1)])
def test_crack_control(code, scale):  # 9.9.3: Z is at most 26 kN/mm, or 26000 kgf/cm
    bw, h, d, dc, As = 30 * scale, 60 * scale, 53 * scale, 6 * scale, 10 * scale**2
    stress = 26_000 / (dc * 2 * (h - d) * bw / 4) ** (1 / 3)
    beam = code(bw=bw, h=h, d=d, dc=dc, As=As, equivalent_bars=4)
    assert beam.asks(service.crack_control, Ms=at_most(stress * 0.9 * d * As))


@pytest.mark.parametrize(
    ("h", "fy", "cover", "spacing"),
    [
        (901, 420, 50, 380 * 250 / 280 - 2.5 * 50),
        (901, 420, 20, 300 * 250 / 280),
        (901, 280, 50, 300),
        (900, 420, 50, 300),  # torsion bars, by 11.6.6.2
    ],
)
def test_side_bars(h, fy, cover, spacing):  # 9.9.6, with fs = 2/3·fy
    assert SI.asks(beam_rules.side_bars, side_spacing=at_most(spacing), h=h, fy=fy, cover_to_bars=cover)


def test_side_bars_are_for_deep_or_twisted_beams():
    assert SI.applies(beam_rules.side_bars, h=at_least(900), torsion=SimpleNamespace(counts=False))
    assert SI.covers(beam_rules.side_bars, h=500, torsion=SimpleNamespace(counts=True))
