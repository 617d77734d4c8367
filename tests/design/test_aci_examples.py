"""Published examples of ACI 318 on frames. They are in inches and pounds.

The SI edition rounds its constants. Where that moves a result, the test scales it by the ratio of the two constants.
"""

from types import SimpleNamespace

import numpy as np
import pytest

from rotula.codes.concrete import columns
from rotula.codes.concrete.aci318_19 import ACI318_19, development, service
from rotula.codes.concrete.shear import Web
from rotula.codes.concrete.torsion import SolidSection, section_size
from rotula.design.beams.service import _cracked_inertia
from support.concrete_clauses import Member
from support.reference import case, within

ACI = Member(ACI318_19)
IN, PSI, KIP = 25.4, 6.894757e-3, 4448.222  # in mm, MPa and N
KIP_FT = 12 * IN * KIP
ROOT = PSI**0.5  # a coefficient of √f'c in psi, times this, is that of √f'c in MPa
SIMPLE, GENERAL = 1.7 / (20 * ROOT), 1.1 / (40 / 3 * ROOT)


def example(name):
    found = case("aci-nec-nsr", f"aci-{name}")
    return found, SimpleNamespace(**found["inputs"])


def bar(db, fc, fy):
    return ACI.call(development.ACIDevelopment, db=db * IN, fc=fc * PSI, fy=fy * PSI)


def magnified(rigidity, length, Pu, end_ratio):
    """Pc, in kip, and the magnifier. The examples take their EI with the bars, so it is given here as 0.4·Ec·Ig."""
    most = ACI.call(columns.stable_load, Ec=1e3 * PSI, Ig=rigidity / 0.4 * IN**4, beta_d=0, lu=length * IN)
    delta = ACI.value(columns.moment_magnifier, Pu=Pu * KIP, P_max=most, end_ratio=end_ratio, least_Cm=0)
    return ACI.plain(most) / 0.75 / KIP, delta


def least_moment(Pu, h):
    """In kip-ft. The 15 mm of the SI edition stands for 0.6 in."""
    moment = ACI.call(columns.minimum_moment, Pu=Pu * KIP, P_max=1e30, h=h * IN) * 1000
    return (moment + Pu * KIP * (0.6 * IN - 15)) / KIP_FT


def test_braced_column():
    found, i = example("slender-braced")
    Pc, delta = magnified(found["expected"]["EI"], found["expected"]["k"] * i.lu, i.Pu, i.M1 / i.M2)
    assert (Pc, delta, least_moment(i.Pu, i.h)) == tuple(within(found, key) for key in ("Pc", "delta", "M2_min"))


def test_column_slender_about_both_axes():
    found, i = example("slender-biaxial")
    Pc, delta = np.transpose([magnified(rigidity, i.lu, i.Pu, 1) for rigidity in found["expected"]["EI"]])
    least = [least_moment(i.Pu, side) for side in i.sides]
    assert (list(Pc), list(delta), least) == tuple(within(found, key) for key in ("Pc", "delta", "M2_min"))
    assert list(delta * np.maximum(least, i.M2)) == within(found, "Mc")


@pytest.mark.parametrize("name", ["torsion-cantilever", "torsion-equilibrium"])
def test_torsion(name):
    found, i = example(name)
    sizes = {key: getattr(i, key) * IN for key in ("bw", "h", "d")}
    beam = ACI(**sizes, cover_to_hoop_axis=i.hoop_centre * IN, fc=i.fc * PSI, fy=i.fy * PSI, Vu=i.Vu * KIP)
    beam = beam(torque=i.Tu * KIP_FT, compatibility_torsion=False)
    section, Vc = beam.call(SolidSection), ACI318_19.shear.concrete_with_minimum_stirrups(beam.call(Web))
    limit = beam.call(section_size.formula, Vc=Vc)
    values = {
        "stress": beam.plain(limit.demand) / PSI,
        "stress_limit": beam.plain(limit.capacity) / PSI,
        "At_s": beam.plain(section.leg_area_per_length) / IN,
        "Aoh": beam.plain(section.enclosed) / IN**2,
        "Al": beam.plain(section.bar_area) / IN**2,
    }
    for key in values.keys() & found["expected"].keys():
        assert values[key] == within(found, key)
    threshold = found["expected"]["phi_Tth"] * KIP_FT
    assert [beam.covers(section_size, torque=share * threshold) for share in (0.997, 1.003)] == [False, True]


def test_development_of_top_bars():
    found, i = example("ld-top-bars")
    own, top = bar(i.db, i.fc, i.fy), ACI.traced("top", 1)
    cb, Ktr = (ACI.traced("cb", value * IN) for value in ((i.clear_spacing + i.db) / 2, 40 * i.Atr / (i.s * i.n)))
    assert ACI.plain(own.straight(top)) / IN * SIMPLE == within(found, "ld_simple")
    assert ACI.plain(own.straight_in_general(top, cb, Ktr)) / IN * GENERAL == within(found, "ld_general")


def test_development_in_the_commentary():
    found, i = example("ld-commentary")
    own, bottom, none = bar(1, i.fc, i.fy), ACI.traced("top", 0), ACI.traced("Ktr", 0)
    confined = (own.straight_in_general(bottom, ACI.traced("cb", k * IN), none) for k in (1, 2.5))
    lengths = [ACI.plain(own.straight(bottom)) * SIMPLE, *(ACI.plain(ld) * GENERAL for ld in confined)]
    assert list(np.divide(lengths, IN)) == within(found, "ld_db")


def test_hook():
    found, i = example("ldh-wall")
    rounded = (i.fc / 15_000 + 0.6) / (i.fc * PSI / 105 + 0.6)
    assert ACI.plain(bar(i.db, i.fc, i.fy).hooked(True, True)) / IN * rounded == within(found, "ldh")


def test_lengths_of_metric_bars():
    found, i = example("lengths-si")
    bars = [ACI.call(development.ACIDevelopment, db=db, fc=i.fc, fy=i.fy) for db in i.db]
    assert [ACI.plain(own.straight(ACI.traced("top", 0))) for own in bars] == within(found, "ld")
    assert [ACI.plain(own.hooked(True, True)) for own in bars] == within(found, "ldh")
    assert [ACI.plain(own.compressed()) for own in bars] == within(found, "ldc")


def test_spacing_against_cracks():  # 280 MPa stands for 40 ksi, and 380 mm for 15 in
    found, i = example("crack-spacing")
    pitch = ACI.call(service.widest_bar_pitch, fy=1.5 * i.fs * 280 / 40_000, cover_to_bars=i.cc * IN) * 1000
    assert (pitch + 15 * IN - 380) / IN == within(found, "s")


def test_cracked_inertia():
    found, i = example("cracked-inertia")
    steel, depths = np.repeat([[i.As_top, i.As]], 3, axis=1), np.repeat([[i.h - i.d_top, i.d]], 3, axis=1)
    beams = SimpleNamespace(
        layers=np.array([steel, depths]), overhangs=(0, 0), h=SimpleNamespace(value=i.h),
        section=SimpleNamespace(bw=SimpleNamespace(value=i.b)),
        basis=SimpleNamespace(code=SimpleNamespace(materials=SimpleNamespace(steel_modulus=i.Es))),
    )  # fmt: skip
    assert _cracked_inertia(beams, 33 * i.wc**1.5 * i.fc**0.5)[0, 4] == within(found, "Icr")
    Mcr = ACI.value(ACI318_19.flexure.cracking_moment, fc=i.fc * PSI, Ig=i.b * i.h**3 / 12 * IN**4, yt=i.h / 2 * IN)
    assert Mcr / KIP_FT * 7.5 * ROOT / 0.62 == within(found, "Mcr")


def test_effective_inertia():
    found, i = example("effective-inertia")
    inertia = service.effective_inertia(gross=i.Ig, cracked=i.Icr, over_cracking=np.divide(i.Ma, i.Mcr))
    assert list(inertia) == within(found, "Ie")
