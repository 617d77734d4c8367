"""The formulas on beams that the concrete codes have in common.

The six places of a beam are its top bars at the start, middle and end, and then its bottom bars at the same three.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np

from rotula.codes.concrete.ductility import PROBABLE, Ductility
from rotula.codes.concrete.flexure import Beam
from rotula.codes.concrete.materials import CRUSHING_STRAIN, MaterialRules
from rotula.core.arrays import Bools, Floats, Ints
from rotula.core.text import Text, listed
from rotula.core.trace.expression import Clause, Sym, cases, constant, given, maximum, minimum, step
from rotula.core.units import MM, Quantity

TOP_FACES, BOTTOM_FACES, TOP_MIDDLE, BOTTOM_MIDDLE = [0, 2], [3, 5], 1, 4
IS_TOP = np.arange(6) < 3


def places(*chosen: int) -> Bools:
    """Mark some of the six places, for every beam."""
    return np.isin([range(6)], chosen)


SAGGING_FACES, CONTINUOUS_BARS = places(*BOTTOM_FACES), places(TOP_MIDDLE, BOTTOM_FACES[0])

MAXIMUM_REDISTRIBUTION = 0.20
CLASS_B_LAP = 1.3  # development lengths
TOP_BAR_DEPTH = 0.3  # of fresh concrete below a bar, in m, past which its bond is poorer
SIDE_BARS_PAST = 0.9  # the depth, in m, past which a beam needs side bars
DESIGN_SHEAR = Text("Design shear", "Cortante de diseño")
_CLASS_FLAGS = {Ductility.FRAME: "k_p", Ductility.WALLS: "k_m", Ductility.INTERMEDIATE: "k_i"}  # 1 in that class
_IMMEDIATE = Text(
    "Immediate deflection under {load}, by integrating M/(Ec·Ie)",
    "Deflexión inmediata por {load}, al integrar M/(Ec·Ie)",
)


class Torsion(Protocol):
    """What torsion asks of the longitudinal bars of some beams."""

    @property
    def counts(self) -> Bools:
        """Whether each beam's torque is too large to ignore."""

    @property
    def moment(self) -> Sym:
        """The moment that the torsion bars of one face could otherwise carry."""


class ServiceState(NamedTuple):
    """Beams under unfactored loads. The inertias and moments have a column for each of the six places."""

    Ec: Sym
    gross_inertia: Floats
    cracked_inertia: Floats
    over_cracking: Floats  # the service moment over the cracking one
    dead_over_cracking: Floats
    continuous_ends: Bools  # (beams, 2)
    free_ends: Bools  # (beams, 2)
    dead_bending: Floats  # EI times the deflection under dead load
    live_bending: Floats

    def averaged(self, inertia: Floats) -> Floats:
        """Average an inertia over each beam's middle and continuous ends, or take it at a cantilever's root."""
        cantilever = self.free_ends.any(axis=1, keepdims=True)
        weights = np.hstack([np.where(cantilever, ~self.free_ends, self.continuous_ends), 2 * ~cantilever])
        total = (inertia[:, [*TOP_FACES, BOTTOM_MIDDLE]] * weights).sum(axis=1)
        return np.asarray(total / np.maximum(weights.sum(axis=1), 1))

    def deflection(self, load: str, bending: Floats, inertia: Floats) -> Sym:
        """Return the immediate deflection under a load, from EI times it and the inertia of each beam."""
        value = bending[:, None] / (self.Ec.value * inertia[:, None])
        return given(f"Δ_{load}", value, Quantity.DISPLACEMENT, label=_IMMEDIATE.format(load=load))


def probable_moment(beam: Beam, As: Sym, Mn: Sym, by_steel: bool) -> Sym:
    """Return Mpr: the moment with the bars at 1.25·fy or, unless `by_steel`, 1.25 times the nominal moment."""
    moment = PROBABLE * Mn
    if by_steel:
        moment = beam.moment(
            step("a_pr", minimum(beam.depth_for_force(PROBABLE * As * beam.fy), beam.d), Quantity.SIZE)
        )
    return step("M_pr", moment, Quantity.MOMENT, label=Text("Probable moment", "Momento probable"))


def hinge_shear(
    beam: Beam, *, top: Sym, bottom: Sym, ln: Sym, Vg: Sym, by_steel: bool, clause: Clause
) -> tuple[Sym, Sym, Sym]:
    """Return the hogging and sagging probable moments of a singly reinforced span, and its design shear.

    `top` and `bottom` are the tension steel at its two ends, and `Vg` the simple-span shear of the gravity load.
    """

    def probable(sign: str, As: Sym) -> Sym:
        Mn = beam.moment(step("a", beam.depth_for_force(As * beam.fy), Quantity.SIZE, clause))
        return replace(probable_moment(beam, As, Mn, by_steel), symbol=f"M_pr{sign}", clause=clause, label=None)

    hogging, sagging = probable("−", top), probable("+", bottom)
    return hogging, sagging, step("V_u", abs(Vg) + (hogging + sagging) / ln, Quantity.FORCE, clause)


def shear_by_class(
    source: str, ductility: Ints, Vua: Sym, by_hinges: Mapping[Ductility, tuple[Text | str, Sym]]
) -> Sym:
    """Return the design shear of beams: the greater of that of the analysis and that of the hinges of their class.

    `by_hinges` holds the article and the shear of each class of detailing. Other beams take the analysis alone.
    """
    chosen, articles = Vua, []
    for kind, (article, shear) in by_hinges.items():
        if (own := ductility == kind).any():
            greater = maximum(shear, Vua)
            chosen = greater if own.all() else cases((given(_CLASS_FLAGS[kind], own) > 0, greater), otherwise=chosen)
            articles.append(article)
    return step("V_u", chosen, Quantity.FORCE, Clause(source, listed(articles, "; ")), DESIGN_SHEAR)


def earthquake_governs(V_pr: Sym, Vu: Sym) -> Bools:
    """Tell whether the hinge moments give half or more of the design shear, so that ACI 318 takes Vc as zero."""
    return (2 * V_pr >= Vu).holds


def hinge_length(h: Sym) -> Sym:
    """Return the length past a hinge over which a beam has close hoops."""
    return 2 * h


def steel_strain(materials: MaterialRules, beam: Beam, a: Sym) -> Sym:
    """Return the strain of the tension bars when the stress block is `a` deep."""
    c = step("c", a / materials.beta1(beam.fc), Quantity.SIZE)
    return step("ε_t", CRUSHING_STRAIN * (beam.d - c) / c)


def allowed_redistribution(strain: Sym, clause: Clause | None = None) -> Sym:
    """Return the share by which a moment may be lowered: 1000·εt percent, up to 20, and none if εt < 0.0075."""
    share = cases((strain >= 0.0075, minimum(10 * strain, MAXIMUM_REDISTRIBUTION)), otherwise=0)
    return step("FR_max", share, clause=clause)


def bar_extension(d: Floats, db: Floats) -> Floats:
    """Return how far a bar runs past the point where flexure no longer needs it, in m."""
    return np.maximum(d, 12 * db)


def extension_past_inflection(extension: Floats, ln: Floats, continuous: Floats, at_face: Floats) -> Floats:
    """Return how far the added top bars must pass the point of inflection, in m, or NaN if they need not reach it.

    A third of the steel at a face must pass that point, which the `continuous` steel may do alone.
    """
    return np.where(continuous < at_face / 3, np.maximum(extension, ln / 16), np.nan)


def crack_spacing(*, cracking_stress: float, fy: Sym, cover_to_bars: Sym) -> Floats:
    """Return the widest spacing of bars that controls cracks, in m, at the stress fs = 2/3·fy."""
    relief = cracking_stress / (2 / 3 * fy.value)
    return np.asarray(np.minimum(0.38 * relief - 2.5 * cover_to_bars.value, 0.3 * relief))


def is_deep(*, ln: Floats, h: Floats, is_cantilever: Bools) -> Bools:
    """Tell whether a clear span is at most four depths. A cantilever is half of a span."""
    return np.asarray(np.where(is_cantilever, 2 * ln, ln) <= 4 * (1 + 1e-9) * h)


def deep_beam_spacing(*, area: Sym, bw: Sym, d: Sym) -> Sym:
    """Return the widest spacing of a deep beam's stirrups or side bars, of which each set has that area."""
    return step("s_max", minimum(area / (0.0025 * bw), d / 5, constant(300, MM)), Quantity.SIZE)


def side_bar_spacing(*, cracking_stress: float, fy: Sym, cover_to_bars: Sym, h: Sym) -> Floats:
    """Return the widest spacing of side bars, in m. Past 900 mm of depth they also control cracks."""
    skin = crack_spacing(cracking_stress=cracking_stress, fy=fy, cover_to_bars=cover_to_bars)
    return np.minimum(np.where(h.value > SIDE_BARS_PAST + 1e-9, skin, np.inf), 0.3)
